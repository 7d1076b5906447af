package io.epistream.model.track;

import static io.epistream.model.track.Towns.POPULATION;
import static io.epistream.model.track.Towns.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.alert.AlertRule;
import io.epistream.model.alert.Lookout;
import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.alert.Watch;
import io.epistream.model.compartment.Compartment;
import io.epistream.model.estimate.EstimateBasis;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.estimate.Status;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.internal.ProjectionBand;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.Disease;
import io.epistream.model.source.HolidayCalendar;
import io.epistream.model.source.SourceTraits;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** R0 against Rt, in towns where infection and vaccination protect people. */
class ImmunityTest {
    private static final double[] FLU_GENERATION = Towns.kernel(3.2, 1.6);
    private static final SourceTraits FLU = SourceTraits.of(Disease.INFLUENZA);

    private final Towns towns = new Towns(3);

    /** Six winters of a renewal process that uses up the susceptible, who return after 500 days on average. */
    private static final class Winters {
        static final int DAYS = 7 * 313;
        final double[] infections = new double[DAYS];
        final double[] immune = new double[DAYS];

        Winters(double meanR0) {
            for (int day = 1; day < DAYS; day++) {
                double r0 = meanR0 * (1 + 0.12 * Math.cos(2 * Math.PI * (day - 220) / 365));
                infections[day] =
                        (1 - immune[day - 1]) * (r0 * Towns.convolved(infections, FLU_GENERATION, day) + 4e-6);
                immune[day] = immune[day - 1] * (1 - 1 / 500.0) + infections[day];
            }
        }
    }

    private List<ReportedDay> admissions(Winters winters, double ratio) {
        return towns.weekly(
                Arrays.stream(winters.infections)
                        .map(share -> share * POPULATION * ratio)
                        .toArray(),
                Count.NEW_ADMISSIONS,
                1);
    }

    private static Update estimate(List<ReportedDay> days, SourceTraits traits) {
        return Tracker.estimate(Towns.news(POPULATION, days, SourceNews.of(traits)), ModelSettings.DEFAULT);
    }

    private static Snapshot snapshot(Update update) {
        assertThat(update.estimate().status()).as(update.estimate().reason()).isEqualTo(Status.OK);
        return update.estimate().fit().snapshot();
    }

    private static SourceTraits stating(Disease disease, Double efficacy, Double immuneShare) {
        return new SourceTraits(
                disease,
                null,
                null,
                0,
                HolidayCalendar.WESTERN,
                null,
                false,
                SourceTraits.Labels.NONE,
                efficacy,
                immuneShare);
    }

    @ParameterizedTest
    @CsvSource({"1.15, 0.007", "1.3, 0.007", "1.2, 0.004", "1.2, 0.009"})
    void shouldGiveAShortAndALongFileTheSameR0AllYear(double meanR0, double admissionRatio) {
        List<ReportedDay> weeks = admissions(new Winters(meanR0), admissionRatio);
        for (int end = 260; end < 312; end += 6) {
            assertThat(snapshot(estimate(weeks.subList(end - 17, end), FLU))
                            .r0()
                            .value())
                    .as("week %d", end)
                    .isCloseTo(
                            snapshot(estimate(weeks.subList(100, end), FLU))
                                    .r0()
                                    .value(),
                            withinPercentage(8));
        }
    }

    @Test
    void shouldCountTheLastYearsInfectionsAndTheImmune() {
        Winters winters = new Winters(1.2);
        List<ReportedDay> weeks = admissions(winters, 0.007);
        for (int end = 260; end < 312; end += 7) {
            EstimateBasis basis =
                    estimate(weeks.subList(100, end), FLU).estimate().basis();

            assertThat(basis.infectedShare52Weeks())
                    .isCloseTo(
                            Arrays.stream(winters.infections, 7 * (end - 52), 7 * end)
                                    .sum(),
                            withinPercentage(5));
            assertThat(basis.immuneShare()).isCloseTo(winters.immune[7 * end - 1], within(0.05));
        }
    }

    @Test
    void shouldWidenR0AndNotRtByWhatIsAssumedOfImmunity() {
        List<ReportedDay> weeks =
                towns.weekly(Towns.expected(day -> 1.05, 140, 200, FLU_GENERATION), Count.NEW_ADMISSIONS, 1);
        Update usual = Towns.load(weeks, FLU);
        Snapshot naive = snapshot(Towns.load(weeks, stating(Disease.INFLUENZA, null, 0.0)));

        assertThat(snapshot(usual).rt().value()).isCloseTo(naive.rt().value(), withinPercentage(1));
        assertThat(snapshot(usual).rt().logSd()).isCloseTo(naive.rt().logSd(), withinPercentage(5));
        assertThat(snapshot(usual).r0().logSd()).isGreaterThan(1.4 * naive.r0().logSd());
        assertThat(Towns.history(usual))
                .filteredOn(day -> day.fitted() != null)
                .hasSizeGreaterThan(100)
                .allSatisfy(day -> assertThat(day.fitted().r0().logSd())
                        .isGreaterThan(Math.max(day.fitted().rt().logSd(), 0.07)));
    }

    @Test
    void shouldStartFromAStatedShareHoweverHigh() {
        double[] cases = new double[200];
        Arrays.fill(cases, 20);
        Update update = estimate(towns.daily(cases), stating(Disease.MEASLES, null, 0.93));

        assertThat(rt(update)).isCloseTo(1, within(0.15));
        assertThat(snapshot(update).r0().value() / rt(update)).isCloseTo(1 / 0.07, withinPercentage(1));
        assertThat(rt(estimate(towns.daily(cases), stating(Disease.MEASLES, null, 1.0))))
                .isCloseTo(1, within(0.2));
    }

