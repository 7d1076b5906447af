package io.epistream.cli.submission.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.epistream.cli.console.Console;
import io.epistream.cli.console.OutputError;
import io.epistream.cli.offline.Inputs;
import io.epistream.cli.offline.RegionReplay;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.SourceOptions;
import io.epistream.cli.options.Task;
import io.epistream.cli.options.UsageError;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.source.internal.DescribedFeed;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.track.Update;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The submission command. */
@Command(
        name = "submission",
        description =
                "Write one round's file for a source's forecast hub, from what was known by its deadline. Needs no Kafka.")
public final class SubmissionCommand extends Task {
    private static final String TASKS = "hub-config/tasks.json";
    private static final int PROBLEMS_SHOWN = 3;

    @Option(names = "--round", paramLabel = "DATE", description = "The round's reference date. Required.")
    @Nullable
    LocalDate round;

    @Option(names = "--model", paramLabel = "TEAM-MODEL", description = "Your model's id at the hub. Required.")
    @Nullable
    String model;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write model-output/TEAM-MODEL/, such as your clone of the hub. Required.")
    @Nullable
    Path out;

    @Option(names = "--peak", description = "Also give the height and the week of the season's peak.")
    boolean peak;

    @Option(
            names = "--all-targets",
            description =
                    "Also give each other weekly target that the round takes: emergency visits, the categories of the trend, and sample trajectories.")
    boolean allTargets;

    @Mixin
    SourceOptions sources = new SourceOptions();

    @Override
    public int run(Settings settings, Console console) {
        List<DescribedFeed> feeds = sources.described();
        if (round == null || model == null || out == null || feeds.size() != 1) {
            throw new UsageError(
                    "submission needs one --source, such as cdc-flu, and --round DATE, --model TEAM-MODEL and --out DIR");
        }
        DescribedFeed feed = feeds.get(0);
        ModelName.check(model, feed);
        Location location = feed.root().resolve(TASKS);
        Download tasks = location.fetch()
                .orElseThrow(() -> new UserError(
                        location.name() + ": no such file, so " + feed.name() + " is not a forecast hub"));
        HubRound hub = HubRound.read(tasks.name(), tasks.bytes(), round);
        HubRows terms = new HubRows(hub);
        Inputs inputs = Inputs.read(sources, settings, console);
        List<HubRow> rows = rows(hub, terms, inputs, feed.codes(), settings, console);

        List<String> problems = hub.problems(rows);
        if (!problems.isEmpty()) {
            throw new UserError(hub.file() + ": the hub would refuse the file, so none was written: "
                    + String.join("; ", problems.subList(0, Math.min(problems.size(), PROBLEMS_SHOWN)))
                    + (problems.size() > PROBLEMS_SHOWN
                            ? "; and " + (problems.size() - PROBLEMS_SHOWN) + " more"
                            : ""));
        }
        Path file = out.resolve("model-output").resolve(model).resolve(round + "-" + model + ".csv");
        write(hub, rows, file);
        console.note("Wrote " + rows.size() + " rows, checked against " + hub.file() + ", to " + file);
        return inputs.exitCode();
    }

    private List<HubRow> rows(
            HubRound hub, HubRows terms, Inputs inputs, Map<String, String> codes, Settings settings, Console console) {
        LocalDate deadline = hub.deadline();
        LocalDate knownOn = deadline.isAfter(inputs.until()) ? inputs.until() : deadline;
        List<Optional<Update>> updates = inputs.regions().parallelStream()
                .map(input -> new RegionReplay(
                                input, settings.regions().model(input.region().id()))
                        .advance(knownOn, deadline))
                .toList();
        List<HubRow> rows = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        LocalDate newest = LocalDate.MIN;
        for (int i = 0; i < updates.size(); i++) {
            String region = inputs.regions().get(i).region().id();
            String code = codes.get(region);
            Update update = updates.get(i).orElse(null);
            List<HubRow> weeks = code == null || update == null ? List.of() : terms.weeks(code, update.forecasts());
            if (code == null || update == null || weeks.isEmpty()) {
                leftOut.add(region
                        + (code == null || !terms.takes(code)
                                ? " (not one of the hub's locations)"
                                : " (no recent data)"));
                continue;
            }
            rows.addAll(weeks);
            if (allTargets) {
                rows.addAll(terms.others(code, update, what -> leftOut.add(what + " of " + region)));
            }
            newest = newest.isAfter(update.estimate().date())
                    ? newest
                    : update.estimate().date();
            PeakForecast season = update.details().peak();
            if (peak && season != null) {
                rows.addAll(terms.peak(code, season));
            } else if (peak) {
                leftOut.add("the peak of " + region + " (no earlier season)");
            }
        }
        if (rows.isEmpty()) {
            throw new UserError("nothing can be forecast for the round " + hub.date()
                    + ": no location of the hub had data from the four weeks before " + knownOn);
        }
        if (!leftOut.isEmpty()) {
            console.warning("left out: " + String.join(", ", leftOut));
        }
        if (newest.isBefore(deadline.minusWeeks(1))) {
            console.warning("the newest week ends on " + newest + ", over a week before the deadline of " + deadline);
        }
        return rows;
    }

    private static void write(HubRound hub, List<HubRow> rows, Path file) {
        List<String> columns = hub.taskColumns();
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(Stream.concat(columns.stream(), Stream.of("output_type", "output_type_id", "value"))
                    .toList());
            for (HubRow row : rows) {
                csv.writeRecord(Stream.concat(
                                columns.stream().map(column -> row.task().getOrDefault(column, "NA")),
                                Stream.of(row.outputType(), row.outputTypeId(), HubTask.text(row.value())))
                        .toList());
            }
            csv.flush();
            Files.createDirectories(file.resolveSibling(""));
            Files.writeString(file, text.toString());
        } catch (IOException e) {
            throw new OutputError(file, e);
        }
    }
}
