package io.epistream.model.track.internal;

import io.epistream.model.estimate.Uncertain;

/**
 * What an incomplete report is expected to be in the end, with its 90% interval.
 *
 * @param value the median, in the signal's own unit
 */
public record Nowcast(double value, double lower, double upper) {
    /** The reported count over the share known. The cases still to come add their counting noise. */
    public static Nowcast of(double reported, double share, double logSd, double scale) {
        double toCome = Math.max(1 - share, 0);
        Uncertain count = new Uncertain(reported / share, Math.sqrt(logSd * logSd + toCome / Math.max(reported, 1)));
        return new Nowcast(
                count.value() / scale,
                Math.max(count.lower(), share < 1 ? reported : 0) / scale,
                count.upper() / scale);
    }

    /** For a report too incomplete to go by: the model's count, and no less than is already reported. */
    public static Nowcast fitted(double reported, double expected, double logSd, double scale) {
        Uncertain count =
                new Uncertain(Math.max(expected, reported), Math.sqrt(logSd * logSd + 1 / Math.max(expected, 1)));
        return new Nowcast(count.value() / scale, Math.max(count.lower(), reported) / scale, count.upper() / scale);
    }
}
