package io.epistream.model.forecast;

import io.epistream.model.forecast.internal.ensemble.ErrorShape;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How large a region's recent forecast errors were, against what was expected. It turns point forecasts into quantiles:
 * a t distribution on the log scale, widened or narrowed by that record.
 */
public record TrackRecord(Map<Target, Misses> byTarget) {
    public static final TrackRecord NONE = new TrackRecord(Map.of());

    /** The share of the record that lasts a week. */
    private static final double KEPT = 0.87;
    /** In scales. One wild week, as with a backlog, counts as no more. */
    private static final double MAX_MISS = 5;

    /**
     * Faded sums over past forecasts.
     *
     * @param size of |error| / its expected scale
     * @param weight of their weights
     */
    public record Misses(double size, double weight) {}

    /** This record a week later, when the forecasts {@code due} can be set against their outcomes. */
    public TrackRecord after(List<Expectation> due, Observed outcomes) {
        Map<Target, Misses> next = new EnumMap<>(Target.class);
        byTarget.forEach((target, misses) -> next.put(target, new Misses(misses.size * KEPT, misses.weight * KEPT)));
        for (Expectation forecast : due) {
            double observed = outcomes.of(forecast.target(), forecast.endDate())
                    * forecast.target().scale();
            if (observed >= 0) {
                double error = Math.log1p(observed) - Math.log1p(forecast.known() + forecast.toCome());
                double weight = 1.0 / forecast.horizon();
                double size = Math.min(Math.abs(error) / forecast.scale(), MAX_MISS);
                next.merge(
                        forecast.target(),
                        new Misses(weight * size, weight),
                        (a, b) -> new Misses(a.size + b.size, a.weight + b.weight));
            }
        }
        return new TrackRecord(next);
    }

    /** @deprecated use {@code Update.forecasts()}, which also has the pooled forecast in it */
    @Deprecated
    public QuantileForecast quantiles(Expectation forecast) {
        List<Double> values = new ArrayList<>();
        for (double error : ErrorShape.logErrors(forecast, this)) {
            double toCome = Math.expm1(Math.log1p(forecast.toCome()) + error);
            values.add(Math.rint(forecast.known() + Math.max(toCome, 0))
                    / forecast.target().scale());
        }
        return new QuantileForecast(forecast.target(), forecast.horizon(), forecast.endDate(), values);
    }
}
