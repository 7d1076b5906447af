package io.epistream.cli;

import io.epistream.cli.backtest.BacktestCommand;
import io.epistream.cli.console.Console;
import io.epistream.cli.demo.DemoCommand;
import io.epistream.cli.export.internal.ExportCommand;
import io.epistream.cli.offline.EstimateCommand;
import io.epistream.cli.offline.ObservationsCommand;
import io.epistream.cli.options.Converters;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import io.epistream.cli.options.UsageError;
import io.epistream.cli.options.internal.SourcesCommand;
import io.epistream.cli.serve.BrokerCommand;
import io.epistream.cli.serve.ForecasterCommand;
import io.epistream.cli.serve.IngestCommand;
import io.epistream.cli.serve.RebuildCommand;
import io.epistream.cli.serve.RunCommand;
import io.epistream.cli.serve.TailCommand;
import io.epistream.cli.serve.TransactionsCommand;
import io.epistream.cli.study.FitCommand;
import io.epistream.cli.study.SimulateCommand;
import io.epistream.cli.submission.internal.SubmissionCommand;
import io.epistream.cli.withdraw.internal.WithdrawCommand;
import io.epistream.schemas.UserError;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The epistream command. */
@Command(
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            EstimateCommand.class,
            ObservationsCommand.class,
            SourcesCommand.class,
            BacktestCommand.class,
            SubmissionCommand.class,
            ExportCommand.class,
            SimulateCommand.class,
            FitCommand.class,
            TailCommand.class,
            BrokerCommand.class,
            IngestCommand.class,
            ForecasterCommand.class,
            RebuildCommand.class,
            WithdrawCommand.class,
            TransactionsCommand.class
        })
public final class Epistream extends Program {
    private Epistream() {}

    public static void main(String[] args) {
        CompilerChoice.apply(System.getProperty("epistream.compiler.directives"));
        // Not System.out, which hides a closed pipe and encodes by the locale.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(execute(args, System.getenv(), out, err));
    }

    /** Runs a command, and returns its exit code. */
    public static int execute(String[] args, Map<String, String> environment, PrintWriter out, PrintWriter err) {
        CommandLine commands =
                Converters.register(commandsFor(args)).setOut(out).setErr(err).setExpandAtFiles(false);
        Console console = new Console(out, err);
        try {
            ParseResult typed = commands.parseArgs(args);
            if (CommandLine.printHelpIfRequested(typed)) {
                return ExitCode.OK;
            }
            if (!typed.hasSubcommand()) {
                commands.usage(err);
                return ExitCode.USAGE;
            }
            Settings settings = Settings.load(typed, Epistream::allCommands, environment, console);
            ParseResult whole = commands.parseArgs(settings.completed(args));
            return ((Task) whole.subcommand().commandSpec().userObject()).run(settings, console);
        } catch (ParameterException e) {
            console.error(e.getMessage() + "; see "
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            UnmatchedArgumentException.printSuggestions(e, err);
            return ExitCode.USAGE;
        } catch (UsageError e) {
            console.error(String.valueOf(e.getMessage()));
            return ExitCode.USAGE;
        } catch (UserError | UncheckedIOException e) {
            console.error(String.valueOf(e.getMessage()));
            return ExitCode.SOFTWARE;
        } catch (KafkaException e) {
            console.error("Kafka failed: " + e.getMessage());
            return ExitCode.SOFTWARE;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading every command's options takes a tenth of a second, so a command that is named is read alone. */
    private static CommandLine commandsFor(String[] args) {
        return Stream.of(Epistream.class.getAnnotation(Command.class).subcommands())
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .findFirst()
                .map(command -> new CommandLine(new Program()).addSubcommand(command))
                .orElseGet(Epistream::allCommands);
    }

    private static CommandLine allCommands() {
        return new CommandLine(new Epistream());
    }
}
