package io.epistream.model.projection.internal;

import java.util.stream.DoubleStream;

/**
 * The part of each row that returns with the cycle, about a level that moves. If one cycle's shape correlates with
 * another's by ρ, then Kρ / (1 + (K − 1)ρ) of the mean of K cycles will return, so the shapes are shrunk toward that.
 */
final class SeasonalShapes {
    /** Under 1, since a season that came early or late lowers ρ although its wave did return. */
    private static final double SHRINKING = 0.75;

    private static final double MIN_SEASONAL_CORRELATION = 0.3;

    /** By row and phase, with a mean of zero. */
    final double[][] shapes;

    /** That share, from 0 to 1. It is 0 until a whole cycle has been seen. */
    final double regularity;

    /** Whether ρ is high enough for the waves to be called seasons. */
    final boolean seasonal;

    /** The variance of the first row's shape before it was shrunk. */
    final double variance;

    /** The first row's level in each week. */
    final double[] level;

    /**
     * What is assumed of a kind of rows.
     *
     * @param smoothing the standard deviation of the smoother, in weeks
     * @param correlation ρ, before two cycles have been compared
     * @param weight the cycles that this is worth
     */
    record Prior(double smoothing, double correlation, double weight) {}

    SeasonalShapes(double[][] rows, Cycle cycle, double[] weights, double cyclesSeen, Prior prior) {
        double[] kernel = cycle.kernel(prior.smoothing);
        shapes = new double[rows.length][cycle.phases];
        double[][] swings = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            // A gap biases a year's mean by the season that it falls in, so the second pass takes the shape out first.
            for (int pass = 0; pass < 2; pass++) {
                swings[row] =
                        Rows.minus(rows[row], 1, Rows.runningMean(cycle.without(rows[row], shapes[row]), cycle.phases));
                shapes[row] = centred(cycle.byPhase(swings[row], weights, kernel));
            }
            swings[row] = Rows.runningMean(swings[row], (int) (3.5 * prior.smoothing));
        }
        level = Rows.runningMean(cycle.without(rows[0], shapes[0]), cycle.phases);
        variance = DoubleStream.of(shapes[0]).map(value -> value * value).sum() / cycle.phases;

        Rows.Pairs pairs = new Rows.Pairs();
        for (int apart = 1; cycle.lag(apart) < cycle.weeks; apart++) {
            pairs.add(swings, cycle.lag(apart), weights);
        }
        double compared = Math.max(cyclesSeen - 1, 0);
        double rho = Math.max(
                (compared * Rows.orElse(pairs.correlation(), 0) + prior.weight * prior.correlation)
                        / (compared + prior.weight),
                0.01);
        regularity = cycle.weeks < cycle.phases ? 0 : cyclesSeen * rho / (1 + (cyclesSeen - 1) * rho);
        seasonal = regularity > 0 && rho >= MIN_SEASONAL_CORRELATION;
        double kept = Math.pow(regularity, SHRINKING);
        for (double[] shape : shapes) {
            for (int phase = 0; phase < shape.length; phase++) {
                shape[phase] *= kept;
            }
        }
    }

    private static double[] centred(double[] shape) {
        double sum = 0;
        for (double value : shape) {
            sum += value;
        }
        for (int phase = 0; phase < shape.length; phase++) {
            shape[phase] -= sum / shape.length;
        }
        return shape;
    }
}
