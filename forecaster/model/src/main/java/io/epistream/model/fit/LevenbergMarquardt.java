package io.epistream.model.fit;

import io.epistream.model.series.internal.Vectors;
import java.util.Arrays;

/**
 * Levenberg-Marquardt within bounds, by Cholesky on the normal equations, with Nielsen's (1999) control of the damping.
 * Hipparchus's optimizer has no bounds, and its QR step alone takes longer than a whole refit may.
 *
 * @param maxEvaluations the most runs of the model; a search is never bounded by the clock
 * @param absoluteTolerance converged when an undamped step would lower the sum of squares by less than this ...
 * @param relativeTolerance ... plus this fraction of the sum, or when the last few steps each lowered it by no more
 * @param initialDamping about 1e-6 for a start near the optimum, 1e-2 to 100 for a guess
 */
public record LevenbergMarquardt(
        int maxEvaluations, double absoluteTolerance, double relativeTolerance, double initialDamping) {
    /** The steps over which progress is judged against the relative tolerance. */
    private static final int STALL_STEPS = 4;

    private static final double NO_DAMPING = 1e-10;
    private static final double MAX_DAMPING = 1e12;

    public Optimum minimize(LeastSquaresProblem problem, double[] start) {
        return new Search(this, problem, start).run();
    }

    /** One step from {@code start}, for a caller that changes the problem between steps. */
    public double[] improve(LeastSquaresProblem problem, double[] start) {
        Search search = new Search(this, problem, start);
        NormalEquations equations = search.linearise();
        search.descend(equations, search.pressingOnBounds(equations));
        return search.point;
    }

    private static final class Search {
        private final LevenbergMarquardt settings;
        private final LeastSquaresProblem problem;
        private final double[] residuals;
        private final double[][] columns;
        /** The largest curvature seen for each parameter, which scales its damping (Moré 1978). */
        private final double[] scale;

        private double[] point;
        private double sumOfSquares;
        private double damping;
        private int evaluations;

        Search(LevenbergMarquardt settings, LeastSquaresProblem problem, double[] start) {
            this.settings = settings;
            this.problem = problem;
            residuals = new double[problem.residualCount()];
            columns = new double[start.length][residuals.length];
            scale = new double[start.length];
            damping = settings.initialDamping;
            point = withinBounds(start.clone());
            sumOfSquares = evaluate(point);
        }

        Optimum run() {
            double[] recent = new double[STALL_STEPS];
            Arrays.fill(recent, Double.POSITIVE_INFINITY);
            for (int steps = 0; ; steps++) {
                boolean stalled = recent[steps % STALL_STEPS] - sumOfSquares
                        < STALL_STEPS * settings.relativeTolerance * sumOfSquares;
                recent[steps % STALL_STEPS] = sumOfSquares;
                NormalEquations equations = linearise();
                boolean[] held = pressingOnBounds(equations);
                double[] newton = equations.step(ridge(NO_DAMPING), held);
                boolean converged = stalled
                        || (newton != null
                                && equations.predictedFall(newton)
                                        <= settings.absoluteTolerance + settings.relativeTolerance * sumOfSquares);
                if (converged && newton != null && !stalled) {
                    // So near the optimum the linearisation holds, and its last step needs no new Jacobian.
                    tryStep(equations, newton);
                }
                if (converged || !descend(equations, held)) {
                    // When even the shortest step fails, the point is a minimum as far as rounding can tell.
                    boolean minimum = Double.isFinite(sumOfSquares) && (converged || damping > MAX_DAMPING);
                    return new Optimum(point, sumOfSquares, evaluations, minimum, equations);
                }
            }
        }

        private NormalEquations linearise() {
            evaluations += problem.jacobian(point, residuals, columns);
            NormalEquations equations = new NormalEquations(columns, residuals);
            for (int j = 0; j < scale.length; j++) {
                scale[j] = Math.max(scale[j], equations.curvature(j));
            }
            return equations;
        }

        /** Raises the damping until a step lowers the sum of squares, and takes it. False if none does. */
        private boolean descend(NormalEquations equations, boolean[] held) {
            for (double growth = 2; evaluations < settings.maxEvaluations && damping <= MAX_DAMPING; growth *= 2) {
                double[] step = equations.step(ridge(damping), held);
                if (step != null && tryStep(equations, step)) {
                    return true;
                }
                damping = Math.max(damping * growth, 1e-8);
            }
            return false;
        }

        private boolean tryStep(NormalEquations equations, double[] step) {
            double[] trial = point.clone();
            for (int j = 0; j < trial.length; j++) {
                trial[j] += step[j];
            }
            trial = withinBounds(trial);
            for (int j = 0; j < trial.length; j++) {
                step[j] = trial[j] - point[j];
            }
            double predicted = equations.predictedFall(step);
            double reached = predicted > 0 ? evaluate(trial) : Double.NaN;
            if (!(reached < sumOfSquares)) {
                return false;
            }
            double gain = 2 * (sumOfSquares - reached) / predicted - 1;
            damping = Math.max(damping * Math.max(1.0 / 3, 1 - gain * gain * gain), NO_DAMPING);
            point = trial;
            sumOfSquares = reached;
            return true;
        }

        private double evaluate(double[] at) {
            evaluations++;
            problem.residuals(at, residuals);
            return Vectors.dot(residuals, residuals);
        }

        private double[] ridge(double strength) {
            double[] ridge = new double[scale.length];
            for (int j = 0; j < ridge.length; j++) {
                ridge[j] = scale[j] > 0 ? strength * scale[j] : 1;
            }
            return ridge;
        }

        private boolean[] pressingOnBounds(NormalEquations equations) {
            boolean[] held = new boolean[point.length];
            for (int j = 0; j < held.length; j++) {
                held[j] = equations.gradient(j) > 0
                        ? point[j] <= problem.lowerBound(j)
                        : point[j] >= problem.upperBound(j);
            }
            return held;
        }

        private double[] withinBounds(double[] values) {
            for (int j = 0; j < values.length; j++) {
                values[j] = Math.max(problem.lowerBound(j), Math.min(problem.upperBound(j), values[j]));
            }
            return values;
        }
    }
}
