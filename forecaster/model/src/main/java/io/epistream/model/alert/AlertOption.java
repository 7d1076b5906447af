package io.epistream.model.alert;

import io.epistream.model.parameter.Parameter;

/** When a reproduction number counts as having crossed its threshold. */
@SuppressWarnings("ImmutableEnumChecker") // Definition is a record of a string and numbers
public enum AlertOption implements Parameter {
    /** The value whose crossing is reported. */
    THRESHOLD("threshold", 1, 0.01, 20),
    /** The probability of being on the other side that raises an alert. */
    CONFIDENCE("confidence", 0.82, 0.5, 0.9999),
    /** The fewest cases a week that an alert may rest on. */
    MIN_WEEKLY_CASES("minWeeklyCases", 20, 0, 1e9),
    /** The days after a crossing in which the same measure raises no other, so that alerts cannot flap. */
    QUIET_DAYS("quietDays", 14, 1, 365);

    private final Definition definition;

    AlertOption(String key, double defaultValue, double min, double max) {
        definition = new Definition(key, defaultValue, min, max);
    }

    @Override
    public Definition definition() {
        return definition;
    }
}
