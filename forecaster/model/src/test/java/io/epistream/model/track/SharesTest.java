package io.epistream.model.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.estimate.Status;
import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.score.FlatBaseline;
import io.epistream.model.score.Score;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.SetAside;
import io.epistream.model.series.Signal;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.GammaDays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharesTest {
    private static final int DAYS = 140;
    private final Towns towns = new Towns(5);

    /** Visits among 100,000 a week. */
    private List<ReportedDay> weeks(double rt, double lastDay) {
        return new ArrayList<>(towns.weekly(Towns.expected(rt, DAYS, lastDay), Count.ED_SHARE, 10));
    }

    private static void zero(List<ReportedDay> rows, int row) {
        rows.set(row, new ReportedDay(rows.get(row).date(), Map.of(Count.ED_SHARE, 0L)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12, 18, 19})
    void shouldNotTakeAMissingReportForAFall(int week) {
        List<ReportedDay> rows = weeks(1.2, 600);
        zero(rows, week);

        Update update = Towns.load(rows);

        assertThat(Towns.rt(update)).isCloseTo(1.2, within(0.08));
        assertThat(Towns.median(update, Target.ED_SHARE, 1)).isBetween(0.036, 0.055);
        assertThat(Towns.history(update).get(7 * week).reported()).isEmpty();
        assertThat(update.estimate().setAside())
                .filteredOn(aside -> aside.reason() == SetAside.Reason.NO_REPORT)
                .hasSize(week == 0 ? 0 : 1);
    }

    @Test
    void shouldBelieveTheZerosOfARareDisease() {
        List<ReportedDay> rows = towns.weekly(Towns.expected(0.75, DAYS, 0.002), Count.ED_SHARE, 100);

        Update update = Towns.load(rows);

        assertThat(update.estimate().status()).isEqualTo(Status.TOO_FEW_CASES);
        assertThat(Towns.history(update).get(DAYS - 7).reported()).containsEntry(Series.ED_SHARE, 0.0);
        assertThat(Towns.median(update, Target.ED_SHARE, 1)).isLessThan(1e-4);
    }

    @Test
    void shouldAverageDailySharesWhateverDaysAreMissing() {
        List<ReportedDay> rows =
                Towns.rows(DAYS, day -> day % 7 > 4 ? Map.of() : Map.of(Count.POSITIVITY, 100 * towns.count(2000)));

        Update update = Towns.load(rows);

        PastDay last = Towns.history(update).get(DAYS - 3);
        assertThat(update.estimate().weeklyCases()).isCloseTo(0.2, withinPercentage(4));
        assertThat(last.reported().get(Series.POSITIVITY)).isCloseTo(0.2, withinPercentage(8));
        assertThat(last.fitted().cases()).isCloseTo(0.2, withinPercentage(8));
        assertThat(Towns.median(update, Target.POSITIVITY, 1)).isCloseTo(0.2, withinPercentage(8));
    }

    @Test
    void shouldNeverForecastOverAllTests() {
        Update update = Towns.load(towns.weekly(Towns.expected(1.2, DAYS, 1200), Count.POSITIVITY, 100));

        assertThat(update.forecasts().stream().flatMap(week -> week.values().stream()))
                .contains(1.0)
                .allMatch(value -> value <= 1);
    }

    @Test
    void shouldForecastVisitsBesideAdmissionsWithoutTheirDelay() {
        List<ReportedDay> rows = Towns.rows(
                DAYS,
                day -> day % 7 < 6
                        ? Map.of()
                        : Map.of(Count.NEW_ADMISSIONS, towns.count(900), Count.ED_SHARE, 10 * towns.count(3000)));

        Update update = Towns.load(rows, Towns.traits(null, new GammaDays(4, 3), 0));

        assertThat(update.estimate().basis().signal()).isEqualTo(Signal.ADMISSIONS);
        assertThat(Towns.history(update).get(DAYS - 7).reported().get(Series.ED_SHARE))
                .isCloseTo(0.03, withinPercentage(6));
        assertThat(Towns.median(update, Target.ED_SHARE, 1)).isCloseTo(0.03, withinPercentage(25));
    }

    @Test
    void shouldScoreAShareAlikeAtAnySize() {
        List<Double> scores = new ArrayList<>();
        for (long size : new long[] {1, 100}) {
            List<ReportedDay> rows = new Towns(1).weekly(Towns.expected(1.1, DAYS, 100), Count.ED_SHARE, size);
            LocalDate last = Towns.START.plusDays(DAYS - 1);
            List<Double> values = Collections.nCopies(23, size * 1e-3);
            FlatBaseline flat = FlatBaseline.of(
                            new Observed(Period.of(rows, Towns.START, last)),
                            last,
                            new QuantileForecast(Target.ED_SHARE, 1, last.plusWeeks(1), values))
                    .orElseThrow();
            scores.add(Score.of(values, flat, size * 2e-3).logWis());
        }

        assertThat(scores.get(0)).isCloseTo(Math.log(2), within(0.01)).isCloseTo(scores.get(1), within(1e-9));
    }
}
