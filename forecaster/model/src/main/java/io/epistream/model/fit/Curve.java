package io.epistream.model.fit;

/** A model's values for each point of a data set, given its unknowns. */
@FunctionalInterface
public interface Curve {

    /** Writes the values. A fit does most of its search on a {@code rough} version, if that is much cheaper. */
    void evaluate(double[] unknowns, boolean rough, double[] values);
}
