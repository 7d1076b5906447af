package io.epistream.model.ode;

/** A system of ordinary differential equations, with time in days. */
@FunctionalInterface
public interface Dynamics {

    /** Writes d(state)/dt into {@code slope}. */
    void slope(double day, double[] state, double[] slope);
}
