package io.epistream.model.seirs;

import static io.epistream.model.scenario.Change.Days.startingOn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.ode.Equilibrium;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Expected values were computed with SciPy from the same equations. */
class SeirsTest {

    private static Seirs model(double beta, double detection, double exposed) {
        return new Seirs(
                Parameters.defaults(SeirsRate.class)
                        .with(Map.of("contactRate", beta, "identificationRate", detection, "isolationRate", detection)),
                Map.of("S", 1 - exposed, "E", exposed));
    }

    private static List<Integer> switches(double offAt, double shrink) {
        Scenario quarantine =
                new Scenario("quarantine", new Change.Quarantine(startingOn(0), 0.12 / 0.25, 1e-4, offAt, shrink));
        return model(0.25, 0.2, 1e-5).run(quarantine, 450, Trajectory.PRECISE).switchDays();
    }

    @Test
    void shouldGiveR0TheEndemicStateAndTheThresholds() {
        Seirs model = model(0.5, 0.2, 0.001);
        Map<String, Double> analysis = model.analysis(Scenario.BASELINE);
        assertThat(analysis.get("r0")).isCloseTo(3.19945, within(5e-6));
        assertThat(analysis.get("thresholdContactRate")).isCloseTo(0.156277, within(5e-7));
        assertThat(analysis.get("criticalContactRate")).isCloseTo(0.554187, within(5e-7));
        List<Equilibrium> states = model.equilibria(Scenario.BASELINE);
        assertThat(states).extracting(Equilibrium::isStable).containsExactly(false, true);
        Map.of("S", 0.312554, "E", 0.180907, "I", 0.133300, "R", 0.373239)
                .forEach((letter, share) ->
                        assertThat(states.get(1).state().get(letter)).as(letter).isCloseTo(share, within(5e-7)));
        assertThat(model(0.156, 0.2, 0.001).equilibria(Scenario.BASELINE))
                .extracting(Equilibrium::isStable)
                .containsExactly(true);
    }

    @Test
    void shouldSwitchQuarantineOnAndOff() {
        assertThat(switches(1e-7, 1)).containsExactly(39, 190, 252, 403);
        List<Integer> deeper = switches(1e-9, 1);
        assertThat(deeper.get(2) - deeper.get(1)).isEqualTo(104);
        assertThat(switches(1e-7, 4).get(2)).isLessThan(245);
    }

    @Test
    void shouldRaiseDetectionTowardItsTarget() {
        Trajectory run = model(0.25, 0, 1e-5)
                .run(new Scenario("rising", new Change.Detection(startingOn(0), 0.4, 90)), 100, Trajectory.PRECISE);
        assertThat(run.on(90).r0())
                .isCloseTo(
                        model(0.25, 0.4 * (1 - Math.exp(-1)), 0)
                                .analysis(Scenario.BASELINE)
                                .get("r0"),
                        within(1e-12));
    }

    @Test
    void shouldHaveClosedFormsThatAreExactWithoutIsolationAndCloseWithIt() {
        Map<String, Double> exact = model(0.5, 0, 0.001).analysis(Scenario.BASELINE);
        assertThat(exact.get("earlyRiseError")).isLessThan(1e-5);
        assertThat(exact.get("logisticAsymmetry")).isCloseTo(1, within(1e-3));
        assertThat(exact.get("logisticSpeed")).isCloseTo(0.5 - 1.0 / 14, within(1e-3));
        assertThat(model(0.5, 0.2, 0.001).analysis(Scenario.BASELINE).get("earlyRiseError"))
                .isBetween(0.001, 0.15);
        Seirs allInfected =
                new Seirs(model(0.2, 0.6, 0).rates(), Map.of("S", 0.001, "E", 0.333, "I", 0.333, "R", 0.333));
        assertThat(allInfected.analysis(Scenario.BASELINE).get("decayError")).isLessThan(0.03);
    }
}
