package io.epistream.cli.submission.internal;

import io.epistream.model.forecast.QuantileForecast;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** FluSight's categories of the change in admissions since the week before the reference date, as of its 2024-25 season. */
enum RateTrend {
    LARGE_DECREASE,
    DECREASE,
    STABLE,
    INCREASE,
    LARGE_INCREASE;

    /** By the hub's horizon, per 100,000 people: the least change that is not stable, and the least that is large. */
    private static final double[] NOT_STABLE = {0.3, 0.5, 0.7, 1};

    private static final double[] LARGE = {1.7, 3, 4, 5};

    static final int HORIZONS = LARGE.length;

    /** A change of fewer admissions is stable in any population. */
    private static final int MIN_ADMISSIONS = 10;

    /** A probability is given in these parts of 1, so that the written numbers sum to exactly 1. */
    private static final int PARTS = 1000;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static RateTrend of(double change, long population, int horizon) {
        double rate = Math.abs(change) * 1e5 / population;
        if (Math.abs(change) < MIN_ADMISSIONS || rate < NOT_STABLE[horizon]) {
            return STABLE;
        }
        return rate >= LARGE[horizon]
                ? (change > 0 ? LARGE_INCREASE : LARGE_DECREASE)
                : change > 0 ? INCREASE : DECREASE;
    }

    /** Each category gets at least one part, since the quantiles say nothing of the far tails. */
    static Map<RateTrend, Double> probabilities(QuantileForecast week, double before, long population, int horizon) {
        Map<RateTrend, Double> parts = new EnumMap<>(RateTrend.class);
        Stream.concat(
                        Stream.of(values()),
                        DoubleStream.of(Draws.evenly(week, PARTS - values().length))
                                .mapToObj(value -> of(value - before, population, horizon)))
                .forEach(trend -> parts.merge(trend, 1.0, Double::sum));
        parts.replaceAll((trend, count) -> count / PARTS);
        return parts;
    }
}
