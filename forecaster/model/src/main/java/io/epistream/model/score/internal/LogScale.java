package io.epistream.model.score.internal;

import io.epistream.model.series.internal.Series;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The scale log(1 + value / unit), on which errors of any size compare. The unit of a count is one person. That of a
 * share or a rate is a hundredth of its usual value, so its scores do not depend on how it is written.
 */
public record LogScale(double unit) {
    public static final LogScale COUNTS = new LogScale(1);

    /** A region's forecast record takes the logarithms of 5,000 quantiles, and most are small whole numbers. */
    private static final double[] SMALL_COUNTS =
            IntStream.range(0, 2048).mapToDouble(count -> Math.log(1.0 + count)).toArray();

    /** The scale of a series with these earlier values, which are NaN where unknown. */
    public static LogScale of(Series series, double... earlier) {
        double mean =
                Arrays.stream(earlier).filter(value -> value >= 0).average().orElse(0);
        return series.countsPeople() || mean == 0 ? COUNTS : new LogScale(mean / 100);
    }

    public double log(double value) {
        int people = (int) value;
        return unit == 1 && people == value && people >= 0 && people < SMALL_COUNTS.length
                ? SMALL_COUNTS[people]
                : Math.log(1 + value / unit);
    }

    public double value(double log) {
        return Math.expm1(log) * unit;
    }
}
