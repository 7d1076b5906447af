package io.epistream.model.estimate;

/**
 * The fitted model on one day of the past.
 *
 * @param cases the fitted signal on the day, free of the weekday pattern
 * @param deaths deaths on the day
 * @param beta the contact rate, per day
 * @param epsilon the testing rate, per day
 * @param detectedShare of the day's infections; NaN if unknown
 */
public record FittedDay(
        double cases, double deaths, Uncertain r0, Uncertain rt, double beta, double epsilon, double detectedShare) {
    /** @deprecated use the canonical constructor */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public FittedDay(double cases, double deaths, Uncertain r0, Uncertain rt, double beta, double epsilon) {
        this(cases, deaths, r0, rt, beta, epsilon, Double.NaN);
    }
}
