package io.epistream.cli.backtest;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.FormatOption;
import io.epistream.cli.console.OutputError;
import io.epistream.cli.console.Progress;
import io.epistream.cli.offline.Inputs;
import io.epistream.cli.options.Converters;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.SourceOptions;
import io.epistream.cli.options.Task;
import io.epistream.cli.options.UsageError;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The backtest command. */
@Command(
        name = "backtest",
        description = {
            "Step through the past, seeing only what was known on each date, and score the forecasts. Needs no Kafka.",
            "In the scores, WIS is the weighted interval score; under 1 against the flat baseline is better than it.",
            "A season's peak is scored against the earlier seasons' peaks instead, and its forecasts are in peaks.csv."
        })
public final class BacktestCommand extends Task {
    /** Regions are run in batches of this many a core, and then written, so that memory does not grow with them. */
    private static final int REGIONS_PER_CORE = 8;

    @Option(names = "--from", paramLabel = "DATE", description = "The first origin date. Required.")
    @Nullable
    LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last origin date. Required.")
    @Nullable
    LocalDate to;

    @Option(
            names = "--every",
            paramLabel = "DAYS",
            converter = Converters.Positive.class,
            description = "The days between origin dates.")
    int every = 7;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write estimates.csv, forecasts.csv and alerts.csv. Required.")
    @Nullable
    Path out;

    @Option(
            names = "--projections",
            description =
                    "Also write projections.csv, which has the expected projection's next 100 weeks in the columns of forecasts.csv.")
    boolean projections;

    @Mixin
    SourceOptions sources = new SourceOptions();

    @Mixin
    FormatOption format = new FormatOption();

    @Override
    public int run(Settings settings, Console console) {
        if (from == null || to == null || out == null) {
            throw new UsageError("backtest needs --from DATE, --to DATE and --out DIR");
        }
        if (to.isBefore(from)) {
            throw new UsageError("--to is before --from");
        }
        List<LocalDate> origins =
                from.datesUntil(to.plusDays(1), Period.ofDays(every)).toList();
        Inputs inputs = Inputs.read(sources, settings, console);
        List<Inputs.Input> regions = inputs.regions();
        Progress progress = new Progress(console, "steps taken");
        long steps = (long) regions.size() * origins.size();
        Scoreboard scores = new Scoreboard();
        int batch = REGIONS_PER_CORE * Runtime.getRuntime().availableProcessors();
        try (BacktestFiles files = new BacktestFiles(out, projections)) {
            for (int first = 0; first < regions.size(); first += batch) {
                regions.subList(first, Math.min(first + batch, regions.size())).parallelStream()
                        .map(input -> new RegionBacktest(
                                input,
                                settings.regions().model(input.region().id()),
                                origins,
                                inputs.until(),
                                () -> progress.step(steps)))
                        .forEachOrdered(region -> {
                            files.write(region);
                            scores.addAll(region.scores);
                        });
            }
        } catch (IOException e) {
            throw new OutputError(out, e);
        }
        console.note("Wrote estimates.csv, forecasts.csv" + (projections ? ", projections.csv" : "")
                + " and alerts.csv in " + out + " for " + regions.size() + " regions and " + origins.size() + " dates");
        if (scores.rows().findAny().isEmpty()) {
            console.warning(
                    "no forecast could be scored: that needs some weeks of data before an origin date, and a week after it");
        }
        console.print(Scoreboard.SHEET, scores.rows(), format.get());
        return inputs.exitCode();
    }
}
