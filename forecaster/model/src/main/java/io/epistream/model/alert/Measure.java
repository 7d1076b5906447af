package io.epistream.model.alert;

/** A reproduction number that can be watched. */
public enum Measure {
    R0,
    RT
}
