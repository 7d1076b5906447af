package io.epistream.model.fit;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.jspecify.annotations.Nullable;

/** Where a least-squares search ended. */
public final class Optimum {
    private final double[] point;
    private final double sumOfSquares;
    private final int evaluations;
    private final boolean converged;
    private final @Nullable DecompositionSolver curvature;

    Optimum(double[] point, double sumOfSquares, int evaluations, boolean converged, NormalEquations equations) {
        this.point = point;
        this.sumOfSquares = sumOfSquares;
        this.evaluations = evaluations;
        this.converged = converged;
        // The ridge keeps one parameter that the data says nothing about from spoiling the others' errors.
        double[] ridge = new double[point.length];
        for (int j = 0; j < ridge.length; j++) {
            ridge[j] = 1e-12 * equations.curvature(j) + 1e-100;
        }
        curvature = equations.factor(ridge, new boolean[point.length]);
    }

    public double[] point() {
        return point.clone();
    }

    public double sumOfSquares() {
        return sumOfSquares;
    }

    /** The runs of the model that the search took. */
    public int evaluations() {
        return evaluations;
    }

    public boolean converged() {
        return converged;
    }

    /**
     * gᵀ(JᵀJ)⁻¹g: the variance of a quantity whose gradient in the parameters is g, if each residual has variance 1.
     * Infinite when JᵀJ is singular.
     */
    public double variance(double[] gradient) {
        if (curvature == null) {
            return Double.POSITIVE_INFINITY;
        }
        ArrayRealVector vector = new ArrayRealVector(gradient, false);
        return curvature.solve(vector).dotProduct(vector);
    }
}
