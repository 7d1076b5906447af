package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.internal.disease.Renewal;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.source.GammaDays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model on one day: all that is needed to run it forward.
 *
 * @param rates the constants, with the fitted death rate
 * @param compartments fractions of the population
 * @param beta the contact rate, per day
 * @param epsilon the testing rate, per day
 * @param r0LogSd the standard deviation of log R0 as the rates give it, and so of log β, if the immunity is known
 * @param generationTime the one that R0 and Rt are stated for; null for that of the rates
 * @param immunityLogSd the standard deviation of log(S + φV), which adds to R0's error and not to Rt's
 */
public record Snapshot(
        Parameters<Rate> rates,
        Map<Compartment, Double> compartments,
        double beta,
        double epsilon,
        double r0LogSd,
        @Nullable GammaDays generationTime,
        double immunityLogSd) {
    public Snapshot {
        compartments = Map.copyOf(compartments);
    }

    public Snapshot(
            Parameters<Rate> rates,
            Map<Compartment, Double> compartments,
            double beta,
            double epsilon,
            double r0LogSd) {
        this(rates, compartments, beta, epsilon, r0LogSd, null);
    }

    public Snapshot(
            Parameters<Rate> rates,
            Map<Compartment, Double> compartments,
            double beta,
            double epsilon,
            double r0LogSd,
            @Nullable GammaDays generationTime) {
        this(rates, compartments, beta, epsilon, r0LogSd, generationTime, 0);
    }

    /** The same model, with its immunity this uncertain. */
    public Snapshot withImmunityLogSd(double logSd) {
        return new Snapshot(rates, compartments, beta, epsilon, r0LogSd, generationTime, logSd);
    }

    /** The same model, with R0 and Rt stated for another generation time. */
    public Snapshot with(@Nullable GammaDays stated) {
        return new Snapshot(rates, compartments, beta, epsilon, r0LogSd, stated, immunityLogSd);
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
        Uncertain r0 = generationTime == null
                ? new Uncertain(new Equations(rates).r0(beta, epsilon), r0LogSd)
                : rt().times(1 / susceptibility());
        return r0.widened(immunityLogSd);
    }

    public Uncertain rt() {
        Uncertain own = new Uncertain(new Equations(rates).r0(beta, epsilon), r0LogSd).times(susceptibility());
        return generationTime == null ? own : new Renewal(rates, epsilon).restated(own, generationTime);
    }

    /** S + φV. */
    double susceptibility() {
        return new Equations(rates).susceptibility(Equations.state(compartments));
    }
}
