package io.epistream.model.compartment;

/** The main model's compartments, in the order of a state vector. As fractions of the population they sum to 1. */
public enum Compartment {
    /** Susceptible. */
    S,
    /** Exposed, not yet infectious. */
    E,
    /** Infectious with symptoms, undetected. */
    I,
    /** Infectious without symptoms, undetected. */
    A,
    /** Diagnosed without symptoms. */
    Q,
    /** Diagnosed with symptoms. */
    H,
    /** Critical. */
    C,
    /** Recovered. */
    R,
    /** Dead. */
    D,
    /** Vaccinated. */
    V,
    /** Confined. */
    L;

    /** This compartment's place in a state vector. */
    @SuppressWarnings("EnumOrdinal") // the order of declaration is the layout
    public int index() {
        return ordinal();
    }
}
