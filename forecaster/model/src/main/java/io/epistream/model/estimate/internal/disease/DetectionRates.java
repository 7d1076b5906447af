package io.epistream.model.estimate.internal.disease;

import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;

/**
 * The rates at another level of detection. Diagnosis (ε, θ and λ) is multiplied by a factor, and recovery without a
 * diagnosis (γ and η) makes up the difference. So people stay infectious for as long as before, and the share detected
 * changes by exactly that factor.
 */
public final class DetectionRates {
    private DetectionRates() {}

    /** The share of infections that these rates diagnose. */
    public static double share(Parameters<Rate> rates) {
        Equations equations = new Equations(rates);
        double epsilon = rates.get(Rate.TESTING_RATE);
        return equations.newCases(equations.occupancy(0, epsilon), epsilon);
    }

    /** The factor at which nobody in A or nobody in I would recover undiagnosed. */
    public static double maxFactor(Parameters<Rate> rates) {
        double diagnosis = rates.get(Rate.DIAGNOSIS_RATE) + rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE);
        return 1
                + 0.99
                        * Math.min(
                                rates.get(Rate.ASYMPTOMATIC_RECOVERY_RATE) / rates.get(Rate.TESTING_RATE),
                                rates.get(Rate.SYMPTOMATIC_RECOVERY_RATE) / diagnosis);
    }

    /** The rates with detection multiplied by a factor of at most {@link #maxFactor}. */
    public static Parameters<Rate> scaled(Parameters<Rate> rates, double factor) {
        if (factor == 1) {
            return rates;
        }
        double epsilon = rates.get(Rate.TESTING_RATE);
        double theta = rates.get(Rate.DIAGNOSIS_RATE);
        double lambda = rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE);
        Parameters<Rate> scaled = bounded(rates, Rate.TESTING_RATE, factor * epsilon);
        scaled = bounded(scaled, Rate.DIAGNOSIS_RATE, factor * theta);
        scaled = bounded(scaled, Rate.SYMPTOMATIC_CRITICAL_RATE, factor * lambda);
        scaled = bounded(
                scaled,
                Rate.ASYMPTOMATIC_RECOVERY_RATE,
                rates.get(Rate.ASYMPTOMATIC_RECOVERY_RATE) + (1 - factor) * epsilon);
        return bounded(
                scaled,
                Rate.SYMPTOMATIC_RECOVERY_RATE,
                rates.get(Rate.SYMPTOMATIC_RECOVERY_RATE) + (1 - factor) * (theta + lambda));
    }

    private static Parameters<Rate> bounded(Parameters<Rate> rates, Rate rate, double value) {
        return rates.with(rate, inRange(rate, value));
    }

    static double inRange(Rate rate, double value) {
        return Math.max(rate.definition().min(), Math.min(rate.definition().max(), value));
    }
}
