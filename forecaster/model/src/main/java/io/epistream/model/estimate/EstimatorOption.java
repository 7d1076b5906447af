package io.epistream.model.estimate;

import io.epistream.model.parameter.Parameter;
import io.epistream.model.series.internal.Series;

/** The estimator's settings. */
@SuppressWarnings("ImmutableEnumChecker") // Definition is a record of a string and numbers
public enum EstimatorOption implements Parameter {
    /** The days of data that a fit looks at. */
    WINDOW_DAYS("windowDays", 70, 28, 182),
    /** The fewest cases in the last four weeks that a region is estimated from. */
    MIN_CASES("minCases", 30, 1, 1e9),
    /** Days without a report, while the source goes on, after which a region is stale. */
    STALE_AFTER_DAYS("staleAfterDays", 15, 2, 365),
    /** The most runs of the model that one search may take. */
    MAX_EVALUATIONS("maxEvaluations", 2000, 1, 1e6),
    /** How much log β may change from one week to the next: the standard deviation of its prior. */
    CONTACT_STEP_SD("contactStepSd", 0.3, 0.01, 3),
    /** 1 to trust reports less on the source's holidays, 0 not to. */
    HOLIDAYS("holidays", 1, 0, 1),
    /** For the phases estimator: how many times β may change course in the window. */
    CONTACT_PHASES("contactPhases", 2, 1, 6),
    /** Deaths for each infection, at most. Reported deaths over it are a floor under the infections; 1 sets none. */
    FATALITY_RATIO("infectionFatalityRatio", 0.0115, 1e-6, 1),
    /** Reported admissions for each infection. It is such a floor too, and sets the scale where they are the signal. */
    ADMISSION_RATIO("infectionAdmissionRatio", 0.04, 1e-6, 1);

    private final Definition definition;

    EstimatorOption(String key, double defaultValue, double min, double max) {
        definition = new Definition(key, defaultValue, min, max);
    }

    /** The option that gives a severe outcome's share of the infections. */
    public static EstimatorOption ratioOf(Series severe) {
        return severe.share() == Series.Share.FATAL ? FATALITY_RATIO : ADMISSION_RATIO;
    }

    @Override
    public Definition definition() {
        return definition;
    }
}
