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

    /** The value, or the limit that it passes. Math.min and Math.max are several times slower until fully compiled. */
    public static double within(double value, double least, double most) {
        return value <= least ? least : value > most ? most : value;
    }

    /** For a value that is not negative. It is quicker than Hipparchus's, which keeps more digits near 0. */
    public static double asinh(double value) {
        return Math.log(value + Math.sqrt(value * value + 1));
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
