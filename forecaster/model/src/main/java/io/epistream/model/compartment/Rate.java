package io.epistream.model.compartment;

import io.epistream.model.parameter.Parameter;

/** The main model's constants. Rates are per day; the defaults are Ghosh and Ghosh's set for India, rounded. */
@SuppressWarnings("ImmutableEnumChecker") // Definition is a record of a string and numbers
public enum Rate implements Parameter {
    /** κ: how infectious A is, relative to I. */
    ASYMPTOMATIC_INFECTIOUSNESS("asymptomaticInfectiousness", 0.6, 0, 5),
    /** ω: how infectious Q is, relative to I. */
    QUARANTINED_INFECTIOUSNESS("quarantinedInfectiousness", 0.0114, 0, 5),
    /** ρ: how infectious H is, relative to I. */
    HOSPITALIZED_INFECTIOUSNESS("hospitalizedInfectiousness", 0.0114, 0, 5),
    /** σ: from E to I or A. */
    INCUBATION_RATE("incubationRate", 1 / 5.2, 0.001, 5),
    /** α: the share of those leaving E who have symptoms. */
    SYMPTOMATIC_SHARE("symptomaticShare", 0.3, 0, 1),
    /** ν: from A to I. */
    SYMPTOM_ONSET_RATE("symptomOnsetRate", 0.125, 0, 5),
    /** ϕ: from Q to H. */
    QUARANTINED_ONSET_RATE("quarantinedOnsetRate", 0.125, 0, 5),
    /** θ: from I to H. */
    DIAGNOSIS_RATE("diagnosisRate", 0.371, 0.0001, 5),
    /** τ: from H to C. */
    HOSPITALIZED_CRITICAL_RATE("hospitalizedCriticalRate", 0.027, 0, 5),
    /** λ: from I to C. */
    SYMPTOMATIC_CRITICAL_RATE("symptomaticCriticalRate", 0.017, 0, 5),
    /** γ: from A to R. */
    ASYMPTOMATIC_RECOVERY_RATE("asymptomaticRecoveryRate", 0.06, 0.0001, 5),
    /** η: from I to R. */
    SYMPTOMATIC_RECOVERY_RATE("symptomaticRecoveryRate", 0.14, 0, 5),
    /** μ: from Q to R. */
    QUARANTINED_RECOVERY_RATE("quarantinedRecoveryRate", 0.074, 0.0001, 5),
    /** ψ: from H to R. */
    HOSPITALIZED_RECOVERY_RATE("hospitalizedRecoveryRate", 0.073, 0.0001, 5),
    /** ζ: from C to R. */
    CRITICAL_RECOVERY_RATE("criticalRecoveryRate", 0.078, 0, 5),
    /** δ: from C to D. */
    DEATH_RATE("deathRate", 0.01, 0, 5),
    /** χ: from R back to S. */
    WANING_RATE("waningRate", 1.0 / 250, 0, 1),
    /** ε, from A to Q, before the data says otherwise: the centre of the prior on ε(t). */
    TESTING_RATE("testingRate", 0.171, 0.0001, 5),
    /** 1 − φ: the share of infections that a vaccine prevents. */
    VACCINE_EFFICACY("vaccineEfficacy", 0.9, 0, 1),
    /** w: from V back to S. Where a region reports doses and it is not set, it is the disease's own. */
    VACCINE_WANING_RATE("vaccineWaningRate", 0, 0, 1);

    private final Definition definition;

    Rate(String key, double defaultValue, double min, double max) {
        definition = new Definition(key, defaultValue, min, max);
    }

    @Override
    public Definition definition() {
        return definition;
    }
}
