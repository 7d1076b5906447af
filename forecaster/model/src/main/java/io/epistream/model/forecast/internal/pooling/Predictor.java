package io.epistream.model.forecast.internal.pooling;

/**
 * The terms of the regression of the change in log(1 + count). Each has a normal prior on its coefficient, which is all
 * that a new source goes by: growth goes on and fades, a wave ends as it uses up the susceptible, and seasons partly
 * repeat. A term that all regions share is seen only once a week, so its prior is narrower.
 */
enum Predictor {
    CONSTANT(0, 0.2),
    /** Of all regions: in the last week, the week before, and the two weeks before that. */
    COMMON_GROWTH(0.5, 1),
    COMMON_GROWTH_BEFORE(0.25, 1),
    COMMON_GROWTH_EARLIER(0, 1),
    /** The region's growth beyond that: smoothed, and in the last week. */
    OWN_SLOPE(0.8, 7),
    OWN_DEPARTURE(0, 3.5),
    /** The part of the last report that the filter took for noise. */
    OWN_RESIDUAL(0, 3.5),
    /** How much further the region is above its long-run mean than the others are. */
    OWN_LEVEL(-0.06, 1),
    /** The size of counting noise. Small counts cannot fall far. */
    SMALL_COUNT(0, 1.75),
    /** The level as a share of the highest seen: of all regions, and the region's beyond that. */
    COMMON_SHARE_OF_HIGH(-0.08, 0.4),
    OWN_SHARE_OF_HIGH(-0.08, 1.4),
    /** The last months' counts against the long-run mean. */
    COMMON_BURDEN(-0.06, 0.3),
    OWN_BURDEN(-0.06, 1),
    /** The growth per week after the same week of earlier years, and the way to their level. */
    SEASONAL_GROWTH(0.2, 1),
    OWN_SEASONAL_GROWTH(0.2, 3.5),
    SEASONAL_LEVEL(0.02, 0.2),
    /** Coming to the turn of the year, or leaving it. Admissions bulge there and notifications dip. */
    NEW_YEAR(0, 0.55),
    /** Where another series leads this one: its growth in the last week, the week before, and the two before that. */
    LEADING_GROWTH(0, 3.5),
    LEADING_GROWTH_BEFORE(0, 3.5),
    LEADING_GROWTH_EARLIER(0, 3.5),
    /** How far the ratio of the leading series, two weeks ago, to this one is above its recent mean. */
    LEADING_RATIO(0, 3.5);

    /** The share of a week's effect that is expected again in the next. */
    private static final double DAMPING = 0.75;

    private final double weeklyMean;
    private final double sd;

    Predictor(double weeklyMean, double sd) {
        this.weeklyMean = weeklyMean;
        this.sd = sd;
    }

    double priorMean(int horizon) {
        return weeklyMean * DAMPING * (1 - Math.pow(DAMPING, horizon)) / (1 - DAMPING);
    }

    double priorSd() {
        return sd;
    }
}
