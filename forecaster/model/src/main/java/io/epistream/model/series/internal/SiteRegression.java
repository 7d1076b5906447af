package io.epistream.model.series.internal;

import static io.epistream.model.series.internal.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * Weighted least squares for log load = curve(day) + offset(run), where a run is one site's samples from one laboratory.
 * The curve is straight between weekly knots, and its bends are penalised. The offsets are eliminated first, so
 * the work grows only in proportion to the sites.
 */
final class SiteRegression {
    /** The prior standard deviations of a change in weekly growth, and of the growth itself. */
    private static final double BEND_SD = 0.25;

    private static final double GROWTH_SD = 1;

    /** Only the sum of the curve and an offset is determined. This settles the curve's mean at 0. */
    private static final double RIDGE = 1e-6;

    private final int[] days;
    private final double[] weights;
    private final int knots;

    /** For each sample, its run. */
    private final int[] runs;

    /** For each run: its weight, and the weighted mean of its samples' shares in each knot. */
    private final double[] runWeights;

    private final double[][] runMeans;
    private final double[][] covariance;
    private final double[] curve;
    private final double[] offsets;
    private final double[] residuals;

    /** A step that the samples from a day on have in common: its size in logarithms, and in standard errors. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    record Step(int[] samples, int from, double size, double score) {}

    /** The fit to samples in order of day, whose weights are 1 / variance and whose runs are numbered from 0. */
    SiteRegression(int[] days, int[] runs, double[] logs, double[] weights) {
        this.days = days;
        this.runs = runs.clone();
        this.weights = weights.clone();
        knots = (days[days.length - 1] - days[0]) / 7 + 2;
        runWeights = new double[IntStream.of(runs).max().orElseThrow() + 1];
        runMeans = new double[runWeights.length][knots];
        offsets = new double[runWeights.length];
        for (int i = 0; i < days.length; i++) {
            runWeights[runs[i]] += weights[i];
        }
        for (int i = 0; i < days.length; i++) {
            addShares(runMeans[runs[i]], days[i], weights[i] / runWeights[runs[i]]);
            offsets[runs[i]] += logs[i] * weights[i] / runWeights[runs[i]];
        }
        double[][] normal = penalty();
        double[] right = new double[knots];
        for (int i = 0; i < days.length; i++) {
            double place = place(days[i]);
            int knot = (int) place;
            addShares(normal[knot], days[i], weights[i] * (knot + 1 - place));
            addShares(normal[knot + 1], days[i], weights[i] * (place - knot));
            addShares(right, days[i], weights[i] * (logs[i] - offsets[runs[i]]));
        }
        for (int run = 0; run < offsets.length; run++) {
            addSquare(normal, 0, -runWeights[run], runMeans[run]);
        }
        covariance = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), Double.MAX_VALUE, 0)
                .getSolver()
                .getInverse()
                .getData();
        curve = timesCovariance(right);
        Arrays.setAll(offsets, run -> offsets[run] - dot(runMeans[run], curve));
        residuals = new double[days.length];
        Arrays.setAll(residuals, i -> logs[i] - curve(days[i]) - offset(i));
    }

    private double[][] penalty() {
        double[][] normal = new double[knots][knots];
        for (int knot = 0; knot < knots; knot++) {
            addSquare(normal, knot, RIDGE, 1);
            if (knot + 1 < knots) {
                addSquare(normal, knot, 1 / (GROWTH_SD * GROWTH_SD * knots), 1, -1);
            }
            if (knot + 2 < knots) {
                addSquare(normal, knot, 1 / (BEND_SD * BEND_SD), 1, -2, 1);
            }
        }
        return normal;
    }

    private static void addSquare(double[][] matrix, int first, double weight, double... vector) {
        for (int row = 0; row < vector.length; row++) {
            for (int column = 0; column < vector.length && vector[row] != 0; column++) {
                matrix[first + row][first + column] += weight * vector[row] * vector[column];
            }
        }
    }

    private double[] timesCovariance(double[] vector) {
        double[] product = new double[knots];
        Arrays.setAll(product, knot -> dot(covariance[knot], vector));
        return product;
    }

    /** In weeks before the last sample. */
    private double place(int day) {
        return (days[days.length - 1] - day) / 7.0;
    }

    private void addShares(double[] byKnot, int day, double weight) {
        double place = place(day);
        int knot = (int) place;
        byKnot[knot] += weight * (knot + 1 - place);
        byKnot[knot + 1] += weight * (place - knot);
    }

    private double between(double[] byKnot, int day) {
        double place = place(day);
        int knot = (int) place;
        return byKnot[knot] + (place - knot) * (byKnot[knot + 1] - byKnot[knot]);
    }

    double curve(int day) {
        return between(curve, day);
    }

    double offset(int sample) {
        return offsets[runs[sample]];
    }

    double residual(int sample) {
        return residuals[sample];
    }

    /** The share of a sample's weight that is left once its run's offset has been learnt from it. */
    double unspent(int sample) {
        return 1 - weights[sample] / runWeights[runs[sample]];
    }

    /** The score test of a step in some samples from each of their days but the first, allowing for curve and offsets to move. */
    List<Step> steps(int[] samples) {
        List<Step> steps = new ArrayList<>();
        Map<Integer, Double> later = new HashMap<>();
        Map<Integer, double[]> runProducts = new HashMap<>();
        // What the step has in common with each knot, and the covariance times that.
        double[] overlap = new double[knots];
        double[] product = new double[knots];
        double gradient = 0;
        double spread = 0;
        for (int from = samples.length - 1; from > 0; from--) {
            int i = samples[from];
            double before = later.getOrDefault(runs[i], 0.0);
            later.put(runs[i], before + weights[i]);
            gradient += weights[i] * residuals[i];
            spread += weights[i] * (1 - (2 * before + weights[i]) / runWeights[runs[i]]);
            addShares(overlap, days[i], weights[i]);
            double[] ofRun = runProducts.computeIfAbsent(runs[i], run -> timesCovariance(runMeans[run]));
            for (int knot = 0; knot < knots; knot++) {
                overlap[knot] -= weights[i] * runMeans[runs[i]][knot];
                product[knot] += weights[i] * (between(covariance[knot], days[i]) - ofRun[knot]);
            }
            if (days[samples[from - 1]] < days[i]) {
                double information = spread - dot(overlap, product);
                if (information > RIDGE) {
                    steps.add(new Step(
                            samples,
                            from,
                            Math.abs(gradient) / information,
                            Math.abs(gradient) / Math.sqrt(information)));
                }
            }
        }
        return steps;
    }
}
