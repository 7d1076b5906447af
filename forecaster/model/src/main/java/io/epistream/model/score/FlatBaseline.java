package io.epistream.model.score;

import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.score.internal.LogScale;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * The forecast to beat: nothing changes. Its median is the latest seven days' sum, or the latest occupancy, and its
 * spread is that of the past half-year's changes over the same distance, taken both ways.
 *
 * @param onCounts its quantiles when the changes are differences, which suits the score on counts
 * @param onLogs its quantiles when they are ratios, which suits the score on logarithms
 * @param unit of the logarithms, which are log(1 + value / unit): 1 for counts, and a hundredth of a rate's mean
 */
public record FlatBaseline(List<Double> onCounts, List<Double> onLogs, double unit) {
    private static final int WEEKS = 26;
    /** The days of data that it looks at. */
    public static final int DAYS_NEEDED = 7 * (WEEKS + 10);

    /** A baseline of counts. */
    public FlatBaseline(List<Double> onCounts, List<Double> onLogs) {
        this(onCounts, onLogs, 1);
    }

    /** The baseline for the same target and week as a forecast; empty if too little is known. */
    public static Optional<FlatBaseline> of(Observed known, LocalDate lastDate, QuantileForecast forecast) {
        int ahead = (int) Math.max(1, Math.round(ChronoUnit.DAYS.between(lastDate, forecast.endDate()) / 7.0));
        return of(forecast.target(), back -> known.of(forecast.target(), lastDate.minusWeeks(back)), ahead);
    }

    /** The same for a monthly series, with months in the place of weeks. */
    public static Optional<FlatBaseline> ofMonths(Observed known, LocalDate lastDate, QuantileForecast forecast) {
        YearMonth last = YearMonth.from(lastDate);
        int ahead = (int) Math.max(1, ChronoUnit.MONTHS.between(last, YearMonth.from(forecast.endDate())));
        return of(
                forecast.target(),
                back -> known.of(forecast.target(), last.minusMonths(back).atEndOfMonth()),
                ahead);
    }

    private static Optional<FlatBaseline> of(Target target, IntToDoubleFunction stepsBack, int ahead) {
        double[] newestFirst =
                IntStream.range(0, WEEKS + ahead).mapToDouble(stepsBack).toArray();
        LogScale scale = LogScale.of(target.series(), newestFirst);
        return quantiles(newestFirst, ahead, count -> count)
                .flatMap(counts -> quantiles(
                                Arrays.stream(newestFirst).map(scale::log).toArray(), ahead, scale::value)
                        .map(logs -> new FlatBaseline(counts, logs, scale.unit())));
    }

    private static Optional<List<Double>> quantiles(double[] newestFirst, int ahead, DoubleUnaryOperator toCount) {
        double[] changes = IntStream.range(0, WEEKS)
                .mapToDouble(week -> newestFirst[week] - newestFirst[week + ahead])
                .filter(Double::isFinite)
                .flatMap(change -> DoubleStream.of(change, -change))
                .toArray();
        if (!Double.isFinite(newestFirst[0]) || changes.length == 0) {
            return Optional.empty();
        }
        Percentile spread = new Percentile();
        spread.setData(changes);
        return Optional.of(QuantileForecast.LEVELS.stream()
                .map(level -> Math.max(0, toCount.applyAsDouble(newestFirst[0] + spread.evaluate(100 * level))))
                .toList());
    }
}
