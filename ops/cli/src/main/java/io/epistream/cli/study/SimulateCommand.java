package io.epistream.cli.study;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.Format;
import io.epistream.cli.options.Converters;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.scenario.internal.LateChanges;
import io.epistream.schemas.UserError;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The simulate command. */
@Command(
        name = "simulate",
        description =
                "Run a study's model and its scenarios. forecaster/examples/ has five to start from. Needs no Kafka.")
public final class SimulateCommand extends Task {
    @Parameters(paramLabel = "STUDY.yaml", showDefaultValue = Visibility.NEVER, description = "The study file.")
    Path file = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "A summary as a table or as JSON, or every day as CSV, in fractions of the population.")
    Format format = Format.TABLE;

    @Option(
            names = "--days",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "How many days to run, in place of the study's own.")
    @Nullable
    Integer days;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Also draw the scenarios.")
    @Nullable
    Path plot;

    @Override
    public int run(Settings settings, Console console) {
        Plot.checkName(plot);
        Study study = StudyReader.read(file);
        int length = days == null ? study.days() : days;
        study.scenarios()
                .forEach(scenario -> LateChanges.warning(scenario, length).ifPresent(console::warning));
        List<Simulation.Run> runs = study.scenarios().stream()
                .map(scenario -> {
                    try {
                        return new Simulation.Run(scenario, study.model().run(scenario, length, Trajectory.PRECISE));
                    } catch (IllegalArgumentException e) {
                        throw new UserError(
                                file + ": the scenario " + scenario.name() + " cannot be run: " + e.getMessage(), e);
                    }
                })
                .toList();
        Simulation simulation = new Simulation(study, runs);
        if (plot != null) {
            simulation.plot().write(plot);
        }
        simulation.print(format, console);
        return ExitCode.OK;
    }
}
