package io.epistream.model.seirs;

import io.epistream.model.parameter.Parameter;

/** The constants of Ilnytskyi's SEIRS model, per day. */
@SuppressWarnings("ImmutableEnumChecker") // Definition is a record of a string and numbers
public enum SeirsRate implements Parameter {
    /** β: the contact rate of E and I. */
    CONTACT_RATE("contactRate", 0.5, 0, 20),
    /** α: from E to I. */
    IDENTIFICATION_RATE("identificationRate", 0.2, 0, 5),
    /** δ: from I to R. */
    ISOLATION_RATE("isolationRate", 0.2, 0, 5),
    /** γ: from E, I and R back to S. */
    RECOVERY_RATE("recoveryRate", 1.0 / 14, 0.0001, 5);

    private final Definition definition;

    SeirsRate(String key, double defaultValue, double min, double max) {
        definition = new Definition(key, defaultValue, min, max);
    }

    @Override
    public Definition definition() {
        return definition;
    }
}
