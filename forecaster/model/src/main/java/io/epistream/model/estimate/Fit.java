package io.epistream.model.estimate;

/**
 * What a successful fit says about the estimate's date.
 *
 * @param beta the contact rate, per day
 * @param epsilon the testing rate, per day
 * @param growthRate of new cases, per day
 */
public record Fit(Snapshot snapshot, Uncertain beta, Uncertain epsilon, double growthRate, Quality quality) {

    /**
     * How the fit went.
     *
     * @param warm whether the search started from an earlier solution
     * @param evaluations runs of the model
     * @param reports the reports of cases that were fitted
     * @param residualSd root mean square of log(reported / fitted)
     * @param epsilonNarrowing 1 − (fitted sd / prior sd) of log ε
     */
    public record Quality(
            Method method, boolean warm, int evaluations, int reports, double residualSd, double epsilonNarrowing) {}
}
