package io.epistream.model.estimate;

/** Whether a region could be estimated. */
public enum Status {
    OK,
    TOO_FEW_CASES,
    /** The region stopped reporting while its source went on. */
    STALE,
    NO_POPULATION,
    NOT_CONVERGED
}
