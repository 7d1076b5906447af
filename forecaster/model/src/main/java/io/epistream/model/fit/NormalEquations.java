package io.epistream.model.fit;

import io.epistream.model.series.internal.Vectors;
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
        int[] rows = new int[residuals.length];
        for (int j = 0; j < size; j++) {
            // Most of a column is zero: a phase cannot affect the days before it, nor a weekday the other days.
            double[] column = columns[j];
            int count = 0;
            for (int row = 0; row < column.length; row++) {
                if (column[row] != 0) {
                    rows[count++] = row;
                }
            }
            gradient[j] = dot(column, residuals, rows, count);
            for (int k = 0; k <= j; k++) {
                curvature[j][k] = curvature[k][j] = dot(column, columns[k], rows, count);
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
            fall -= step[j] * (2 * gradient[j] + Vectors.dot(curvature[j], step));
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

    private static double dot(double[] a, double[] b, int[] rows, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[rows[i]] * b[rows[i]];
        }
        return sum;
    }
}
