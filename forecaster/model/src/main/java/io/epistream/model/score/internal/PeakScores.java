package io.epistream.model.score.internal;

import static io.epistream.model.forecast.QuantileForecast.LEVELS;

import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.score.FlatBaseline;
import io.epistream.model.score.Score;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * A peak forecast's scores beside those of "like the earlier seasons": a normal distribution around their peaks' mean
 * week, and around their mean logarithm of height but never under what this season has already reached.
 *
 * @param week in weeks from the season's start
 * @param peakWeekEnd the last day of the week that turned out highest
 */
public record PeakScores(Score height, Score week, LocalDate peakWeekEnd) {
    /** A season's peak counts if it has this many reports. */
    private static final int MIN_WEEKS = 26;

    public static final int MAX_EARLIER_SEASONS = 4;

    /** The spread that counts as one more season, so that a single one gives an interval. */
    private static final double WEEK_SD = 4;

    private static final double LOG_HEIGHT_SD = 0.5;

    private static final List<Double> NORMAL = LEVELS.stream()
            .map(new NormalDistribution()::inverseCumulativeProbability)
            .toList();

    private record Peak(LocalDate weekEnd, double week, double height, int reports) {}

    /**
     * Empty unless the season is over, and it and an earlier one were mostly reported.
     *
     * @param known a week's value by its last day, as it stood when the forecast was made; NaN if there was none
     * @param outcomes the same in the end
     * @param dataEnd the last day of the source's final data
     */
    public static Optional<PeakScores> of(
            PeakForecast forecast,
            ToDoubleFunction<LocalDate> known,
            ToDoubleFunction<LocalDate> outcomes,
            LocalDate dataEnd) {
        Peak outcome = peak(forecast, 0, outcomes);
        List<Peak> earlier = new ArrayList<>();
        for (int years = 1; years <= MAX_EARLIER_SEASONS; years++) {
            earlier.add(peak(forecast, years, known));
        }
        earlier.removeIf(peak -> peak.reports < MIN_WEEKS);
        if (earlier.isEmpty()
                || outcome.reports < MIN_WEEKS
                || dataEnd.plusWeeks(1).isBefore(forecast.seasonEnd())) {
            return Optional.empty();
        }
        double reached = peak(forecast, 0, known).height;
        LogScale scale = LogScale.of(
                forecast.target().series(),
                earlier.stream().mapToDouble(Peak::height).toArray());
        List<Double> heights = around(earlier, peak -> scale.log(peak.height), LOG_HEIGHT_SD).stream()
                .map(log -> Math.max(scale.value(log), reached))
                .toList();
        List<Double> weeks = around(earlier, Peak::week, WEEK_SD).stream()
                .map(week -> Math.max(week, 0))
                .toList();
        return Optional.of(new PeakScores(
                Score.of(forecast.heights(), new FlatBaseline(heights, heights, scale.unit()), outcome.height),
                Score.of(
                        forecast.weeks().stream()
                                .map(end -> weeks(forecast.seasonStart(), end))
                                .toList(),
                        new FlatBaseline(weeks, weeks),
                        outcome.week),
                outcome.weekEnd));
    }

    private static Peak peak(PeakForecast forecast, int yearsBack, ToDoubleFunction<LocalDate> values) {
        LocalDate start = forecast.seasonStart().minusYears(yearsBack);
        LocalDate highest = start;
        double height = 0;
        int reports = 0;
        LocalDate end =
                start.with(TemporalAdjusters.nextOrSame(forecast.weeks().get(0).getDayOfWeek()));
        for (; end.isBefore(start.plusYears(1)); end = end.plusWeeks(1)) {
            double value = values.applyAsDouble(end);
            reports += value >= 0 ? 1 : 0;
            if (value > height) {
                height = value;
                highest = end;
            }
        }
        return new Peak(highest, weeks(start, highest), height, reports);
    }

    private static double weeks(LocalDate from, LocalDate to) {
        return ChronoUnit.DAYS.between(from, to) / 7.0;
    }

    private static List<Double> around(List<Peak> peaks, ToDoubleFunction<Peak> measure, double priorSd) {
        double mean = peaks.stream().mapToDouble(measure).average().orElseThrow();
        double squares = peaks.stream()
                .mapToDouble(measure)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double sd = Math.sqrt((squares + priorSd * priorSd) / peaks.size() * (1 + 1.0 / peaks.size()));
        return NORMAL.stream().map(normal -> mean + sd * normal).toList();
    }
}
