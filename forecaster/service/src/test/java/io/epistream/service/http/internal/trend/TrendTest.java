package io.epistream.service.http.internal.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.alert.AlertRule;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.AlertDirection;
import io.epistream.schemas.avro.AlertMeasure;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.SetAside;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrendTest {
    private static final LocalDate START = LocalDate.of(2023, 1, 1);

    private static List<HistoryDay> history(int days, ObjIntConsumer<HistoryDay> fill) {
        return IntStream.range(0, days)
                .mapToObj(i -> {
                    HistoryDay day = new HistoryDay();
                    day.setDate(START.plusDays(i));
                    fill.accept(day, i);
                    return day;
                })
                .toList();
    }

    private static Estimate estimate(String signal, String cadence, List<HistoryDay> history) {
        Estimate estimate = new Estimate();
        estimate.setRegion("csv.a");
        estimate.setName("A");
        estimate.setSignal(signal);
        estimate.setCadence(cadence);
        estimate.setDate(history.get(history.size() - 1).getDate());
        estimate.setSetAside(List.of());
        return estimate;
    }

    private static List<HistoryDay> weeklyAdmissions(double... weeks) {
        return history(7 * weeks.length - 6, (day, i) -> {
            if (i % 7 == 0 && !Double.isNaN(weeks[i / 7])) {
                day.setReportedAdmissions(weeks[i / 7]);
            }
        });
    }

    private static ObservedTrend ofAdmissions(List<HistoryDay> history) {
        return ObservedTrend.of(estimate("admissions", "weekly", history), history);
    }

    @Test
    void shouldCallTheHighestWeekARecordAndLeaveOutTheZerosBeforeTheFirstCase() {
        List<HistoryDay> history = history(140, (day, i) -> day.setReportedCases(10.0 * Math.max(i / 7 - 4, 0)));
        ObservedTrend trend = ObservedTrend.of(estimate("cases", "daily", history), history);
        assertThat(trend.value()).isEqualTo(1050f);
        assertThat(trend.change()).isCloseTo(1 / 14f, within(1e-6f));
        assertThat(trend.pastPeriods()).isEqualTo(14);
        assertThat(trend.percentile()).isEqualTo(1f);
        assertThat(trend.peak()).isEqualTo(980f);
        assertThat(trend.peakDate()).isEqualTo(START.plusDays(132));
        assertThat(trend.recent()).hasSize(26).startsWith((Float) null).endsWith(980f, 1050f);
    }

    @Test
    void shouldRankAWeekAmongTheEarlierOnes() {
        ObservedTrend trend = ofAdmissions(weeklyAdmissions(10, 20, 30, 90, 80, 70, 60, 40, 20, 100, 50));
        assertThat(trend.percentile()).isEqualTo(0.5f);
        assertThat(trend.change()).isEqualTo(-0.5f);
    }

    @Test
    void shouldGiveNoChangeAfterAMissingOrEmptyWeekAndNoLevelFromAShortPast() {
        assertThat(ofAdmissions(weeklyAdmissions(10, Double.NaN, 30)).change()).isNull();
        assertThat(ofAdmissions(weeklyAdmissions(10, 0, 30)).change()).isNull();
        assertThat(ofAdmissions(weeklyAdmissions(10, 20, 30)).percentile()).isNull();
    }

    @Test
    void shouldGiveAWeeksValueAndChangeFromFortnights() {
        List<HistoryDay> history = weeklyAdmissions(100, Double.NaN, 200, Double.NaN, 288);

        ObservedTrend trend = ObservedTrend.of(estimate("admissions", "fortnightly", history), history);

        assertThat(trend.recent()).endsWith(100f, 100f, 144f, 144f);
        assertThat(trend.change()).isCloseTo(0.2f, within(1e-6f));
    }

    @Test
    void shouldFindNoCrossingInARiseThatWasNotReportedForAWhile() {
        List<HistoryDay> history = history(90, (day, i) -> {
            day.setReportedCases(i / 30 == 1 ? 0.0 : 100);
            day.setRt(i / 30 == 1 ? null : 1.3f);
            day.setRtUpper(i / 30 == 1 ? null : 1.4f);
        });
        Estimate estimate = estimate("cases", "daily", history);
        Supplier<List<PastCrossing>> found =
                () -> PastCrossings.find(estimate, history, new PeriodTotals(estimate, history), AlertRule.DEFAULT);

        assertThat(found.get()).isEmpty();
        history.get(45).setReportedCases(3.0);
        assertThat(found.get()).extracting(PastCrossing::direction).containsExactly(AlertDirection.ABOVE);
    }

    @Test
    void shouldNotReadAnIncompleteWeekAsAFall() {
        List<HistoryDay> history = weeklyAdmissions(80, 100, 60);
        Estimate estimate = estimate("admissions", "weekly", history);
        estimate.setSetAside(List.of(new SetAside(START.plusDays(14), "admissions", 60.0, "INCOMPLETE")));
        assertThat(ObservedTrend.of(estimate, history))
                .extracting(ObservedTrend::date, ObservedTrend::change, ObservedTrend::nowcast)
                .containsExactly(START.plusDays(7), 0.25f, false);

        history.get(14).setNowcast(150f);
        assertThat(ObservedTrend.of(estimate, history))
                .extracting(ObservedTrend::date, ObservedTrend::change, ObservedTrend::nowcast)
                .containsExactly(START.plusDays(14), 0.5f, true);
    }

    @Test
    void shouldCompareTheMonthsOfAMonthlyRate() {
        List<HistoryDay> history = history(90, (day, i) -> {
            if (day.getDate().plusDays(1).getDayOfMonth() == 1) {
                day.setReportedIncidence(day.getDate().getMonthValue() / 4.0);
            }
        });
        ObservedTrend trend = ObservedTrend.of(estimate("incidence", "monthly", history), history);
        assertThat(trend.period()).isEqualTo("month");
        assertThat(trend.recent()).endsWith(0.25f, 0.5f, 0.75f);
        assertThat(trend.peakDate()).isEqualTo(LocalDate.of(2023, 2, 28));
    }

    /** Rt keeps each value for 30 days, and its 95% quantile is a tenth higher. */
    private static List<PastCrossing> crossings(double dailyCases, double... rt) {
        List<HistoryDay> history = history(30 * rt.length, (day, i) -> {
            day.setReportedCases(dailyCases);
            day.setRt((float) rt[i / 30]);
            day.setRtUpper((float) (1.1 * rt[i / 30]));
        });
        Estimate estimate = estimate("cases", "daily", history);
        return PastCrossings.find(estimate, history, new PeriodTotals(estimate, history), AlertRule.DEFAULT);
    }

    @Test
    void shouldFindOnlyCrossingsThatAreSureAndRestOnEnoughCases() {
        assertThat(crossings(100, 1.3, 0.99, 1.2, 0.8, 1.01, 1.3))
                .extracting(PastCrossing::date, PastCrossing::direction)
                .containsExactly(
                        tuple(START.plusDays(90), AlertDirection.BELOW),
                        tuple(START.plusDays(150), AlertDirection.ABOVE));
        assertThat(crossings(1, 1.3, 0.8, 1.3)).isEmpty();
    }

    @Test
    void shouldFindWeeklyCrossingsByTheRuleOfWeeklyAlerts() {
        List<HistoryDay> history = weeklyAdmissions(15, 15, 15, 15);
        for (int day = 0; day < history.size(); day++) {
            float rt = day < 10 ? 0.8f : 1.04f;
            history.get(day).setRt(rt);
            history.get(day).setRtUpper(1.1f * rt);
        }
        Function<String, List<PastCrossing>> found = cadence -> {
            Estimate estimate = estimate("admissions", cadence, history);
            return PastCrossings.find(estimate, history, new PeriodTotals(estimate, history), AlertRule.DEFAULT);
        };

        assertThat(found.apply("weekly")).extracting(PastCrossing::date).containsExactly(START.plusDays(10));
        assertThat(found.apply("daily")).isEmpty();
    }

    @Test
    void shouldNotCallACrossingUnsentThatAnAlertReportedLater() {
        Alert alert = new Alert();
        alert.setMeasure(AlertMeasure.RT);
        alert.setDirection(AlertDirection.ABOVE);
        alert.setDate(START.plusDays(100));
        assertThat(PastCrossings.withoutAlert(crossings(100, 0.8, 1.3, 0.8, 1.3), List.of(alert)))
                .extracting(PastCrossing::date)
                .containsExactly(START.plusDays(30), START.plusDays(60));
    }
}
