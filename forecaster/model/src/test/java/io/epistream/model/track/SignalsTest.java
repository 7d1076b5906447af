package io.epistream.model.track;

import static io.epistream.model.track.Towns.POPULATION;
import static io.epistream.model.track.Towns.START;
import static io.epistream.model.track.Towns.expected;
import static io.epistream.model.track.Towns.load;
import static io.epistream.model.track.Towns.median;
import static io.epistream.model.track.Towns.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.alert.Measure;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.internal.disease.Presets;
import io.epistream.model.forecast.Target;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.SetAside;
import io.epistream.model.series.Signal;
import io.epistream.model.source.Disease;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.HolidayCalendar;
import io.epistream.model.source.SourceTraits;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other signals, cadences and diseases than daily COVID-19 cases. */
class SignalsTest {
    private final Towns towns = new Towns(1);

    private static double infected(Update update) {
        return update.estimate().basis().infectedShare() * POPULATION;
    }

    /** However the same cases are written down, they must stand for as many infections as these plain rows do. */
    private static double infectedAtAThousandADay(int days) {
        return infected(load(Towns.rows(days, day -> Map.of(Count.NEW_CASES, 1000L))));
    }

    @Test
    void shouldFitAndForecastAdmissionsOnTheirOwnWeeks() {
        Update update = load(towns.weekly(expected(1.2, 140, 200), Count.NEW_ADMISSIONS, 1));

        assertThat(rt(update)).isCloseTo(1.2, within(0.1));
        assertThat(update.estimate().basis().signal()).isEqualTo(Signal.ADMISSIONS);
        assertThat(update.estimate().basis().cadence()).isEqualTo(Cadence.WEEKLY);
        assertThat(update.forecasts()).hasSize(4).allSatisfy(week -> {
            assertThat(week.target()).isEqualTo(Target.ADMISSIONS);
            assertThat(week.endDate().getDayOfWeek()).isEqualTo(DayOfWeek.SUNDAY);
        });
        assertThat(Towns.history(update)).allMatch(day -> day.reportedCases() == null);
    }

    @Test
    void shouldNotForecastFromOneRowOfUnknownLength() {
        assertThat(load(towns.weekly(expected(1.2, 7, 200), Count.NEW_ADMISSIONS, 1))
                        .forecasts())
                .isEmpty();
    }

    @Test
    void shouldKeepARatesDecimalsAndClaimNoR0() {
        Update update = load(towns.weekly(expected(1.2, 140, 2000), Count.INCIDENCE, 25));

        assertThat(rt(update)).isCloseTo(1.2, within(0.1));
        assertThat(update.estimate().basis().absolute()).isFalse();
        assertThat(update.estimate().weeklyCases()).isBetween(0.28, 0.38);
        assertThat(median(update, Target.INCIDENCE, 1)).isBetween(0.3, 0.45);
        assertThat(update.head().watches()).containsOnlyKeys(Measure.RT);
    }

    @Test
    void shouldGiveRtWithoutAPopulation() {
        News news = Towns.news(null, towns.daily(expected(0.8, 98, 200)), SourceNews.of(Towns.OWN_TABLE));
        Update update = Tracker.update(new MemoryState(), news, ModelSettings.DEFAULT);

        assertThat(rt(update)).isCloseTo(0.8, within(0.07));
        assertThat(update.estimate().basis().infectedShare()).isNull();
    }

    @Test
    void shouldEstimateAndForecastMonths() {
        double[] daily = expected(1.1, 366, 300);
        Update update = load(Towns.rows(366, day -> {
            LocalDate date = START.plusDays(day);
            return date.getDayOfMonth() == date.lengthOfMonth()
                    ? Map.of(
                            Count.NEW_CASES,
                            towns.count(Arrays.stream(daily, day + 1 - date.lengthOfMonth(), day + 1)
                                    .sum()))
                    : Map.of();
        }));

        assertThat(rt(update)).isCloseTo(1.1, within(0.06));
        assertThat(update.forecasts().get(0).endDate()).isEqualTo(LocalDate.of(2024, 5, 31));
        assertThat(median(update, Target.CASES, 1)).isBetween(8_000.0, 12_500.0);
    }

