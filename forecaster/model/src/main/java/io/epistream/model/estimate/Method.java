package io.epistream.model.estimate;

/** The ways to estimate a region. */
public enum Method {
    /** Weekly phases of β(t), fitted to the new cases of a moving window. */
    WINDOW,
    /** The paper's fit: a few phases with free starts and speeds, fitted to active cases. */
    PHASES
}
