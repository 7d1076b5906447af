package io.epistream.model.seiar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.fit.CurveFit;
import io.epistream.model.fit.Unknown;
import io.epistream.model.ode.Equilibrium;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.study.DailyCasesFit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Expected values were computed with SciPy from the same equations. */
class SeiarTest {
    private final Seiar italy =
            new Seiar(Parameters.defaults(SeiarRate.class), Map.of("S", 0.9992, "I", 0.0004, "A", 0.0004));

    private static Scenario vaccine(double coverage, double efficacy) {
        return new Scenario("vaccine", List.of(), Map.of("vaccineCoverage", coverage, "vaccineEfficacy", efficacy));
    }

    @Test
    void shouldGiveItalysR0AndPeak() {
        Trajectory run = italy.run(Scenario.BASELINE, 100, Trajectory.PRECISE);
        assertThat(run.on(0).r0()).isCloseTo(29.1254, within(5e-5));
        assertThat(run.peakDay()).isEqualTo(34);
        assertThat(run.on(34).active()).isCloseTo(0.34625, within(1e-5));
    }

    @Test
    void shouldHaveAStableEndemicStateAndAnUnstableDiseaseFreeOne() {
        List<Equilibrium> states = italy.equilibria(Scenario.BASELINE);
        assertThat(states).extracting(Equilibrium::isStable).containsExactly(false, true);
        assertThat(states.get(1).state().get("S")).isCloseTo(0.034334, within(5e-7));
        assertThat(states.get(1).state().get("E")).isCloseTo(0.013601, within(5e-7));
    }

    @Test
    void shouldSolveForTheEndemicStateUnderVaccination() {
        Map<String, Double> endemic = italy.equilibria(vaccine(0.5, 0.5)).get(1).state();
        Map.of("S", 0.0174618, "V", 0.0337451, "E", 0.0133633, "I", 0.0084704, "A", 0.0047328)
                .forEach((letter, share) ->
                        assertThat(endemic.get(letter)).as(letter).isCloseTo(share, within(5e-8)));
    }

    @Test
    void shouldBecomeDiseaseFreeJustPastTheCoverageNeeded() {
        double needed = italy.analysis(vaccine(0, 0.99)).get("coverageNeeded");
        assertThat(italy.equilibria(vaccine(needed + 0.001, 0.99)))
                .extracting(Equilibrium::isStable)
                .containsExactly(true);
        assertThat(italy.equilibria(vaccine(needed - 0.001, 0.99)))
                .extracting(Equilibrium::isStable)
                .containsExactly(false, true);
    }

    @Test
    void shouldRecoverItsRatesFromDailyCases() {
        double[] cases = italy.run(Scenario.BASELINE, 90, Trajectory.PRECISE).series(Course.Reading::newCases);
        DailyCasesFit fit = new DailyCasesFit(
                italy,
                List.of(new Unknown("symptomaticContactRate", 1, 0.1, 10), new Unknown("incubationRate", 0.2, 0.01, 1)),
                1);
        double[] values = new CurveFit(fit.unknowns(), fit.curve(90), cases).values();
        assertThat(values[0]).isCloseTo(2.55, withinPercentage(0.1));
        assertThat(values[1]).isCloseTo(0.07, withinPercentage(0.1));
    }
}
