package io.epistream.model.projection.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Means over rows of weeks, in which NaN is a week without a report. */
final class Rows {
    private Rows() {}

    /** The weighted mean; NaN if there is nothing to take it of. */
    static double mean(double[] row, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int week = 0; week < row.length; week++) {
            if (!Double.isNaN(row[week])) {
                sum += weights[week] * row[week];
                total += weights[week];
            }
        }
        return sum / total;
    }

    /** The mean of the weeks around each. At the ends the window keeps its width, so that a year's stays a year's. */
    static double[] runningMean(double[] row, int width) {
        double[] sums = new double[row.length + 1];
        int[] counts = new int[row.length + 1];
        for (int week = 0; week < row.length; week++) {
            boolean known = !Double.isNaN(row[week]);
            sums[week + 1] = sums[week] + (known ? row[week] : 0);
            counts[week + 1] = counts[week] + (known ? 1 : 0);
        }
        double[] means = new double[row.length];
        for (int week = 0; week < row.length; week++) {
            int from = Math.max(Math.min(week - width / 2, row.length - width), 0);
            int to = Math.min(from + width, row.length);
            means[week] = (sums[to] - sums[from]) / (counts[to] - counts[from]);
        }
        return means;
    }

    /** a − factor × b, week by week. */
    static double[] minus(double[] a, double factor, double[] b) {
        return of(a.length, week -> a[week] - factor * b[week]);
    }

    static double[] of(int weeks, IntToDoubleFunction value) {
        double[] row = new double[weeks];
        Arrays.setAll(row, value);
        return row;
    }

    /** Interpolates linearly, and holds the ends. */
    static double between(double[] values, double place) {
        double within = Math.max(0, Math.min(place, values.length - 1));
        int below = (int) within;
        return values[below] + (within - below) * (values[Math.min(below + 1, values.length - 1)] - values[below]);
    }

    static double orElse(double value, double otherwise) {
        return Double.isFinite(value) ? value : otherwise;
    }

    /** Weighted sums over the pairs of weeks that lie some weeks apart, in any number of rows. */
    static final class Pairs {
        private double products;
        private double squares;
        private double total;

        Pairs add(double[][] rows, int lag, double[] weights) {
            for (double[] row : rows) {
                for (int week = lag; week < row.length; week++) {
                    double product = row[week] * row[week - lag];
                    if (!Double.isNaN(product)) {
                        double weight = weights[week] * weights[week - lag];
                        products += weight * product;
                        squares += weight * (row[week] * row[week] + row[week - lag] * row[week - lag]) / 2;
                        total += weight;
                    }
                }
            }
            return this;
        }

        /** For rows whose mean is zero. */
        double correlation() {
            return products / squares;
        }

        double meanSquaredDifference() {
            return 2 * (squares - products) / total;
        }
    }
}
