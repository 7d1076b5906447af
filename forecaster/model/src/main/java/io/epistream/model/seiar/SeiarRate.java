package io.epistream.model.seiar;

import io.epistream.model.parameter.Parameter;

/** The constants of SEIAR and SVEIAR. Rates are per day; the defaults are Bitsouni, Gialelis and Stratis's for Italy. */
@SuppressWarnings("ImmutableEnumChecker") // Definition is a record of a string and numbers
public enum SeiarRate implements Parameter {
    /** β_I: the contact rate of those with symptoms. */
    SYMPTOMATIC_CONTACT_RATE("symptomaticContactRate", 2.55, 0, 20),
    /** β_A: the contact rate of those without symptoms. */
    ASYMPTOMATIC_CONTACT_RATE("asymptomaticContactRate", 1.275, 0, 20),
    /** k: from E to I or A. */
    INCUBATION_RATE("incubationRate", 0.07, 0.0001, 5),
    /** μ: births, and deaths from any compartment. */
    BIRTH_RATE("birthRate", 0.001, 0, 1),
    /** γ_I: from I to R. */
    SYMPTOMATIC_RECOVERY_RATE("symptomaticRecoveryRate", 0.0625, 0.0001, 5),
    /** γ_A: from A to R. */
    ASYMPTOMATIC_RECOVERY_RATE("asymptomaticRecoveryRate", 0.083, 0.0001, 5),
    /** q: the share of those leaving E who have no symptoms. */
    ASYMPTOMATIC_SHARE("asymptomaticShare", 0.425, 0, 1),
    /** p: the share vaccinated at birth. */
    VACCINE_COVERAGE("vaccineCoverage", 0, 0, 1),
    /** ε: the share of infections that the vaccine prevents. */
    VACCINE_EFFICACY("vaccineEfficacy", 0, 0, 1);

    private final Definition definition;

    SeiarRate(String key, double defaultValue, double min, double max) {
        definition = new Definition(key, defaultValue, min, max);
    }

    @Override
    public Definition definition() {
        return definition;
    }
}
