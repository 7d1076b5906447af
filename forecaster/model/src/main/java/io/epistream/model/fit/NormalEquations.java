package io.epistream.model.fit;

import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.jspecify.annotations.Nullable;

/** A least-squares problem linearised at one point: JᵀJ and Jᵀr. */
final class NormalEquations {
    private final double[][] curvature;
    private final double[] gradient;

    NormalEquations(double[][] columns, double[] residuals) {
        int size = columns.length;
        curvature = new double[size][size];
        gradient = new double[size];
        for (int j = 0; j < size; j++) {
            double[] column = columns[j];
            // A phase cannot affect the days before it, so many columns start with zeros.
            int first = 0;
            while (first < column.length && column[first] == 0) {
                first++;
            }
            gradient[j] = dot(column, residuals, first);
            for (int k = 0; k <= j; k++) {
                curvature[j][k] = curvature[k][j] = dot(column, columns[k], first);
            }
        }
    }

    double gradient(int parameter) {
        return gradient[parameter];
    }

    double curvature(int parameter) {
        return curvature[parameter][parameter];
    }

    /** Solves (JᵀJ + diag(ridge)) step = −Jᵀr for the parameters not held. Null if the matrix is singular. */
    double @Nullable [] step(double[] ridge, boolean[] held) {
        DecompositionSolver solver = factor(ridge, held);
        if (solver == null) {
            return null;
        }
        double[] downhill = new double[gradient.length];
        for (int j = 0; j < downhill.length; j++) {
            downhill[j] = held[j] ? 0 : -gradient[j];
        }
        return solver.solve(new ArrayRealVector(downhill, false)).toArray();
    }

    /** The fall in the sum of squares that the linearisation predicts for a step. */
    double predictedFall(double[] step) {
        double fall = 0;
        for (int j = 0; j < step.length; j++) {
            fall -= step[j] * (2 * gradient[j] + dot(curvature[j], step, 0));
        }
        return fall;
    }

    /** Cholesky's factor of JᵀJ + diag(ridge), with each held parameter's row and column those of the identity. */
    @Nullable
    DecompositionSolver factor(double[] ridge, boolean[] held) {
        int size = gradient.length;
        double[][] matrix = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                matrix[j][k] = held[j] || held[k] ? 0 : curvature[j][k];
            }
            matrix[j][j] += held[j] ? 1 : ridge[j];
        }
        try {
            return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0).getSolver();
        } catch (MathIllegalArgumentException notPositiveDefinite) {
            return null;
        }
    }

    static double dot(double[] a, double[] b, int from) {
        // Two sums, so that one addition need not wait for the one before.
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i + 1 < a.length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (i < a.length ? a[i] * b[i] : 0);
    }
}
