package io.epistream.model.track;

import static io.epistream.model.track.Towns.START;
import static io.epistream.model.track.Towns.expected;
import static io.epistream.model.track.Towns.load;
import static io.epistream.model.track.Towns.median;
import static io.epistream.model.track.Towns.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.forecast.Target;
import io.epistream.model.series.Count;
import io.epistream.model.series.Report;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.internal.HolidayEffect;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.HolidayCalendar;
import io.epistream.model.source.SourceTraits;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A holiday from a Thursday to a Sunday, on which a laboratory works at part of its capacity. */
class HolidayTest {
    private static final int FIRST = 94;

    private static final SourceTraits STATED = new SourceTraits(
            null,
            null,
            null,
            0,
            new HolidayCalendar(List.of(START.plusDays(FIRST) + ".." + START.plusDays(FIRST + 3))),
            null,
            false,
            SourceTraits.Labels.NONE);

    private final Towns towns = new Towns(8);

    /** Samples queue. The laboratory can do 60% of a day's on a holiday, and 160% on other days. */
    private static double[] queued(double[] cases) {
        double[] reported = new double[cases.length];
        double queue = 0;
        for (int day = 0; day < cases.length; day++) {
            queue += cases[day];
            reported[day] = Math.min(queue, cases[day] * (day >= FIRST && day <= FIRST + 3 ? 0.6 : 1.6));
            queue -= reported[day];
        }
        return reported;
    }

    @ParameterizedTest
    @CsvSource({"0.85, true", "1.2, true", "0.85, false", "1.2, false"})
    void shouldKeepRtOnEachDayOfAHolidayAndItsCatchUpWhetherOrNotReportsSlow(double truth, boolean slowed) {
        double[] cases = expected(truth, 112, 3000);
        List<ReportedDay> rows = towns.daily(slowed ? queued(cases) : cases);

        for (int last = FIRST; last < 112; last++) {
            assertThat(rt(load(rows.subList(0, last + 1), STATED)))
                    .as("day %d", last)
                    .isCloseTo(truth, within(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({"1.3, 0.7", "0.8, 1.4"})
    void shouldStillSeeATurnJustBeforeAHoliday(double earlier, double later) {
        double[] cases = expected(day -> day < FIRST - 12 ? earlier : later, FIRST + 9, 500, Towns.kernel(8.5, 6.5));

        assertThat(rt(load(towns.daily(queued(cases)), STATED))).isCloseTo(later, withinPercentage(20));
    }

    @ParameterizedTest
    @CsvSource({"0.85, true", "1.2, true", "1.2, false"})
    void shouldNotLetAHolidayWeekMoveTheNextForecast(double truth, boolean slowed) {
        double[] cases = expected(truth, 105, 3000);
        double[] reported = Arrays.copyOf(slowed ? queued(cases) : cases, 98);

        Update update = Feed.pooled(() -> towns.weekly(reported, Count.NEW_CASES, 1), STATED);

        assertThat(median(update, Target.CASES, 1))
                .isCloseTo(Arrays.stream(cases, 98, 105).sum(), withinPercentage(10));
    }

    @Test
    void shouldStillSeeAFallThatStartsAtChristmas() {
        int christmas = (int) ChronoUnit.DAYS.between(START, LocalDate.of(2023, 12, 24));
        double[] cases =
                expected(day -> day < christmas - 7 ? 1.05 : 0.6, christmas + 10, 3000, Towns.kernel(8.5, 6.5));

        assertThat(rt(load(towns.daily(cases)))).isLessThan(0.85);
    }

    @Test
    void shouldCorrectAWeekOnlyAsFarAsItFallsShortAndAdmissionsHardlyAtAll() {
        BiFunction<Series, Double, Double> corrected = (series, last) -> new HolidayEffect(
                        STATED.holidays(), series, START.plusDays(77), 20)
                .corrected(List.of(new Report(0, 6, 1000), new Report(7, 13, 1000), new Report(14, 20, last)), true)
                .get(2)
                .count();

        assertThat(corrected.apply(Series.CASES, 750.0)).isCloseTo(1000, withinPercentage(5));
        assertThat(corrected.apply(Series.CASES, 1000.0)).isCloseTo(1000, withinPercentage(5));
        assertThat(corrected.apply(Series.CASES, 1300.0)).isEqualTo(1300);
        assertThat(corrected.apply(Series.CASES, 300.0)).isLessThan(650);
        assertThat(corrected.apply(Series.ADMISSIONS, 750.0)).isLessThan(810);
    }
}
