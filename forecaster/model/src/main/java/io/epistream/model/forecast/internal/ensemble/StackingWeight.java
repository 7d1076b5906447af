package io.epistream.model.forecast.internal.ensemble;

/**
 * How far to go from one forecast toward another: the posterior mean of w in outcome = first + w (second − first) +
 * noise, on the log scale. Weeks in which the two agreed say nothing, and leave the prior.
 */
final class StackingWeight {
    /** Forecasts for overlapping weeks err alike, so it takes this many to make one independent piece of evidence. */
    private static final double OVERLAP = 6;

    /** In expected errors. A week counts for less if both missed by more, as after a backlog, or were further apart. */
    private static final double MAX_MISS = 2;

    private static final double MAX_GAP = 4;

    /** The forecasts' worth of ordinary noise that is assumed before any is seen. */
    private static final double NOISE_PRIOR = 0.3;

    /** In standard deviations. One region's record is noisy, so the prior is narrow; a record this far from it widens it. */
    private static final double CLEAR = 3;

    private final double priorMean;
    private final double priorVariance;
    private double xx;
    private double xy;
    private double yy;
    private int count;

    StackingWeight(double priorMean, double priorSd) {
        this.priorMean = priorMean;
        priorVariance = priorSd * priorSd;
    }

    StackingWeight(StackingWeight original) {
        priorMean = original.priorMean;
        priorVariance = original.priorVariance;
        xx = original.xx;
        xy = original.xy;
        yy = original.yy;
        count = original.count;
    }

    /** Takes in two medians, their outcome, and the size of error that was expected. */
    void add(double first, double second, double outcome, double error) {
        double x = (second - first) / error;
        double y = (outcome - first) / error;
        if (!Double.isFinite(x + y)) {
            return;
        }
        double excess = Math.max(Math.min(Math.abs(y), Math.abs(y - x)) / MAX_MISS, Math.abs(x) / MAX_GAP);
        double weight = excess > 1 ? 1 / (excess * excess) : 1;
        xx += weight * x * x;
        xy += weight * x * y;
        yy += weight * y * y;
        count++;
    }

    /** From 0 to 1. */
    double value() {
        if (!(xx > 0)) {
            return priorMean;
        }
        double estimate = xy / xx;
        double variance =
                OVERLAP * (Math.max(yy - xy * estimate, 0) + NOISE_PRIOR) / Math.max(count - 1, NOISE_PRIOR) / xx;
        double gap = Math.max(0, Math.min(estimate, 1)) - priorMean;
        double doubt = priorVariance + Math.max(0, gap * gap - CLEAR * CLEAR * (priorVariance + variance));
        double mean = priorMean + doubt / (doubt + variance) * (estimate - priorMean);
        return Math.max(0, Math.min(mean, 1));
    }
}
