package io.epistream.model.forecast.internal.ensemble;

import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.TrackRecord;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How a target's forecast errors behave on the log scale, before a region's own record is known.
 *
 * @param base the scale at no distance
 * @param perWeek what each week ahead adds to it
 * @param perGrowth the share that it widens by for each unit of daily growth in cases
 * @param dispersion the variance of a count over its mean
 * @param skew the share by which errors upward are larger, and those downward smaller
 * @param priorWeight how much this shape counts against a region's record, to which a week adds about 2
 */
public record ErrorShape(
        double base, double perWeek, double perGrowth, double dispersion, double skew, double priorWeight) {
    /** Surprises in cases are mostly new waves. They come whatever the recent record was, so that counts for little. */
    private static final ErrorShape CASES = new ErrorShape(0.03, 0.15, 0, 1.3, 0.15, 20);

    private static final ErrorShape DEATHS = new ErrorShape(0.08, 0.06, 6, 1.6, 0, 5);
    private static final ErrorShape OCCUPANCY = new ErrorShape(0.1, 0.06, 3, 0.5, 0, 5);
    /** The share of the daily reports' scatter that is left in a week's count. */
    private static final double SCATTER_LEFT = 0.1;

    /** No quantile is more than about 50 times the median, however poor the record. */
    private static final double MAX_LOG_ERROR = 4;
    /** Quantiles of a t distribution with 4 degrees of freedom: forecast errors have heavy tails. */
    private static final double[] T_QUANTILES = QuantileForecast.LEVELS.stream()
            .mapToDouble(new TDistribution(4)::inverseCumulativeProbability)
            .toArray();

    /** At each quantile level, the error of log(1 + what is to come), widened or narrowed by the region's record. */
    public static double[] logErrors(Expectation forecast, TrackRecord record) {
        ErrorShape shape = of(forecast.target());
        TrackRecord.Misses misses = record.byTarget().get(forecast.target());
        double widening =
                misses == null ? 1 : (misses.size() + shape.priorWeight) / (misses.weight() + shape.priorWeight);
        double[] errors = new double[T_QUANTILES.length];
        for (int level = 0; level < errors.length; level++) {
            double t = T_QUANTILES[level];
            double error = forecast.scale() * widening * t * (t > 0 ? 1 + shape.skew : 1 - shape.skew);
            errors[level] = error > MAX_LOG_ERROR ? MAX_LOG_ERROR : error;
        }
        return errors;
    }

    public static ErrorShape of(Target target) {
        return switch (target.series().role()) {
            case FOLLOWS -> DEATHS;
            case OCCUPANCY -> OCCUPANCY;
            default -> CASES;
        };
    }

    /** The scale of the error of log(1 + count): the trend's, the reports' scatter and counting noise together. */
    public double scale(double weeksAhead, double growth, double residualSd, double count) {
        double trend = (base + perWeek * weeksAhead) * (1 + perGrowth * Math.max(growth, 0));
        double scatter = SCATTER_LEFT * Math.min(residualSd, 1);
        return Math.sqrt(trend * trend + scatter * scatter + dispersion * count / ((count + 1) * (count + 1)));
    }
}
