package io.epistream.model.forecast.internal.pooling;

import static io.epistream.model.forecast.internal.pooling.SourceTrend.saturated;

/**
 * A region's weekly growth at the end of its last week: halfway between that of the month behind it and that forecast
 * for the week ahead. The forecast alone would call a peak before anything in the data had turned.
 */
final class CurrentGrowth {
    /** The share of next week's expected error that is doubt about the growth; the rest is the report's own noise. */
    private static final double SHARE_OF_ERROR = 0.5;

    /** A fast rise or fall is damped in the forecast and limited in the common growth, so it is this much less sure. */
    private static final double SHARE_OF_GROWTH = 0.2;

    /** With fewer regions, it would mostly repeat what the region's own fit has seen. */
    private static final int MIN_REGIONS = 5;

    private CurrentGrowth() {}

    static double mean(RegionTrend own, SourceTrend source, double nextWeek) {
        // The newest week is the least complete, and the forecast already leans on it.
        double common = 0.2 * saturated(source.growth(0))
                + 0.4 * saturated(source.growth(1))
                + 0.2 * saturated(source.growth(2))
                + 0.2 * saturated(source.growth(3));
        return (common + nextWeek - own.level()) / 2 + own.slope();
    }

    static double sd(double mean, double nextWeeksError, SourceTrend source) {
        return source.reported() < MIN_REGIONS
                ? Double.POSITIVE_INFINITY
                : Math.hypot(SHARE_OF_ERROR * nextWeeksError, SHARE_OF_GROWTH * mean);
    }
}
