package io.epistream.model.scenario.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.ode.Schedule;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionBandTest {
    @ParameterizedTest
    @CsvSource({"1.3, 0.15", "1.0, 0.1", "2.0, 0.2", "0.8, 0.1"})
    void shouldHoldNineInTenOfTheRunsThatR0Allows(double r0, double logSd) {
        Parameters<Rate> rates = Parameters.defaults(Rate.class);
        double beta = r0 / new Equations(rates).r0(1, 0.171);
        Map<Compartment, Double> state = Map.of(Compartment.S, 0.999, Compartment.E, 0.001);
        ProjectionBand band =
                new ProjectionBand(new Snapshot(rates, state, beta, 0.171, logSd), 1e6, Scenario.BASELINE, 700);
        Random random = new Random(1);
        int held = 0;
        for (int draw = 0; draw < 400; draw++) {
            Schedule contact = Schedule.constant(beta * Math.exp(logSd * random.nextGaussian()));
            Trajectory run = new MainModel(rates, state, contact, Schedule.constant(0.171), 1e6)
                    .run(Scenario.BASELINE, 700, Trajectory.QUICK);
            for (int day = 1; day < 700; day++) {
                double cases = run.on(day).newCases();
                held += cases >= band.newCases.lower[day] && cases <= band.newCases.upper[day] ? 1 : 0;
            }
        }

        assertThat(held / (400.0 * 699)).isBetween(0.86, 0.94);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1.1, 2.0})
    void shouldGiveTheEdgesThatDailyStepsGive(double r0) {
        Parameters<Rate> rates = Parameters.defaults(Rate.class);
        Snapshot snapshot = new Snapshot(
                rates,
                Map.of(Compartment.S, 0.999, Compartment.E, 0.001),
                r0 / new Equations(rates).r0(1, 0.171),
                0.171,
                0.15);
        // A rate that is set to its own value changes nothing, but takes the general way.
        Scenario same = new Scenario("same", List.of(), Map.of("waningRate", rates.get(Rate.WANING_RATE)));

        ProjectionBand.Banded quick = new ProjectionBand(snapshot, 1e6, Scenario.BASELINE, 700).newCases;
        ProjectionBand.Banded daily = new ProjectionBand(snapshot, 1e6, same, 700).newCases;

        for (int day = 1; day < 700; day++) {
            assertThat(quick.upper[day] / daily.upper[day]).isBetween(0.97, 1.03);
            assertThat(quick.lower[day] / daily.lower[day]).isBetween(0.97, 1.03);
        }
    }
}
