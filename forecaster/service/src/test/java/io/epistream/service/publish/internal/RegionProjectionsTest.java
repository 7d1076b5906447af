package io.epistream.service.publish.internal;

import static io.epistream.service.publish.internal.Published.publish;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.Disease;
import io.epistream.model.track.ModelSettings;
import io.epistream.schemas.AvroSerde;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.ExpectedCourse;
import io.epistream.schemas.avro.ProjectedSeason;
import io.epistream.schemas.avro.Projection;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionProjectionsTest {
    private static final LocalDate FIRST = LocalDate.of(2018, 7, 7);
    private static final LocalDate SUMMER = LocalDate.of(2022, 8, 6);
    private static final LocalDate RISE = LocalDate.of(2022, 11, 26);
    private static final int LOW = QuantileForecast.LEVELS.indexOf(0.05);
    private static final int MEDIAN = QuantileForecast.LEVELS.indexOf(0.5);
    private static final int HIGH = QuantileForecast.LEVELS.indexOf(0.95);

    private static Published winters(LocalDate last) {
        return publish(
                Winters.POPULATION,
                Winters.REGIONS,
                region -> Winters.reports(region, Count.NEW_ADMISSIONS, FIRST, last));
    }

    private static double sum(NavigableMap<LocalDate, Double> weeks, ProjectedSeason season) {
        return weeks.subMap(season.getStart(), true, season.getEnd(), true).values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    @Test
    void shouldStartAsTheForecastDoesAndTellTheSamePeak() {
        Published region = winters(RISE);
        Projection projection = region.project(Scenario.EXPECTED);
        assertThat(region.forecast().getWeeks()).hasSize(4).allSatisfy(week -> {
            int last = (int) ChronoUnit.DAYS.between(projection.getDate(), week.getTargetEndDate());
            assertThat(projection.getNewAdmissions().getCentral().subList(last - 6, last + 1).stream()
                            .mapToDouble(Float::doubleValue)
                            .sum())
                    .isCloseTo(week.getValues().get(MEDIAN), withinPercentage(5));
        });
        ProjectedSeason season = projection.getExpected().getSeasons().get(0);
        assertThat(season.getPeakWeeks()).isEqualTo(region.forecast().getPeak().getWeeks());
        assertThat(season.getPeakHeights())
                .isEqualTo(region.forecast().getPeak().getHeights());
    }

    @Test
    void shouldForeseeMostSeasonsFromTheSummersBeforeThem() {
        NavigableMap<LocalDate, Double> truth = Winters.weeks(0, Winters.Campaign.NONE);
        List<Boolean> held = new ArrayList<>();
        for (int later = -2; later <= 1; later++) {
            for (ProjectedSeason season : winters(SUMMER.plusWeeks(52L * later))
                    .project(Scenario.EXPECTED)
                    .getExpected()
                    .getSeasons()) {
                Map.Entry<LocalDate, Double> peak = Collections.max(
                        truth.subMap(season.getStart(), season.getEnd()).entrySet(), Map.Entry.comparingByValue());
                held.add(holds(season.getTotals(), sum(truth, season)));
                held.add(holds(season.getPeakHeights(), peak.getValue()));
                held.add(holds(season.getPeakWeeks(), peak.getKey()));
                assertThat(season.getTotals().get(HIGH))
                        .isLessThan(5 * season.getTotals().get(LOW));
            }
        }

        assertThat(Collections.frequency(held, true)).isGreaterThanOrEqualTo(18);
    }

    private static <T extends Comparable<? super T>> boolean holds(List<T> quantiles, T value) {
        return quantiles.get(LOW).compareTo(value) <= 0 && value.compareTo(quantiles.get(HIGH)) <= 0;
    }

    @Test
    void shouldSayWhatItRestsOnAndTheChanceOfPassingALevel() {
        Published region = winters(SUMMER);
        ExpectedCourse course = region.project(Scenario.EXPECTED).getExpected();
        assertThat(course.getRestsOn()).isEqualTo("four earlier seasons");
        double level = course.getSeasons().get(1).getPeakHeights().get(QuantileForecast.LEVELS.indexOf(0.8));
        assertThat(new RegionProjections(region.estimate(), region.forecast(), ModelSettings.DEFAULT)
                        .of(Scenario.EXPECTED, 700, level)
                        .orElseThrow()
                        .getExpected()
                        .getSeasons()
                        .get(1)
                        .getChanceAbove())
                .isCloseTo(0.2, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0.4, true", "0.05, 0.5, true", "0.1, 0.5, false"})
    void shouldHoldWhatACampaignAvertsInItsInterval(double coverage, double efficacy, boolean fitted) {
        Published region = winters(SUMMER);
        if (!fitted) {
            region.estimate().setModel(null);
        }
        int from = 30;
        int days = 60;
        Change vaccination = new Change.Vaccination(
                new Change.Days(from, from + 2 * days),
                efficacy,
                coverage / days / 0.8,
                Double.POSITIVE_INFINITY,
                coverage);
        ProjectedSeason season = region.project(new Scenario("campaign", List.of(vaccination), Map.of(), true))
                .getExpected()
                .getSeasons()
                .get(0);
        double without = sum(Winters.weeks(0, Winters.Campaign.NONE), season);
        double averted = without
                - sum(Winters.weeks(0, new Winters.Campaign(SUMMER.plusDays(from), days, coverage, efficacy)), season);

        assertThat(averted)
                .isBetween(season.getAverted().get(LOW), season.getAverted().get(HIGH));
        double expected = region.project(Scenario.EXPECTED)
                .getExpected()
                .getSeasons()
                .get(0)
                .getTotals()
                .get(MEDIAN);
        assertThat(season.getAverted().get(MEDIAN) / expected).isCloseTo(averted / without, withinPercentage(40));
    }

    @Test
    void shouldGiveTheExpectedBackWhenNothingChanges() {
        Published region = winters(RISE);
        Projection expected = region.project(Scenario.EXPECTED);
        Change idle = new Change.Contact(Change.Days.startingOn(0), 1);
        Projection same = region.project(new Scenario("same", List.of(idle), Map.of(), true));
        assertThat(same.getNewAdmissions()).isEqualTo(expected.getNewAdmissions());
        assertThat(same.getExpected().getSeasons().get(1).getTotals())
                .isEqualTo(expected.getExpected().getSeasons().get(1).getTotals());
        assertThat(same.getExpected().getAverted()).containsOnly(0.0);
        assertThat(same.getCompartments().values().stream()
                        .mapToDouble(people -> people.get(699))
                        .sum())
                .isCloseTo(Winters.POPULATION, withinPercentage(0.01));
    }

    @Test
    void shouldProjectARateWithoutAPopulationAndSayWhatAWhatIfAssumes() {
        Published region = publish(null, 2, place -> Winters.reports(place, Count.INCIDENCE, FIRST, RISE));
        RegionProjections projections =
                new RegionProjections(region.estimate(), region.forecast(), ModelSettings.DEFAULT);
        assertThat(projections.of(Scenario.BASELINE)).isEmpty();
        assertThat((double) projections
                        .of(Scenario.EXPECTED)
                        .orElseThrow()
                        .getExpected()
                        .getWeeks()
                        .getCentral()
                        .get(1))
                .isCloseTo(region.forecast().getWeeks().get(0).getValues().get(MEDIAN), withinPercentage(5));
        assertThat(projections.warning(List.of(Scenario.EXPECTED))).isEmpty();
        Scenario cut = new Scenario("cut", List.of(new Change.Contact(Change.Days.startingOn(0), 0.8)), Map.of(), true);
        assertThat(projections.of(cut).orElseThrow().getExpected().getAverted().get(LOW))
                .isPositive();
        assertThat(projections.warning(List.of(cut))).get().asString().contains("10%");
    }

    @Test
    void shouldLearnAMonthlySeriesSeasonsFromItself() {
        NavigableMap<LocalDate, Long> months = new TreeMap<>();
        Winters.reports(0, Count.NEW_ADMISSIONS, FIRST, LocalDate.of(2022, 7, 31))
                .forEach(week -> months.merge(
                        week.date().with(TemporalAdjusters.lastDayOfMonth()),
                        week.counts().get(Count.NEW_ADMISSIONS),
                        Long::sum));
        List<ReportedDay> days = new ArrayList<>();
        months.forEach((date, count) -> days.add(new ReportedDay(date, Map.of(Count.NEW_ADMISSIONS, count))));
        ExpectedCourse course = publish(Winters.POPULATION, 1, region -> days)
                .project(Scenario.EXPECTED)
                .getExpected();
        assertThat(course.getEarlierSeasons()).isGreaterThanOrEqualTo(3);
        ProjectedSeason next = course.getSeasons().get(1);
        assertThat(next.getTotals().get(MEDIAN))
                .isCloseTo(sum(Winters.weeks(0, Winters.Campaign.NONE), next), withinPercentage(40));
    }

    @Test
    void shouldProjectFromTheFirstWeekAfterALongPause() {
        Published region = publish(
                Winters.POPULATION,
                2,
                place -> Winters.reports(place, Count.NEW_ADMISSIONS, FIRST, RISE).stream()
                        .filter(week -> week.date().equals(RISE) || week.date().isBefore(RISE.minusWeeks(26)))
                        .toList());
        double reported = Winters.weeks(0, Winters.Campaign.NONE).get(RISE);
        assertThat((double) region.project(Scenario.EXPECTED)
                        .getExpected()
                        .getWeeks()
                        .getCentral()
                        .get(1))
                .isBetween(reported / 2, 2 * reported);
    }

    @Test
    void shouldKeepAShareUnderOneAndGiveItNoTotal() {
        List<ReportedDay> weeks = IntStream.range(0, 10)
                .mapToObj(week -> new ReportedDay(
                        FIRST.plusWeeks(week),
                        Map.of(Count.POSITIVITY, Math.round((0.2 + 0.01 * week) * Count.POSITIVITY.scale()))))
                .toList();
        ExpectedCourse course =
                publish(null, 1, region -> weeks).project(Scenario.EXPECTED).getExpected();
        assertThat(course.getWeeks().getCentral().get(50)).isBetween(0.15f, 0.4f);
        assertThat(Collections.max(course.getWeeks().getUpper())).isEqualTo(1);
        assertThat(course.getSeasons()).allMatch(season -> season.getTotals() == null);
    }

    @Test
    void shouldGoOnFromTheDeathsThatWereReported() {
        List<ReportedDay> days = IntStream.range(0, 90)
                .mapToObj(day ->
                        new ReportedDay(FIRST.plusDays(day), Map.of(Count.NEW_CASES, 80L, Count.NEW_DEATHS, 53L)))
                .toList();
        assertThat(publish(Disease.EBOLA, Winters.POPULATION, 1, region -> days)
                        .project(Scenario.EXPECTED)
                        .getNewDeaths()
                        .getCentral()
                        .subList(0, 60))
                .allMatch(deaths -> Math.abs(deaths - 53) < 8);
    }

    @Test
    void shouldPublishEqualRecordsOnAReplay() {
        Published first = winters(RISE);
        Published again = winters(RISE);
        assertThat(again.forecast()).isEqualTo(first.forecast()).hasSameHashCodeAs(first.forecast());
        AvroSerde<Projection> serde = Topic.PROJECTIONS.serde();
        assertThat(serde.decode(serde.encode(again.project(Scenario.EXPECTED))))
                .isEqualTo(serde.decode(serde.encode(first.project(Scenario.EXPECTED))));
    }

    @Test
    void shouldLeaveAUsersOwnScenarioItsName() {
        Scenario own = new Scenario("expected", new Change.Contact(Change.Days.startingOn(0), 0.5));
        assertThat(RegionProjections.published(List.of(Scenario.BASELINE, own)))
                .containsExactly(Scenario.BASELINE, own);
        assertThat(winters(RISE).project(own).getExpected()).isNull();
    }
}
