package io.epistream.model.estimate.internal.detection;

/**
 * Running sums of infections, in people.
 *
 * @param total all so far
 * @param immune the same, each faded at the waning rate
 * @param surplus recent infections that the cases imply beyond those that deaths or admissions have confirmed
 */
public record Infections(double total, double immune, double surplus) {
    public static final Infections NONE = new Infections(0, 0, 0);
}
