package io.epistream.model.track;

import static io.epistream.model.track.Towns.POPULATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.compartment.ScheduledRun;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.estimate.internal.disease.Presets;
import io.epistream.model.ode.Schedule;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.internal.ProjectionBand;
import io.epistream.model.series.Count;
import io.epistream.model.source.Disease;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.SourceTraits;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The presets' compartments against their stated ratios, and projections against the reports. */
class SeverityTest {
    private static final int DAYS = 140;

    private final Towns towns = new Towns(4);

    private static ProjectionBand projection(Update update) {
        return new ProjectionBand(update.estimate().fit().snapshot(), POPULATION, Scenario.BASELINE, 8);
    }

    @ParameterizedTest
    @EnumSource(Disease.class)
    void shouldTakeACohortThroughThePresetsOwnRatios(Disease disease) {
        Update update = Towns.load(Towns.rows(DAYS, day -> Map.of(Count.NEW_CASES, 100L)), SourceTraits.of(disease));
        Snapshot snapshot = update.estimate().fit().snapshot();
        double[] state = Equations.state(Map.of(Compartment.E, 1.0));
        ScheduledRun run = new ScheduledRun(
                new Equations(snapshot.rates()),
                state,
                Schedule.constant(0),
                Schedule.constant(snapshot.epsilon()),
                0.25);
        double daysCritical = 0;
        for (int day = 0; day < 400; day++) {
            run.advance();
            daysCritical += state[Compartment.C.index()];
        }
        double stay =
                1 / (snapshot.rates().get(Rate.DEATH_RATE) + snapshot.rates().get(Rate.CRITICAL_RECOVERY_RATE));

        assertThat(state[Equations.CASES]).isCloseTo(disease.detectedShare(), withinPercentage(1));
        Update admitted =
                Towns.load(Towns.rows(DAYS, day -> Map.of(Count.NEW_ADMISSIONS, 30L)), SourceTraits.of(disease));
        assertThat(state[Equations.CASES] * admitted.estimate().basis().admissionsPerCase())
                .isCloseTo(disease.admissionRatio(), withinPercentage(1));
        assertThat(daysCritical / stay).isCloseTo(disease.criticalRatio(), withinPercentage(2));
        assertThat(state[Compartment.D.index()]).isCloseTo(disease.fatalityRatio(), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "EBOLA, 1.5, 0.7, 0.7",
        "EBOLA, 0.8, 0.9, 0.4",
        "MEASLES, 1.2, 0.3, 0.15",
        "INFLUENZA, 1.05, 0.6, 0.03",
        "INFLUENZA, 1, 0.6, 0.1",
        "COVID, 0.97, 0.1, 0.02"
    })
    void shouldProjectOnFromTheReports(Disease disease, double rt, double admitted, double dying) {
        GammaDays generation = disease.generationTime();
        double[] cases = Towns.expected(day -> rt, DAYS, 600, Towns.kernel(generation.mean(), generation.sd()));
        double[] toDeath = Towns.kernel(8, 5);
        Update update = Towns.load(
                Towns.rows(
                        DAYS,
                        day -> Map.of(
                                Count.NEW_CASES, towns.count(cases[day]),
                                Count.NEW_ADMISSIONS, towns.count(admitted * cases[day]),
                                Count.NEW_DEATHS, towns.count(dying * Towns.convolved(cases, toDeath, day)))),
                SourceTraits.of(disease));
        ProjectionBand band = projection(update);
        double deathsPerCase = dying * Towns.convolved(cases, toDeath, DAYS - 1) / 600;

        assertThat(band.newCases.central[0] * POPULATION).isCloseTo(600, withinPercentage(8));
        assertThat(update.estimate().basis().admissionsPerCase()).isCloseTo(admitted, withinPercentage(8));
        for (int day : new int[] {0, 7}) {
            assertThat(band.newDeaths.central[day] / band.newCases.central[day])
                    .as("day %d", day)
                    .isCloseTo(deathsPerCase, withinPercentage(15));
        }
    }

    @Test
    void shouldFindMoreThanThePresetsShareWhereTheCasesWouldNotFitIntoThePopulation() {
        double[] cases = Towns.expected(day -> 1.2, 98, 40_000, Towns.kernel(3.2, 1.6));
        Update update = Towns.load(towns.daily(cases), SourceTraits.of(Disease.INFLUENZA));

        assertThat(Towns.rt(update)).isCloseTo(1.2, withinPercentage(6));
        assertThat(update.estimate().basis().detectedShare()).isGreaterThan(0.1);
    }

    @Test
    void shouldKeepTheRatesThatWereSet() {
        Parameters<Rate> set =
                Parameters.defaults(Rate.class).with(Rate.TESTING_RATE, 0.3).with(Rate.DEATH_RATE, 0.02);

        assertThat(Presets.rates(set, SourceTraits.of(Disease.INFLUENZA)).byKey())
                .containsEntry("testingRate", 0.3)
                .containsEntry("deathRate", 0.02);
    }
}
