package io.epistream.model.forecast.internal.ensemble;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The pooled forecast of one week, on the scale log(value + offset).
 *
 * @param error the expected absolute error
 * @param freshness 1 if it was made from as new reports as the model's forecast, and 0 if the model had a week more
 */
record PooledWeek(double median, double error, double freshness) {
    /** Quantiles of a t distribution with 7 degrees of freedom, scaled to a mean absolute value of about 1. */
    private static final double[] SHAPE = QuantileForecast.LEVELS.stream()
            .mapToDouble(new TDistribution(7)::inverseCumulativeProbability)
            .map(t -> 1.17 * t)
            .toArray();

    /** Beyond the weeks that were forecast, each week keeps this share of the growth of the week before. */
    private static final double DAMPING = 0.7;

    /**
     * The forecast of the week that ends on a date, from the newest pooled forecast that knew no more than the model.
     *
     * @param weeklyRows whether the region has a row a week, which then belongs to whichever week holds its date
     * @param lastWeekKnown the last week end that the pooled forecast may have been made from
     */
    static @Nullable PooledWeek of(
            PooledOutlook outlook, LocalDate lastWeekKnown, LocalDate knownThrough, LocalDate end, boolean weeklyRows) {
        PooledOutlook.Weeks made = null;
        for (int newest = outlook.forecasts().size() - 1; made == null && newest >= 0; newest--) {
            PooledOutlook.Weeks weeks = outlook.forecasts().get(newest);
            made = weeks.lastWeekEnd().isAfter(lastWeekKnown) ? null : weeks;
        }
        if (made == null) {
            return null;
        }
        long days = end.toEpochDay() - made.lastWeekEnd().toEpochDay();
        long behind = knownThrough.toEpochDay() - made.lastWeekEnd().toEpochDay();
        boolean sameRows = weeklyRows && behind % 7 == 0;
        double freshness = Math.min(1, (sameRows ? 7 - behind : 8 - behind) / 7.0);
        if (days < 7 || freshness <= 0 || (days % 7 != 0 && !sameRows)) {
            return null;
        }
        int ahead = (int) (days / 7);
        int last = Math.min(ahead, made.medians().size());
        double median = made.medians().get(last - 1);
        if (ahead > last) {
            double growth = median - made.medians().get(last - 2);
            median += growth * DAMPING * (1 - Math.pow(DAMPING, ahead - last)) / (1 - DAMPING);
        }
        return new PooledWeek(median, made.errors().get(last - 1) * Math.pow((double) ahead / last, 0.75), freshness);
    }

    /** Large errors upward are rarer than a t distribution of logarithms would have them. */
    double quantile(int level) {
        double miss = error * SHAPE[level];
        return median + (miss > 0 ? Vectors.asinh(miss) : miss);
    }
}
