package io.epistream.model.forecast;

/** What is forecast for a week that runs from Sunday to Saturday. */
public enum Target {
    /** The week's cases. */
    CASES("inc case"),
    /** The week's deaths. */
    DEATHS("inc death"),
    /** People in hospital, outside intensive care, on the Saturday. */
    HOSPITALIZED("hospitalized"),
    /** People in intensive care on the Saturday. */
    CRITICAL("critical");

    private final String label;

    Target(String label) {
        this.label = label;
    }

    /** The target's name in published forecasts. */
    public String label() {
        return label;
    }
}
