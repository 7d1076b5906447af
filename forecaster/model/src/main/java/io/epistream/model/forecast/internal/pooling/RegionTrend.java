package io.epistream.model.forecast.internal.pooling;

/**
 * A region after one week's report. A Kalman filter tracks the level of log(1 + count), which moves by the growth
 * common to all regions and by a damped slope of the region's own. Without a report it moves with the others.
 */
final class RegionTrend {
    static final RegionTrend UNSEEN = new RegionTrend();

    /** Of the level's and the slope's weekly steps. */
    private static final double LEVEL_SD = 0.09;

    private static final double SLOPE_SD = 0.05;
    private static final double SLOPE_KEPT = 0.7;

    /** The variance that a report of any size has, beside counting noise. */
    private static final double NOISE_FLOOR = 0.003;

    /** In standard deviations. A report further off counts as that much noisier, unless the one before agrees. */
    private static final double MAX_SURPRISE = 2;

    /** A sudden fall in the newest week is often a report that is not all in. This share of its square is noise. */
    private static final double NEWEST_FALL_DOUBT = 0.3;

    /** The shares that last a week: of the noise seen, the long-run means, the recent burden and the highest level. */
    private static final double NOISE_KEPT = 0.95;

    private static final double MEAN_KEPT = 0.99;
    private static final double BURDEN_KEPT = 0.9;
    private static final double HIGH_KEPT = 0.995;

    /** Weeks of Poisson noise that are assumed before any is seen. */
    private static final double NOISE_PRIOR_WEEKS = 2;

    /** A count under this is not a high level, even if the region has seen none higher. */
    private static final double MIN_HIGH = 20;

    private double report = Double.NaN;
    private double level = Double.NaN;
    private double count;
    private double slope;
    private double levelVariance;
    private double covariance;
    private double slopeVariance;
    private double surprise;
    private double departure;
    private double noiseSum;
    private double noiseWeeks;
    private double meanWeeks;
    private double meanLevel;
    private double meanCount;
    private double recentCount;
    private double high;

    private RegionTrend() {}

    /** The region a week later, given log(1 + count), or NaN for no report. */
    RegionTrend next(double newReport, double commonGrowth, boolean newest) {
        boolean reported = !Double.isNaN(newReport);
        if (!reported && !started()) {
            return this;
        }
        RegionTrend next = new RegionTrend();
        next.report = newReport;
        next.noiseSum = NOISE_KEPT * noiseSum;
        next.noiseWeeks = NOISE_KEPT * noiseWeeks;
        next.slope = SLOPE_KEPT * slope;
        next.slopeVariance = SLOPE_KEPT * SLOPE_KEPT * slopeVariance + SLOPE_SD * SLOPE_SD;
        if (started()) {
            next.level = Math.max(level + commonGrowth + next.slope, 0);
            next.levelVariance = levelVariance + 2 * SLOPE_KEPT * covariance + next.slopeVariance + LEVEL_SD * LEVEL_SD;
            next.covariance = SLOPE_KEPT * covariance + next.slopeVariance;
            if (reported) {
                next.correct(this, newest);
            }
            next.departure = next.level - level - commonGrowth;
        } else {
            next.level = newReport;
            next.levelVariance = Math.exp(-newReport);
        }
        next.count = Math.exp(next.level);
        next.meanWeeks = MEAN_KEPT * meanWeeks + (reported ? 1 : 0);
        double share = reported ? 1 / next.meanWeeks : 0;
        next.meanLevel = meanLevel + share * (next.level - meanLevel);
        next.meanCount = meanCount + share * (next.count - meanCount);
        next.recentCount = BURDEN_KEPT * recentCount + (1 - BURDEN_KEPT) * next.count;
        next.high = Math.max(HIGH_KEPT * high, reported ? next.count : 0);
        return next;
    }

    private void correct(RegionTrend before, boolean newest) {
        double innovation = report - level;
        double noise = before.dispersion() * (2 / (Math.exp(level) + Math.exp(report)) + NOISE_FLOOR);
        if (newest && innovation < 0) {
            noise += NEWEST_FALL_DOUBT * innovation * innovation;
        }
        double expected = levelVariance + noise;
        surprise = innovation / Math.sqrt(expected);
        noiseSum += noise / expected * before.dispersion() * Math.min(surprise * surprise, 9);
        noiseWeeks += noise / expected;

        double excess = surprise * surprise / (MAX_SURPRISE * MAX_SURPRISE);
        if (excess > 1 && before.surprise * Math.signum(innovation) > MAX_SURPRISE) {
            // Two surprises in one direction are a real shift of level. The newest report may yet be corrected, so it
            // is
            // believed only as far as the one before bears it out.
            double borneOut = newest ? 2 * Math.abs(before.report - before.level) : Double.POSITIVE_INFINITY;
            innovation = Math.copySign(Math.min(Math.abs(innovation), borneOut), innovation);
            levelVariance += innovation * innovation;
        } else {
            noise *= Math.max(1, excess);
        }
        double spread = levelVariance + noise;
        level += levelVariance / spread * innovation;
        slope += covariance / spread * innovation;
        slopeVariance -= covariance * covariance / spread;
        covariance *= noise / spread;
        levelVariance *= noise / spread;
    }

    boolean started() {
        return !Double.isNaN(level);
    }

    boolean reported() {
        return !Double.isNaN(report);
    }

    /** log(1 + count) as reported; NaN if it was not. */
    double report() {
        return report;
    }

    /** log(1 + count) without its noise. */
    double level() {
        return level;
    }

    double levelVariance() {
        return levelVariance;
    }

    /** 1 + count, without its noise. */
    double count() {
        return count;
    }

    /** The weekly growth beyond the common growth, smoothed. */
    double slope() {
        return slope;
    }

    /** The same in the last week alone. */
    double departure() {
        return departure;
    }

    /** The variance of the region's counts over their mean. */
    double dispersion() {
        return (noiseSum + NOISE_PRIOR_WEEKS) / (noiseWeeks + NOISE_PRIOR_WEEKS);
    }

    /** The level less its long-run mean. */
    double relativeLevel() {
        return level - meanLevel;
    }

    /** The count as a share of the highest that the region has seen. */
    double shareOfHigh() {
        return Math.min(count / Math.max(high, MIN_HIGH), 2);
    }

    /** log(1 + the last months' counts over their long-run mean), which stands for the susceptible used up. */
    double burden() {
        return Math.log(1 + recentCount / (meanCount + 1));
    }
}
