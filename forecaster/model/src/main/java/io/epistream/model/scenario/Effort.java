package io.epistream.model.scenario;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Snapshot;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * What would bring Rt to 1, each measure taken alone. Where it is at most 1 already, nothing has to change.
 *
 * @param contactCut as a fraction
 * @param testingRate ε per day; null when none suffices, as people with symptoms still infect others
 * @param vaccineCoverage the fraction of the susceptible to vaccinate; null when all of them would not suffice
 */
public record Effort(
        double contactCut,
        @Nullable Double testingRate,
        @Nullable Double vaccineCoverage) {
    /** Per day: diagnosis within a quarter of an hour. */
    private static final double MAX_TESTING_RATE = 100;

    public static Effort toControl(Snapshot snapshot) {
        double rt = snapshot.rt().value();
        if (rt <= 1) {
            return new Effort(0, snapshot.epsilon(), 0.0);
        }
        Equations equations = new Equations(snapshot.rates());
        double perR0 = equations.susceptibility(Equations.state(snapshot.compartments()));
        UnivariateFunction excess = epsilon -> perR0 * equations.r0(snapshot.beta(), epsilon) - 1;
        Double testingRate = excess.value(MAX_TESTING_RATE) < 0
                ? new BrentSolver(1e-9).solve(200, excess, snapshot.epsilon(), MAX_TESTING_RATE)
                : null;
        double cut = 1 - 1 / rt;
        // Those in V add to Rt too, but cannot be vaccinated again.
        double unvaccinated = snapshot.compartments().getOrDefault(Compartment.S, 0.0) / perR0;
        double coverage = cut / unvaccinated / snapshot.rates().get(Rate.VACCINE_EFFICACY);
        return new Effort(cut, testingRate, coverage <= 1 ? coverage : null);
    }
}
