package io.epistream.cli.export.internal;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.FeedReport;
import io.epistream.cli.console.OutputError;
import io.epistream.cli.console.Progress;
import io.epistream.cli.offline.Inputs;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.SourceOptions;
import io.epistream.cli.options.Task;
import io.epistream.cli.options.UsageError;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.UserError;
import io.epistream.service.export.internal.TableName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The export command. */
@Command(
        name = "export",
        description = "Write every region's estimate, history, forecasts and projections as CSV or Parquet files."
                + " It fits the sources without Kafka, or reads a running service.")
public final class ExportCommand extends Task {
    /** The regions whose results are in memory at one time. */
    private static final int BATCH = 64;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the files, one for each table.")
    Path out = Path.of("epistream-export");

    @Option(names = "--format", paramLabel = "csv|parquet", description = "The kind of file.")
    ExportFolder.FileFormat format = ExportFolder.FileFormat.CSV;

    @Option(
            names = "--tables",
            paramLabel = "NAME",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "Only these of ${COMPLETION-CANDIDATES}. Alerts need --server.")
    List<TableName> tables = new ArrayList<>();

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "A running service to read, such as http://127.0.0.1:8080, in place of the sources.")
    @Nullable
    String server;

    @Option(
            names = "--token",
            paramLabel = "TEXT",
            showDefaultValue = Visibility.NEVER,
            description = "That service's bearer token. Best set as a variable.")
    @Nullable
    String token;

    @Mixin
    SourceOptions sources = new SourceOptions();

    @Override
    public int run(Settings settings, Console console) {
        Set<TableName> chosen = chosenTables();
        ApiClient api = server == null ? null : new ApiClient(server, token);
        if (api != null && !sources.until().equals(ObservationRules.LAST_DATE)) {
            throw new UsageError("a service has only its latest results; leave out --until, or --server");
        }
        try (ExportFolder folder = new ExportFolder(out, format, chosen)) {
            // Opened first, so that a folder that cannot be written is refused before the work.
            folder.open();
            int exitCode = ExitCode.OK;
            if (api == null) {
                Inputs inputs = Inputs.read(sources, settings, console);
                ComputedResults results = new ComputedResults(inputs.until(), settings.regions(), chosen, console);
                write(inputs.regions(), input -> Optional.of(results.of(input)), folder, console);
                exitCode = inputs.exitCode();
            } else {
                copy(api, chosen, folder, console);
            }
            console.note("Wrote " + String.join(", ", folder.finish()) + " in " + out
                    + (api == null ? "" : ", from " + api.root()));
            return exitCode;
        } catch (IOException e) {
            throw new OutputError(out, e);
        }
    }

    private Set<TableName> chosenTables() {
        if (server == null && tables.contains(TableName.ALERTS)) {
            throw new UsageError("only a service has sent alerts: name it with --server, or replay them with backtest");
        }
        Set<TableName> chosen = tables.isEmpty() ? EnumSet.allOf(TableName.class) : EnumSet.copyOf(tables);
        if (server == null) {
            chosen.remove(TableName.ALERTS);
        }
        return chosen;
    }

    private void copy(ApiClient api, Set<TableName> chosen, ExportFolder folder, Console console) throws IOException {
        ServedResults results = new ServedResults(api, chosen, console);
        List<String> served = results.regions();
        if (served.isEmpty()) {
            throw new UserError(api.root() + " has no results yet");
        }
        RegionPatterns wanted = sources.regions();
        FeedReport.checkRegions(wanted, served, console);
        write(served.stream().filter(wanted).toList(), results::of, folder, console);
        if (chosen.contains(TableName.ALERTS)) {
            folder.appendAlerts(results.alerts().stream()
                    .filter(alert -> wanted.test(alert.getRegion()))
                    .toList());
        }
    }

    private static <T> void write(
            List<T> regions, Function<T, Optional<RegionResults>> results, ExportFolder folder, Console console)
            throws IOException {
        Progress progress = new Progress(console, "regions exported");
        for (int from = 0; from < regions.size(); from += BATCH) {
            int to = Math.min(from + BATCH, regions.size());
            folder.append(regions.subList(from, to).parallelStream()
                    .map(results)
                    .flatMap(Optional::stream)
                    .toList());
            progress.report(to, regions.size());
        }
    }
}
