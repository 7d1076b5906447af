package io.epistream.cli.upload.internal;

import io.epistream.cli.offline.Inputs;
import io.epistream.cli.offline.RegionReplay;
import io.epistream.cli.options.SourceOptions;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.layout.internal.TableReading;
import io.epistream.model.track.Update;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.Status;
import io.epistream.service.http.internal.trend.ObservedTrend;
import io.epistream.service.http.internal.upload.TableEstimator;
import io.epistream.service.http.internal.upload.TableReport;
import io.epistream.service.http.internal.upload.TableReport.RegionName;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Histories;
import io.epistream.service.settings.RegionSettings;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Estimates an upload as {@code estimate} does without a settings file, for as many regions as one request may take. */
public final class UploadEstimator implements TableEstimator {
    private static final int MAX_UNPACKED_BYTES = 16 << 20;
    /** A region's work grows with the days that it spans. No further region is begun past this sum. */
    private static final int MAX_DAYS = 30_000;

    private static final int MAX_ESTIMATES = 60;
    /** A region's estimate borrows from all the table's others, so their number bounds the work too. */
    private static final int MAX_REGIONS = 1000;

    private static final int MAX_HEADERS = 200;
    private static final int MAX_NOTES = 30;
    private static final int MAX_CELL_LENGTH = 200;
    private static final int MAX_MESSAGE_LENGTH = 4000;
    private static final int MAX_HISTORY_DAYS = 1096;

    /** A region with the days that it spans and the sum of its counts. */
    private record Candidate(Region region, long days, double size) {
        static Candidate of(Region region, LocalDate until) {
            List<DayReport> reports = region.knownOn(until).days(until);
            double size = Math.max(
                    counts(reports, Field.TOTAL_CASES).max().orElse(0),
                    counts(reports, Field.NEW_CASES).sum()
                            + counts(reports, Field.NEW_ADMISSIONS).sum());
            LocalDate last = reports.get(reports.size() - 1).getDate();
            return new Candidate(region, ChronoUnit.DAYS.between(reports.get(0).getDate(), last), size);
        }

        private static DoubleStream counts(List<DayReport> reports, Field field) {
            return reports.stream().mapToDouble(day -> Objects.requireNonNullElse(field.of(day), 0L));
        }
    }

    private record Estimated(Estimate estimate, ObservedTrend trend, List<HistoryDay> history) {}

    @Override
    public List<String> optionNames() {
        return TableCommand.OPTION_NAMES;
    }

    @Override
    public TableReport estimate(String fileName, byte[] content, List<TableOption> options) {
        TableCommand command = new TableCommand(fileName, options);
        SourceOptions source = command.parse();
        TableReading reading = source.readTable(fileName, content, MAX_UNPACKED_BYTES);
        Pull pull = reading.pull();
        if (pull == null) {
            return report(command, reading, reading.refusal(), List.of(), List.of());
        }
        if (pull.regions().size() > MAX_REGIONS) {
            String refusal = "The table has " + pull.regions().size() + " regions, and an upload may have "
                    + MAX_REGIONS + ". Choose rows with --where, or run: " + command.text();
            return report(command, reading, refusal, List.of(), List.of());
        }
        LocalDate until = source.until();
        Predicate<String> wanted = source.regions();
        List<Candidate> regions = pull.regions().stream()
                .filter(region ->
                        wanted.test(region.id()) && region.knownOn(until).lastDate(until) != null)
                .map(region -> Candidate.of(region, until))
                .sorted(Comparator.comparingDouble(Candidate::size)
                        .reversed()
                        .thenComparing(candidate -> candidate.region.id()))
                .toList();
        if (regions.isEmpty()) {
            return report(command, reading, "No region has data within these regions and dates.", regions, List.of());
        }
        Map<String, Inputs.Input> inputs = Inputs.Input.of(pull, id -> true).stream()
                .collect(Collectors.toMap(input -> input.region().id(), input -> input));
        List<Estimated> estimated = new ArrayList<>();
        long days = 0;
        try {
            for (int i = 0; i < Math.min(regions.size(), MAX_ESTIMATES) && days < MAX_DAYS; i++) {
                days += regions.get(i).days;
                estimated.add(estimate(
                        Objects.requireNonNull(inputs.get(regions.get(i).region.id())), until));
            }
        } catch (UserError e) {
            return report(command, reading, e.getMessage(), List.of(), List.of());
        }
        estimated.sort(Comparator.comparing(each -> each.estimate.getStatus() != Status.OK));
        return report(command, reading, null, regions, estimated);
    }

    private static Estimated estimate(Inputs.Input input, LocalDate until) {
        RegionReplay replay = new RegionReplay(
                input, new RegionSettings(List.of()).model(input.region().id()));
        Update update = replay.advance(until, input.pull().sourceDate(until).orElseThrow())
                .orElseThrow();
        Estimate estimate = Estimates.of(replay.subject(), update);
        List<HistoryDay> history = Histories.of(replay.subject(), update).stream()
                .flatMap(month -> month.getDays().stream())
                .toList();
        return new Estimated(
                estimate,
                ObservedTrend.of(estimate, history),
                history.subList(Math.max(history.size() - MAX_HISTORY_DAYS, 0), history.size()));
    }

    private static TableReport report(
            TableCommand command,
            TableReading reading,
            @Nullable String refusal,
            List<Candidate> regions,
            List<Estimated> estimated) {
        return new TableReport(
                refusal == null ? null : StringUtils.abbreviate(refusal, MAX_MESSAGE_LENGTH),
                shortened(reading.headers(), MAX_HEADERS, MAX_CELL_LENGTH),
                reading.firstRows().stream()
                        .map(row -> shortened(row, MAX_HEADERS, MAX_CELL_LENGTH))
                        .toList(),
                TableReading.FIELDS,
                reading.columns(),
                shortened(reading.notes(), MAX_NOTES, MAX_MESSAGE_LENGTH),
                regions.size(),
                estimated.stream().map(Estimated::estimate).toList(),
                estimated.stream().map(Estimated::trend).toList(),
                regions.stream()
                        .skip(estimated.size())
                        .map(Candidate::region)
                        .sorted(Comparator.comparing(Region::id))
                        .map(region -> new RegionName(region.id(), region.name()))
                        .toList(),
                estimated.isEmpty() ? List.of() : estimated.get(0).history,
                command.text());
    }

    private static List<String> shortened(List<String> texts, int count, int length) {
        return texts.stream()
                .limit(count)
                .map(text -> StringUtils.abbreviate(text, length))
                .toList();
    }
}
