package io.epistream.model.series.internal;

import java.util.Arrays;

/** Arithmetic on arrays of values. */
public final class Vectors {
    private Vectors() {}

    /** Values that are all NaN. */
    public static double[] unknown(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** It sorts the values. */
    public static double median(double[] values) {
        Arrays.sort(values);
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }
}
