package io.epistream.model.forecast.internal.pooling;

import io.epistream.model.series.internal.Vectors;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * A ridge regression toward given coefficients. It keeps the normal equations of each week apart, so that every
 * solution can weigh the weeks anew without going through their rows again.
 */
final class WeeklyRidge {
    private final double[] prior;
    private final double[] penalty;

    /** By week: for each predictor, its row of XᵀWX up to the diagonal and then its entry of XᵀW(y − X prior). */
    private final double[][] sums;

    WeeklyRidge(double[] prior, double[] penalty) {
        this.prior = prior;
        this.penalty = penalty;
        sums = new double[WeeklyPanel.MAX_WEEKS][prior.length * (prior.length + 3) / 2];
    }

    WeeklyRidge(WeeklyRidge original) {
        prior = original.prior;
        penalty = original.penalty;
        sums = Arrays.stream(original.sums).map(double[]::clone).toArray(double[][]::new);
    }

    void add(int week, double[] row, double outcome, double weight) {
        double[] sum = sums[week];
        double residual = outcome - Vectors.dot(row, prior);
        int at = 0;
        for (int j = 0; j < row.length; j++) {
            double weighted = weight * row[j];
            for (int k = 0; k <= j; k++) {
                sum[at++] += weighted * row[k];
            }
            sum[at++] += weighted * residual;
        }
    }

    /** The coefficients, given a weight for each of the first weeks. */
    double[] solve(double[] weekWeights) {
        double[] total = new double[sums[0].length];
        for (int week = 0; week < weekWeights.length; week++) {
            double weight = weekWeights[week];
            double[] sum = sums[week];
            for (int i = 0; i < total.length; i++) {
                total[i] += weight * sum[i];
            }
        }
        double[][] matrix = new double[prior.length][prior.length];
        double[] right = new double[prior.length];
        int at = 0;
        for (int j = 0; j < prior.length; j++) {
            for (int k = 0; k <= j; k++) {
                matrix[j][k] = matrix[k][j] = total[at++];
            }
            matrix[j][j] += penalty[j];
            right[j] = total[at++];
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .add(new ArrayRealVector(prior, false))
                .toArray();
    }
}
