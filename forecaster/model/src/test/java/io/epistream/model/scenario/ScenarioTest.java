package io.epistream.model.scenario;

import static io.epistream.model.compartment.Compartment.E;
import static io.epistream.model.compartment.Compartment.L;
import static io.epistream.model.compartment.Compartment.S;
import static io.epistream.model.compartment.Compartment.V;
import static io.epistream.model.scenario.Change.Days.startingOn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.ode.Schedule;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Course.Reading;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScenarioTest {
    private static final Parameters<Rate> RATES = Parameters.defaults(Rate.class);
    private static final Map<Compartment, Double> SEEDED = Map.of(S, 0.9999, E, 0.0001);

    private static Trajectory run(double beta, Map<Compartment, Double> start, Change... changes) {
        return new MainModel(RATES, start, Schedule.constant(beta), Schedule.constant(0.171), 1e6)
                .run(new Scenario("test", changes), 300, Trajectory.QUICK);
    }

    @Test
    void shouldConservePeopleAndKeepThemPositiveUnderAnyCombination() {
        Random random = new Random(9);
        for (int trial = 0; trial < 100; trial++) {
            List<Change> changes = List.of(
                    new Change.Contact(days(random), 3 * random.nextDouble()),
                    new Change.Testing(days(random), 20 * random.nextDouble()),
                    new Change.Detection(days(random), random.nextDouble(), 1 + random.nextInt(100)),
                    new Change.Waning(days(random), 1 + random.nextInt(300)),
                    new Change.Vaccination(
                            days(random),
                            random.nextDouble(),
                            2 * random.nextDouble(),
                            random.nextDouble(),
                            random.nextDouble()),
                    new Change.Confinement(
                            days(random), random.nextDouble(), 2 * random.nextDouble(), 2 * random.nextDouble()),
                    new Change.Strain(days(random), 3 * random.nextDouble(), 1 + random.nextInt(100)),
                    new Change.Imports(days(random), 1e4 * random.nextDouble()),
                    new Change.Quarantine(days(random), random.nextDouble(), 1e-4, 1e-6, 2));
            Trajectory run = run(
                    3 * random.nextDouble(),
                    SEEDED,
                    changes.stream().filter(change -> random.nextBoolean()).toArray(Change[]::new));
            for (int day = 0; day < run.days(); day++) {
                // A negative compartment reads as zero, so it would show as a sum above 1.
                double sum = 0;
                for (Compartment compartment : Compartment.values()) {
                    sum += run.compartment(day, compartment.index());
                }
                assertThat(sum).isCloseTo(1, within(1e-9));
            }
        }
    }

    private static Change.Days days(Random random) {
        int from = random.nextInt(150);
        return new Change.Days(from, from + 1 + random.nextInt(200));
    }

    @Test
    void shouldChangeContactFromOneDayUntilAnother() {
        Trajectory run = run(0.5, SEEDED, new Change.Contact(new Change.Days(10, 20), 0.7));
        double r0 = run.on(0).r0();
        assertThat(List.of(9, 10, 19, 20).stream()
                        .map(day -> Math.round(100 * run.on(day).r0() / r0)))
                .containsExactly(100L, 70L, 70L, 100L);
    }

    @Test
    void shouldStopVaccinatingAtTheCoverage() {
        Trajectory run =
                run(0, SEEDED, new Change.Vaccination(startingOn(5), 0.9, 0.02, Double.POSITIVE_INFINITY, 0.6));
        assertThat(run.compartment(15, V.index())).isCloseTo(1 - Math.exp(-0.2), within(1e-4));
        assertThat(run.compartment(299, V.index())).isCloseTo(0.6, within(1e-6));
    }

    @Test
    void shouldConfineAShareAndReleaseIt() {
        Trajectory run = run(0, SEEDED, new Change.Confinement(new Change.Days(0, 50), 0.4, 0.2, 0.1));
        assertThat(run.compartment(50, L.index())).isCloseTo(0.4, within(1e-6));
        assertThat(run.compartment(60, L.index())).isCloseTo(0.4 * Math.exp(-1), within(1e-5));
    }

    @Test
    void shouldLetAStrainTakeOver() {
        Trajectory run = run(0.5, SEEDED, new Change.Strain(startingOn(20), 2, 60));
        double r0 = run.on(0).r0();
        assertThat(List.of(20, 50, 80).stream()
                        .map(day -> Math.round(100 * run.on(day).r0() / r0)))
                .containsExactly(101L, 150L, 199L);
    }

    @Test
    void shouldSeedAnOutbreakWithImportedCases() {
        Trajectory run = run(0, Map.of(S, 1.0), new Change.Imports(new Change.Days(10, 30), 5));
        assertThat(run.last().infections() * 1e6).isCloseTo(100, within(1e-6));
    }

    @Test
    void shouldHoldCasesDownByQuarantine() {
        Trajectory run = run(0.8, SEEDED, new Change.Quarantine(startingOn(0), 0.2, 1e-4, 1e-5, 1));
        assertThat(run.switchDays()).hasSizeGreaterThan(3);
        assertThat(run.on(run.peakDay()).active()).isLessThan(0.003);
    }

    @Test
    void shouldBringRtTo1WithEachEffort() {
        Snapshot snapshot = new Snapshot(RATES, Map.of(S, 0.9, Compartment.R, 0.1), 0.62, 0.171, 0.1);
        Equations equations = new Equations(RATES);
        Effort effort = Effort.toControl(snapshot);
        assertThat(0.9 * equations.r0(0.62 * (1 - effort.contactCut()), 0.171)).isCloseTo(1, within(1e-9));
        assertThat(0.9 * equations.r0(0.62, effort.testingRate())).isCloseTo(1, within(1e-6));
        double vaccinated = 0.9 * effort.vaccineCoverage();
        assertThat(new Snapshot(RATES, Map.of(S, 0.9 - vaccinated, V, vaccinated), 0.62, 0.171, 0.1)
                        .rt()
                        .value())
                .isCloseTo(1, within(1e-9));

        Effort hopeless = Effort.toControl(new Snapshot(RATES, Map.of(S, 1.0), 6, 0.171, 0.1));
        assertThat(hopeless.testingRate()).isNull();
        assertThat(hopeless.vaccineCoverage()).isNull();
    }

    @Test
    @SuppressWarnings("deprecation")
    void shouldProjectQuicklyAlmostAsPreciselyAndBandTheEndsOfR0sInterval() {
        BandedRun run = BandedRun.of(new Snapshot(RATES, SEEDED, 0.7, 0.171, 0.1), 1e6, Scenario.BASELINE, 700);
        Trajectory precise = precise(0.7);
        for (int day = 20; day < 700; day++) {
            assertThat(run.central().on(day).active()).isCloseTo(precise.on(day).active(), withinPercentage(0.1));
        }
        // Before any run has peaked, the edges are the runs at the 5% and 95% quantiles of the contact rate.
        assertThat(run.lower(30, Reading::active))
                .isCloseTo(precise(0.7 * Math.exp(-0.1645)).on(30).active(), withinPercentage(0.5));
        assertThat(run.upper(30, Reading::active))
                .isCloseTo(precise(0.7 * Math.exp(0.1645)).on(30).active(), withinPercentage(0.5));
    }

    private static Trajectory precise(double beta) {
        return new MainModel(RATES, SEEDED, Schedule.constant(beta), Schedule.constant(0.171), 1e6)
                .run(Scenario.BASELINE, 700, Trajectory.PRECISE);
    }
}