    @ParameterizedTest
    @CsvSource({"INFLUENZA, 1.5, 35", "EBOLA, 2, 98", "RSV, 0.7, 70", "MEASLES, 17, 35"})
    void shouldStateRtForTheDiseasesGenerationTime(Disease disease, double truth, int days) {
        GammaDays generation = disease.generationTime();
        double[] cases = expected(day -> truth, days, 2000, Towns.kernel(generation.mean(), generation.sd()));
        if (disease == Disease.MEASLES) {
            // So narrow a generation time gives waves that take years to even out, so its growth is taken as steady.
            Arrays.setAll(cases, day -> 2000 * Math.exp(0.2525 * (day - days + 1)));
        }
        Update update = load(towns.daily(cases), SourceTraits.of(disease));

        assertThat(rt(update)).isCloseTo(truth, withinPercentage(12));
        assertThat(update.estimate().basis().generationTime()).isEqualTo(generation);
    }

    @Test
    void shouldLetARateThatWasSetWinOverThePreset() {
        Parameters<Rate> set = Parameters.defaults(Rate.class).with(Rate.WANING_RATE, 1 / 250.0);

        assertThat(Presets.rates(set, SourceTraits.of(Disease.MEASLES)).get(Rate.WANING_RATE))
                .isEqualTo(1 / 250.0);
        assertThat(Presets.rates(Parameters.defaults(Rate.class), SourceTraits.of(Disease.MEASLES))
                        .get(Rate.WANING_RATE))
                .isZero();
    }

    @Test
    void shouldNotStretchTheWeekAfterAMissingOne() {
        List<ReportedDay> weeks = new ArrayList<>(towns.weekly(expected(1.2, 98, 300), Count.NEW_CASES, 1));
        weeks.remove(12);

        assertThat(rt(load(weeks))).isCloseTo(1.2, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldSeeWhetherTheWeekAfterAZeroMakesUpForIt(boolean madeUp) {
        double[] cases = expected(1.2, 98, 300);
        for (int day = 84; day < 91; day++) {
            cases[day + 7] += madeUp ? cases[day] : 0;
            cases[day] = 0;
        }

        assertThat(rt(load(towns.weekly(cases, Count.NEW_CASES, 1)))).isCloseTo(1.2, within(0.1));
    }

    @Test
    void shouldLoadThirtyYearsOfWeeks() {
        double[] steady = new double[7 * 1560];
        Arrays.fill(steady, 300);

        assertThat(rt(load(towns.weekly(steady, Count.NEW_CASES, 1)))).isCloseTo(1, within(0.1));
    }

    @Test
    void shouldForecastOnlyTheWeekdaysThatAFileHas() {
        Update update = load(Towns.rows(96, day -> day % 7 < 5 ? Map.of(Count.NEW_CASES, towns.count(500)) : Map.of()));

        assertThat(median(update, Target.CASES, 2)).isCloseTo(2500, withinPercentage(8));
    }

    @Test
    void shouldPassOverATotalOfZero() {
        Update update = load(Towns.rows(200, day -> Map.of(Count.TOTAL_CASES, day == 192 ? 0 : 1000L * (day + 1))));

        assertThat(update.estimate().weeklyCases()).isEqualTo(7000);
        assertThat(update.estimate().setAside()).extracting(SetAside::date).containsExactly(START.plusDays(192));
        assertThat(infected(update)).isCloseTo(infectedAtAThousandADay(200), withinPercentage(1));
    }

    @Test
    void shouldCountEveryWeekOfTotalsWhateverTheirWeekday() {
        for (int weekday : new int[] {2, 6}) {
            Update update = load(Towns.rows(
                    700, day -> day % 7 == weekday ? Map.of(Count.TOTAL_CASES, 7000L * (day / 7)) : Map.of()));

            assertThat(infected(update)).isCloseTo(infectedAtAThousandADay(7 * 99), withinPercentage(0.5));
        }
    }

    @Test
    void shouldKnowASourcesOwnHolidays() {
        HolidayCalendar calendar =
                new HolidayCalendar(List.of("orthodox-easter", "12-30..01-08", "2024-02-10..2024-02-17"));

        assertThat(Stream.of("2024-05-05", "2021-05-02", "2030-01-07", "2024-02-12")
                        .map(LocalDate::parse))
                .allMatch(calendar);
        assertThat(Stream.of("2024-03-31", "2024-12-25", "2025-02-12").map(LocalDate::parse))
                .noneMatch(calendar);
    }
}
