package io.epistream.model.alert;

/** A side of the alert threshold. */
public enum Side {
    ABOVE,
    BELOW
}
