package io.epistream.model.fit;

/** Parameters to be chosen so that a sum of squared residuals is least. */
public interface LeastSquaresProblem {

    int residualCount();

    /** Writes the residuals at {@code point}. This is one run of the model. */
    void residuals(double[] point, double[] residuals);

    default double lowerBound(int parameter) {
        return Double.NEGATIVE_INFINITY;
    }

    default double upperBound(int parameter) {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Writes ∂residual/∂parameter as {@code columns[parameter][residual]}, by forward differences unless a problem
     * knows better. The latest call to {@link #residuals} was at the same point.
     *
     * @return the runs of the model that it took
     */
    default int jacobian(double[] point, double[] residuals, double[][] columns) {
        double[] moved = point.clone();
        for (int j = 0; j < point.length; j++) {
            double size = 1e-7 * Math.max(Math.abs(point[j]), 1e-2);
            double step = point[j] + size > upperBound(j) ? -size : size;
            moved[j] += step;
            residuals(moved, columns[j]);
            moved[j] = point[j];
            for (int i = 0; i < residuals.length; i++) {
                columns[j][i] = (columns[j][i] - residuals[i]) / step;
            }
        }
        return point.length;
    }
}
