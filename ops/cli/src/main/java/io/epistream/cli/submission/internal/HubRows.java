package io.epistream.cli.submission.internal;

import static io.epistream.model.forecast.QuantileForecast.LEVELS;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.schemas.UserError;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Puts forecasts of admissions in a hub's terms. Its horizon h ends 7h days after the round's date. */
final class HubRows {
    private static final Pattern WEEKLY = Pattern.compile("(wk )?inc (\\S+ )?hosp");
    private static final Pattern PEAK_HEIGHT = Pattern.compile("peak inc (\\S+ )?hosp");
    private static final Pattern PEAK_WEEK = Pattern.compile("peak week inc (\\S+ )?hosp");

    /** A week's probability is given in these parts of 1, so that the written numbers sum to exactly 1. */
    private static final int PARTS = 10_000;

    /** The probability that is spread over all the weeks, since the quantiles say nothing of the far tails. */
    private static final double TAILS = 0.02;

    private final HubRound round;
    private final HubRound.Wanted weekly;

    HubRows(HubRound round) {
        this.round = round;
        weekly = wanted(WEEKLY, "quantile", "quantiles of weekly admissions");
    }

    private HubRound.Wanted wanted(Pattern target, String outputType, String what) {
        return round.find(target, outputType)
                .orElseThrow(
                        () -> new UserError(round.file() + ": the round " + round.date() + " does not take " + what));
    }

    boolean takes(String location) {
        return weekly.task().allowed("location").contains(location);
    }

    /** The rows of those weeks that the hub takes. */
    List<HubRow> weeks(String location, List<QuantileForecast> forecasts) {
        List<HubRow> rows = new ArrayList<>();
        for (QuantileForecast forecast : forecasts) {
            long days = ChronoUnit.DAYS.between(round.date(), forecast.endDate());
            Map<String, String> task = task(weekly, location);
            task.put("horizon", Long.toString(days / 7));
            task.put("target_end_date", forecast.endDate().toString());
            task.keySet().retainAll(weekly.task().columns());
            if (forecast.target() == Target.ADMISSIONS
                    && days % 7 == 0
                    && weekly.task().allows(task)) {
                rows.addAll(quantiles(weekly, task, forecast.values()));
            }
        }
        return rows;
    }

    /** The rows of the peak's height, and of the probability of each of the hub's weeks. */
    List<HubRow> peak(String location, PeakForecast peak) {
        HubRound.Wanted height = wanted(PEAK_HEIGHT, "quantile", "quantiles of the peak's height; leave out --peak");
        HubRound.Wanted week = wanted(PEAK_WEEK, "pmf", "probabilities of the peak's week; leave out --peak");
        List<LocalDate> offered = week.task().outputIds("pmf").stream()
                .map(id -> HubRound.date(round.file(), id))
                .toList();
        if (offered.isEmpty()
                || offered.stream()
                        .anyMatch(end -> end.isBefore(peak.seasonStart()) || end.isAfter(peak.seasonEnd()))) {
            throw new UserError(round.file() + ": its peak weeks are not those of the season from " + peak.seasonStart()
                    + "; leave out --peak");
        }
        List<HubRow> rows = new ArrayList<>(quantiles(height, task(height, location), peak.heights()));
        int[] parts = parts(offered, peak.weeks());
        for (int i = 0; i < parts.length; i++) {
            rows.add(new HubRow(task(week, location), "pmf", offered.get(i).toString(), (double) parts[i] / PARTS));
        }
        return rows;
    }

    /** Each quantile gives the probability around its level to the nearest of the hub's weeks. */
    private static int[] parts(List<LocalDate> offered, List<LocalDate> quantiles) {
        int[] parts = new int[offered.size()];
        Arrays.fill(parts, (int) (TAILS * PARTS / parts.length));
        int shared = PARTS - IntStream.of(parts).sum();
        int given = 0;
        for (int level = 0; level < quantiles.size(); level++) {
            long day = quantiles.get(level).toEpochDay();
            int nearest = IntStream.range(0, parts.length)
                    .boxed()
                    .min(Comparator.comparing(i -> Math.abs(offered.get(i).toEpochDay() - day)))
                    .orElseThrow();
            double upTo = level + 1 < quantiles.size() ? (LEVELS.get(level) + LEVELS.get(level + 1)) / 2 : 1;
            int total = (int) Math.round(upTo * shared);
            parts[nearest] += total - given;
            given = total;
        }
        return parts;
    }

    private Map<String, String> task(HubRound.Wanted wanted, String location) {
        Map<String, String> task = new TreeMap<>(Map.of("target", wanted.target(), "location", location));
        task.put(round.dateColumn(), round.date().toString());
        task.keySet().retainAll(wanted.task().columns());
        return task;
    }

    private static List<HubRow> quantiles(HubRound.Wanted wanted, Map<String, String> task, List<Double> values) {
        Set<String> levels = wanted.task().outputIds("quantile");
        return IntStream.range(0, values.size())
                .mapToObj(level -> new HubRow(task, "quantile", HubTask.text(LEVELS.get(level)), values.get(level)))
                .filter(row -> levels.contains(row.outputTypeId()))
                .toList();
    }
}
