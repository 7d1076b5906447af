package io.epistream.model.estimate;

import org.hipparchus.special.Erf;

/**
 * A positive quantity with a log-normal error.
 *
 * @param value the median
 * @param logSd the standard deviation of its logarithm
 */
public record Uncertain(double value, double logSd) {
    /** The standard normal distribution's 95% quantile. */
    private static final double Z95 = 1.6448536269514722;

    /** The quantity that has this median and this 95% quantile. */
    public static Uncertain withUpper(double value, double upper) {
        return new Uncertain(value, Math.log(upper / value) / Z95);
    }

    /** The lower end of the 90% interval. */
    public double lower() {
        return value * Math.exp(-Z95 * logSd);
    }

    /** The upper end of the 90% interval. */
    public double upper() {
        return value * Math.exp(Z95 * logSd);
    }

    public double probabilityAbove(double threshold) {
        return Erf.erfc(Math.log(threshold / value) / (Math.max(logSd, 1e-12) * Math.sqrt(2))) / 2;
    }

    /** This quantity with an independent error added. */
    Uncertain widened(double otherLogSd) {
        return new Uncertain(value, Math.hypot(logSd, otherLogSd));
    }

    public Uncertain times(double factor) {
        return new Uncertain(value * factor, logSd);
    }
}
