package io.epistream.model.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The least-squares fit of a curve to data, with standard errors from the inverse of JᵀJ and the residuals' scatter. */
public final class CurveFit {
    private static final int MAX_EVALUATIONS = 20_000;

    private final List<Unknown> unknowns;
    private final Curve curve;
    private final int size;
    private final CurveProblem problem;
    private final Optimum optimum;
    private final int evaluations;
    /** χ² / (points − free unknowns). */
    private final double scatter;

    /**
     * A fitted unknown.
     *
     * @param standardError 0 for one that was held; huge for one that the data does not determine
     * @param atBound whether the search was stopped by min or max, so that the error is only indicative
     */
    public record Estimate(String name, double value, double standardError, boolean atBound) {}

    /**
     * Fits from the unknowns' guesses.
     *
     * @param data NaN where a point is missing
     * @throws IllegalArgumentException if there are too few points, or nothing to fit
     */
    public CurveFit(List<Unknown> unknowns, Curve curve, double[] data) {
        this.unknowns = unknowns;
        this.curve = curve;
        size = data.length;
        long free = unknowns.stream().filter(Unknown::isFree).count();
        long points = Arrays.stream(data).filter(value -> !Double.isNaN(value)).count();
        if (free == 0 || points <= free) {
            throw new IllegalArgumentException(
                    free == 0
                            ? "no number is left free to fit"
                            : points + " days of data cannot determine " + free + " numbers");
        }
        problem = new CurveProblem(unknowns, curve, false, data);
        // Heavy damping at first keeps a far-off guess from throwing the search into a side valley.
        Optimum rough = new LevenbergMarquardt(MAX_EVALUATIONS, 0, 1e-3, 30)
                .minimize(new CurveProblem(unknowns, curve, true, data), problem.point(problem.guesses()));
        optimum = new LevenbergMarquardt(MAX_EVALUATIONS, 0, 3e-3, 1e-6).minimize(problem, rough.point());
        evaluations = rough.evaluations() + optimum.evaluations();
        scatter = optimum.sumOfSquares() / (points - free);
    }

    /** The sum of squared residuals. */
    public double chiSquare() {
        return optimum.sumOfSquares();
    }

    public int evaluations() {
        return evaluations;
    }

    public boolean converged() {
        return optimum.converged();
    }

    /** Every unknown's value, in order. */
    public double[] values() {
        return problem.values(optimum.point());
    }

    public List<Estimate> estimates() {
        double[] point = optimum.point();
        double[] values = values();
        List<Estimate> estimates = new ArrayList<>();
        int j = 0;
        for (Unknown unknown : unknowns) {
            double[] gradient = new double[point.length];
            boolean atBound = false;
            if (unknown.isFree()) {
                atBound = point[j] <= 0 || point[j] >= 1;
                gradient[j++] = unknown.max() - unknown.min();
            }
            estimates.add(new Estimate(
                    unknown.name(),
                    values[estimates.size()],
                    Math.sqrt(scatter * optimum.variance(gradient)),
                    atBound));
        }
        return estimates;
    }

    /** The curve at each point. */
    public double[] fitted() {
        double[] fitted = new double[size];
        curve.evaluate(values(), false, fitted);
        return fitted;
    }

    /** The standard deviation of the curve at each point, by the delta method. */
    public double[] standardErrors() {
        double[] point = optimum.point();
        double[][] columns = new double[point.length][size];
        new CurveProblem(unknowns, curve, false, new double[size]).jacobian(point, fitted(), columns);
        double[] errors = new double[size];
        Arrays.setAll(
                errors,
                i -> Math.sqrt(scatter
                        * optimum.variance(Arrays.stream(columns)
                                .mapToDouble(column -> column[i])
                                .toArray())));
        return errors;
    }
}
