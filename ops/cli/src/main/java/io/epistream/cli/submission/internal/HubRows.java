package io.epistream.cli.submission.internal;

import static io.epistream.model.forecast.QuantileForecast.LEVELS;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.model.series.Cadence;
import io.epistream.model.track.Update;
import io.epistream.schemas.UserError;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts forecasts in a hub's terms. Its horizon h ends 7h days after the round's date. */
final class HubRows {
    private static final Pattern WEEKLY = Pattern.compile("(wk )?inc (\\S+ )?hosp");
    private static final Map<Target, Pattern> TARGETS = new EnumMap<>(
            Map.of(Target.ADMISSIONS, WEEKLY, Target.ED_SHARE, Pattern.compile("(wk )?inc (\\S+ )?prop ed visits")));
    private static final Pattern TREND = Pattern.compile("(wk )?(\\S+ )?hosp rate change");
    private static final Pattern PEAK_HEIGHT = Pattern.compile("peak inc (\\S+ )?hosp");
    private static final Pattern PEAK_WEEK = Pattern.compile("peak week inc (\\S+ )?hosp");

    /** A week's probability is given in these parts of 1, so that the written numbers sum to exactly 1. */
    private static final int PARTS = 10_000;

    /** The probability that is spread over all the weeks, since the quantiles say nothing of the far tails. */
    private static final double TAILS = 0.02;

    private final HubRound round;
    private final HubRound.Wanted weekly;

    /** Each set of samples by the task ids that it shares, with its last number. No two sets may have a number in common. */
    private final Map<Map<String, String>, Integer> lastSamples = new HashMap<>();

    private int samplesNumbered;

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

    /** The quantiles of admissions in those weeks that the hub takes. */
    List<HubRow> weeks(String location, List<QuantileForecast> forecasts) {
        return quantiles(weekly, weeks(weekly, location, Target.ADMISSIONS, forecasts));
    }

    /** The rows of the round's other weekly targets and outputs. {@code leftOut} is told of those that cannot be made. */
    List<HubRow> others(String location, Update update, Consumer<String> leftOut) {
        List<HubRow> rows = new ArrayList<>();
        TARGETS.forEach((target, name) -> {
            round.find(name, "quantile")
                    .filter(wanted -> !wanted.equals(weekly))
                    .ifPresent(wanted -> {
                        List<HubRow> own = quantiles(wanted, weeks(wanted, location, target, update.forecasts()));
                        if (own.isEmpty()) {
                            leftOut.accept(wanted.target());
                        }
                        rows.addAll(own);
                    });
            round.find(name, "sample")
                    .ifPresent(wanted -> rows.addAll(samples(
                            wanted.task(),
                            weeks(wanted, location, target, update.forecasts()),
                            update.details().outlooks().get(target.label()),
                            leftOut)));
        });
        round.find(TREND, "pmf").ifPresent(wanted -> {
            List<HubRow> own = trends(weeks(wanted, location, Target.ADMISSIONS, update.forecasts()), update);
            if (own.isEmpty()) {
                leftOut.accept(wanted.target());
            }
            rows.addAll(own);
        });
        return rows;
    }

    /** A forecast in the hub's terms. */
    private record Week(Map<String, String> task, int horizon, QuantileForecast forecast) {}

    private List<Week> weeks(HubRound.Wanted wanted, String location, Target target, List<QuantileForecast> forecasts) {
        List<Week> weeks = new ArrayList<>();
        for (QuantileForecast forecast : forecasts) {
            int days = (int) ChronoUnit.DAYS.between(round.date(), forecast.endDate());
            Map<String, String> task = task(wanted, location);
            task.put("horizon", Integer.toString(days / 7));
            task.put("target_end_date", forecast.endDate().toString());
            task.keySet().retainAll(wanted.task().columns());
            if (forecast.target() == target && days % 7 == 0 && wanted.task().allows(task)) {
                weeks.add(new Week(task, days / 7, forecast));
            }
        }
        return weeks;
    }

    private List<HubRow> samples(
            HubTask rules, List<Week> weeks, @Nullable SeasonalOutlook outlook, Consumer<String> leftOut) {
        if (weeks.isEmpty() || outlook == null) {
            return List.of();
        }
        if (!rules.sharedBySample(weeks.get(0).task).containsKey("location")
                && rules.allowed("location").size() > 1) {
            // Each location is drawn alone, so joint samples would claim that their errors cancel.
            leftOut.accept("samples across locations");
            return List.of();
        }
        int count = rules.samples();
        double[][] values =
                Draws.trajectories(weeks.stream().map(Week::forecast).toList(), outlook, count);
        List<HubRow> rows = new ArrayList<>();
        for (int sample = 0; sample < count; sample++) {
            for (int week = 0; week < values.length; week++) {
                Map<String, String> task = weeks.get(week).task;
                Map<String, String> set = rules.sharedBySample(task);
                set.put("target", task.getOrDefault("target", ""));
                int last = lastSamples.computeIfAbsent(set, absent -> samplesNumbered += count);
                rows.add(new HubRow(task, "sample", Integer.toString(last - count + sample + 1), values[week][sample]));
            }
        }
        return rows;
    }

    /** None without a population, or without the week that changes are counted from. That week is taken as its nowcast. */
    private List<HubRow> trends(List<Week> weeks, Update update) {
        Long population = update.head().population();
        Double before = update.history().values().stream()
                .flatMap(List::stream)
                .filter(day -> day.date().equals(round.date().minusWeeks(1)))
                .findFirst()
                .map(day -> day.nowcast() == null
                        ? day.reportedAdmissions()
                        : Double.valueOf(Math.rint(day.nowcast().value())))
                .orElse(null);
        List<HubRow> rows = new ArrayList<>();
        for (Week week : weeks) {
            if (population != null
                    && before != null
                    && update.estimate().basis().cadence() == Cadence.WEEKLY
                    && week.horizon >= 0
                    && week.horizon < RateTrend.HORIZONS) {
                RateTrend.probabilities(week.forecast, before, population, week.horizon)
                        .forEach((trend, probability) ->
                                rows.add(new HubRow(week.task, "pmf", trend.label(), probability)));
            }
        }
        return rows;
    }

    private static List<HubRow> quantiles(HubRound.Wanted wanted, List<Week> weeks) {
        return weeks.stream()
                .flatMap(week -> quantiles(wanted, week.task, week.forecast.values()).stream())
                .toList();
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