    @Test
    void shouldRaiseNoR0AlertUntilAdmissionsRise() {
        Map<Measure, Watch> below =
                Map.of(Measure.R0, new Watch(Side.BELOW, null), Measure.RT, new Watch(Side.BELOW, null));
        for (double truth : new double[] {0.92, 1.1}) {
            Update update = estimate(
                    towns.weekly(Towns.expected(day -> truth, 98, 100, FLU_GENERATION), Count.NEW_ADMISSIONS, 1), FLU);

            assertThat(snapshot(update).r0().probabilityAbove(1)).isGreaterThan(0.8);
            assertThat(Lookout.after(below, update.estimate(), AlertRule.DEFAULT)
                            .crossings())
                    .hasSize(truth > 1 ? 2 : 0);
        }
    }

    /** Three in five are vaccinated from day 60 to day 180, at an R0 of 1.4. Each cohort loses a tenth of its protection in 60 days. */
    private List<ReportedDay> campaign(int days, IntFunction<Map<Count, Long>> doses) {
        double[] cases = Towns.expected(
                day -> 1.4
                        * (1
                                - 0.8
                                        * IntStream.range(60, Math.min(day, 180))
                                                .mapToDouble(given -> 0.005 * Math.pow(0.9, (day - given) / 60.0))
                                                .sum()),
                days,
                300,
                Towns.kernel(8.5, 6.5));
        double scale = 2000 / Arrays.stream(cases).max().orElseThrow();
        return Towns.rows(days, day -> {
            Map<Count, Long> counts = new EnumMap<>(Count.class);
            counts.putAll(doses.apply(day));
            counts.put(Count.NEW_CASES, towns.count(scale * cases[day]));
            return counts;
        });
    }

    private static long vaccinatedBy(int day) {
        return POPULATION / 200 * Math.max(Math.min(day, 180) - 60, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {150, 200, 300})
    void shouldNotReadACampaignAsFewerContacts(int days) {
        SourceTraits traits = stating(null, 0.8, null);
        Update without = estimate(campaign(days, day -> Map.of()), traits);
        List<IntFunction<Map<Count, Long>>> forms = List.of(
                day -> Map.of(Count.TOTAL_VACCINATED, vaccinatedBy(day)),
                day -> day % 7 == 2
                        ? Map.of(Count.NEW_VACCINATED, vaccinatedBy(day) - vaccinatedBy(day - 7))
                        : Map.of(),
                day -> day >= 100 && day <= 185
                        ? Map.of(Count.TOTAL_VACCINATED, day == 120 ? 0 : vaccinatedBy(day))
                        : Map.of());

        assertThat(snapshot(without).r0().value()).isLessThan(1.1);
        for (IntFunction<Map<Count, Long>> doses : forms) {
            Update update = estimate(campaign(days, doses), traits);

            assertThat(snapshot(update).r0().value()).isCloseTo(1.4, withinPercentage(9));
            assertThat(rt(update)).isCloseTo(rt(without), within(0.1));
        }
    }

    @Test
    void shouldStartAWhatIfFromThoseVaccinatedAlready() {
        Snapshot snapshot = snapshot(estimate(
                campaign(200, day -> Map.of(Count.TOTAL_VACCINATED, vaccinatedBy(day))), stating(null, 0.6, null)));
        Scenario noMoreDoses =
                new Scenario("better vaccine", new Change.Vaccination(Change.Days.startingOn(5), 0.9, 0, 1, 1));
        ProjectionBand baseline = new ProjectionBand(snapshot, POPULATION, Scenario.BASELINE, 61);
        double[] vaccinated = baseline.compartment(Compartment.V);

        assertThat(vaccinated[0]).isBetween(0.45, 0.6);
        assertThat(vaccinated[60] / vaccinated[0]).isCloseTo(0.9, within(0.01));
        assertThat(new ProjectionBand(snapshot, POPULATION, noMoreDoses, 61).newCases.central[60])
                .isCloseTo(baseline.newCases.central[60], withinPercentage(1));
    }

    @Test
    void shouldAddEachSeasonsDosesWhereTheirTotalStartsAgain() {
        Update restarting = estimate(
                campaign(
                        200,
                        day -> Map.of(Count.TOTAL_VACCINATED, vaccinatedBy(day) - (day > 120 ? vaccinatedBy(120) : 0))),
                Towns.OWN_TABLE);
        Update running =
                estimate(campaign(200, day -> Map.of(Count.TOTAL_VACCINATED, vaccinatedBy(day))), Towns.OWN_TABLE);

        assertThat(restarting.estimate().basis().immuneShare())
                .isCloseTo(running.estimate().basis().immuneShare(), within(0.005))
                .isGreaterThan(0.4);
    }

    @Test
    void shouldEndAtTheSameImmunityHoweverTheDaysArrived() {
        List<ReportedDay> days =
                campaign(260, day -> day % 7 == 2 ? Map.of(Count.TOTAL_VACCINATED, vaccinatedBy(day)) : Map.of());
        SourceTraits traits = stating(null, 0.8, 0.1);
        MemoryState state = new MemoryState();
        Update last = null;
        for (int from = 0; from < days.size(); from += 13) {
            last = Tracker.update(
                    state,
                    Towns.news(POPULATION, days.subList(from, from + 13), SourceNews.of(traits)),
                    ModelSettings.DEFAULT);
            state.store(last);
        }
        EstimateBasis atOnce = Towns.load(days, traits).estimate().basis();

        assertThat(last.estimate().basis().immuneShare()).isCloseTo(atOnce.immuneShare(), within(1e-4));
        assertThat(last.estimate().basis().infectedShare52Weeks()).isEqualTo(atOnce.infectedShare52Weeks());
    }
}
