package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;
import java.util.EnumMap;
import java.util.Map;

/**
 * A fitted model on one day: all that is needed to run it forward.
 *
 * @param rates the constants, with the fitted death rate
 * @param compartments fractions of the population
 * @param beta the contact rate, per day
 * @param epsilon the testing rate, per day
 * @param r0LogSd the standard deviation of log R0
 */
public record Snapshot(
        Parameters<Rate> rates, Map<Compartment, Double> compartments, double beta, double epsilon, double r0LogSd) {

    public Snapshot {
        compartments = Map.copyOf(compartments);
    }

    /** The snapshot of a state vector. */
    public static Snapshot of(Parameters<Rate> rates, double[] state, double beta, double epsilon, double r0LogSd) {
        Map<Compartment, Double> compartments = new EnumMap<>(Compartment.class);
        for (Compartment compartment : Compartment.values()) {
            compartments.put(compartment, state[compartment.index()]);
        }
        return new Snapshot(rates, compartments, beta, epsilon, r0LogSd);
    }

    public Uncertain r0() {
        return new Uncertain(new Equations(rates).r0(beta, epsilon), r0LogSd);
    }

    public Uncertain rt() {
        return r0().times(new Equations(rates).susceptibility(Equations.state(compartments)));
    }
}
