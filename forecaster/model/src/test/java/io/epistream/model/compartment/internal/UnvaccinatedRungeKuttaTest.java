package io.epistream.model.compartment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.ode.Dynamics;
import io.epistream.model.ode.RungeKutta;
import io.epistream.model.parameter.Parameters;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UnvaccinatedRungeKuttaTest {
    @Test
    void shouldGiveWhatTheGeneralIntegratorGivesForTheEquations() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            Parameters<Rate> rates = Parameters.defaults(Rate.class);
            for (Rate rate : Rate.values()) {
                rates = rates.with(rate, 0.01 + 0.4 * random.nextDouble());
            }
            Equations equations = new Equations(rates);
            double[] general = Equations.state(Map.of(Compartment.S, 0.9, Compartment.E, 0.01, Compartment.R, 0.09));
            double[] own = general.clone();
            Dynamics dynamics = (time, state, slope) -> {
                equations.slope(state, 1 + time, 0.2, slope);
                Equations.addFlows(state, 0, 0, 0, (1 + time) * 0.001, slope);
            };
            for (int step = 0; step < 100; step++) {
                new RungeKutta(Equations.DIMENSION).step(dynamics, general, 0, 0.5);
                new UnvaccinatedRungeKutta(rates, 0.2).step(own, 0.5, 1, 1.25, 1.5, 0.001);
            }

            assertThat(own).containsExactly(general, within(1e-12));
        }
    }
}
