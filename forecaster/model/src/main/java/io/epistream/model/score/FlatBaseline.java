package io.epistream.model.score;

import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * The forecast to beat: nothing changes. Its median is the latest seven days' sum, or the latest occupancy, and its
 * spread is that of the past half-year's changes over the same distance, on the log scale, taken both ways.
 */
public final class FlatBaseline {
    private static final int WEEKS = 26;
    /** The days of data that it looks at. */
    public static final int DAYS_NEEDED = 7 * (WEEKS + 10);

    private FlatBaseline() {}

    /** Its quantiles for the same target and week as a forecast; empty if the latest value is unknown. */
    public static Optional<List<Double>> quantiles(Observed known, LocalDate lastDate, QuantileForecast forecast) {
        double latest = Math.log1p(known.of(forecast.target(), lastDate));
        long weeksAhead = Math.max(1, Math.round(ChronoUnit.DAYS.between(lastDate, forecast.endDate()) / 7.0));
        double[] changes = IntStream.range(0, WEEKS)
                .mapToObj(lastDate::minusWeeks)
                .mapToDouble(date -> Math.log1p(known.of(forecast.target(), date))
                        - Math.log1p(known.of(forecast.target(), date.minusWeeks(weeksAhead))))
                .filter(Double::isFinite)
                .flatMap(change -> DoubleStream.of(change, -change))
                .toArray();
        if (!Double.isFinite(latest) || changes.length == 0) {
            return Optional.empty();
        }
        Percentile spread = new Percentile();
        spread.setData(changes);
        return Optional.of(QuantileForecast.LEVELS.stream()
                .map(level -> Math.max(0, Math.expm1(latest + spread.evaluate(100 * level))))
                .toList());
    }
}
