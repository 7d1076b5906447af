package io.epistream.model.track;

import static io.epistream.model.track.Towns.START;
import static io.epistream.model.track.Towns.expected;
import static io.epistream.model.track.Towns.load;
import static io.epistream.model.track.Towns.median;
import static io.epistream.model.track.Towns.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that come on other days than every day or every Saturday. */
class ScheduleTest {
    private final Towns towns = new Towns(7);

    /** A row on each reporting day, with the cases since the row before. */
    private List<ReportedDay> rows(double[] cases, int days, IntPredicate reporting) {
        double[] waiting = {0};
        return Towns.rows(days, day -> {
            waiting[0] += cases[day];
            if (!reporting.test(day)) {
                return Map.of();
            }
            long count = towns.count(waiting[0]);
            waiting[0] = 0;
            return Map.of(Count.NEW_CASES, count);
        });
    }

    private static double week(double[] cases, int first) {
        return Arrays.stream(cases, first, first + 7).sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 5, 6})
    void shouldForecastTheWeekAfterTheLastRowWhateverItsWeekday(int weekday) {
        double[] cases = expected(1.2, 112, 400);
        int last = 91 + weekday;

        Update update = load(rows(cases, last + 1, day -> day % 7 == weekday));

        QuantileForecast next = update.forecasts().get(0);
        assertThat(next.endDate()).isEqualTo(START.plusDays(last + 7));
        assertThat(median(update, Target.CASES, 1)).isCloseTo(week(cases, last + 1), withinPercentage(8));
        assertThat(week(cases, last + 1))
                .isStrictlyBetween(next.values().get(2), next.values().get(20));
    }

    @ParameterizedTest
    @CsvSource({"1.15, 1.15", "0.9, 0.9", "1.15, 0.8"})
    void shouldGiveWeeksFromFortnights(double earlier, double truth) {
        double[] cases = expected(day -> day < 140 ? earlier : truth, 203, 300, Towns.kernel(8.5, 6.5));

        Update update = load(rows(cases, 196, day -> day % 14 == 13));

        assertThat(update.estimate().basis().cadence()).isEqualTo(Cadence.FORTNIGHTLY);
        assertThat(rt(update)).isCloseTo(truth, within(0.08));
        assertThat(update.estimate().weeklyCases())
                .isCloseTo((week(cases, 182) + week(cases, 189)) / 2, withinPercentage(5));
        assertThat(median(update, Target.CASES, 1)).isCloseTo(week(cases, 196), withinPercentage(15));
        assertThat(update.details().past())
                .isNotEmpty()
                .allSatisfy(past -> assertThat(past.observed())
                        .isCloseTo(
                                week(cases, (int) ChronoUnit.DAYS.between(START, past.endDate()) - 6),
                                withinPercentage(25)));
    }

    @ParameterizedTest
    @CsvSource({"0.85, 1", "1.2, 1", "0.85, 0.3"})
    void shouldSeeWhetherMondayHoldsAWeekendThatLostItsRows(double truth, double weekend) {
        double[] cases = expected(truth, 99, 3000);
        Arrays.setAll(cases, day -> cases[day] * (day % 7 < 5 ? 1 : weekend));
        List<ReportedDay> dropped = new ArrayList<>(towns.daily(cases));
        dropped.removeIf(row -> row.date().isAfter(START.plusDays(77))
                && row.date().getDayOfWeek().getValue() > 5);

        assertThat(rt(load(rows(cases, 99, day -> day < 77 || day % 7 < 5)))).isCloseTo(truth, within(0.07));
        assertThat(rt(load(rows(cases, 99, day -> day > 77 || day % 7 < 5)))).isCloseTo(truth, within(0.07));
        assertThat(rt(load(dropped))).isCloseTo(truth, within(0.07));
    }

    @ParameterizedTest
    @CsvSource({"0.85, 0.85", "1.2, 1.2", "1.2, 0.75"})
    void shouldFollowAChangeBetweenDailyAndWeeklyRows(double earlier, double truth) {
        double[] cases = expected(day -> day < 80 ? earlier : truth, 126, 3000, Towns.kernel(8.5, 6.5));

        for (int change : new int[] {76, 104, 118}) {
            Update nowWeekly = load(rows(cases, 126, day -> day <= change || day % 7 == 6));
            Update nowDaily = load(rows(cases, 123, day -> day >= change || day % 7 == 6));

            assertThat(List.of(rt(nowWeekly), rt(nowDaily)))
                    .allSatisfy(rt -> assertThat(rt).isCloseTo(truth, within(0.08)));
            assertThat(nowWeekly.estimate().weeklyCases()).isCloseTo(week(cases, 119), withinPercentage(10));
            assertThat(nowDaily.estimate().weeklyCases()).isCloseTo(week(cases, 116), withinPercentage(10));
        }
    }
}
