package io.epistream.model.track;

import static io.epistream.model.track.Outbreak.START;
import static io.epistream.model.track.Outbreak.news;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.alert.Crossing;
import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.compartment.Rate;
import io.epistream.model.ode.Schedule;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Results depend on the data and the settings, not on the road taken. */
class TrackerTest {
    private final Outbreak outbreak = Outbreak.twoWaves(200, 0.1);
    private final List<ReportedDay> days = outbreak.days();
    private final MemoryState state = new MemoryState();
    private final Map<YearMonth, List<PastDay>> history = new TreeMap<>();
    private final List<Crossing> crossings = new ArrayList<>();

    private Update send(List<ReportedDay> some) {
        Update update = Tracker.update(state, news(some), ModelSettings.DEFAULT);
        state.store(update);
        history.putAll(update.history());
        crossings.addAll(update.crossings());
        return update;
    }

    private Update replay(int from, int to) {
        days.subList(from, to - 1).forEach(day -> send(List.of(day)));
        return send(days.subList(to - 1, to));
    }

    private void assertSameAsOneLoad(Update update) {
        Update load = outbreak.loaded(200);
        assertThat(update.estimate().fit().snapshot().r0().value())
                .isCloseTo(load.estimate().fit().snapshot().r0().value(), within(0.003));
        assertThat(update.forecasts())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) <= 1 + 0.01 * b, Double.class)
                .isEqualTo(load.forecasts());
        assertThat(history)
                .usingRecursiveComparison()
                .withEqualsForType(
                        (a, b) ->
                                (a == null || b == null) ? Objects.equals(a, b) : Math.abs(a - b) <= 0.02 * Math.abs(b),
                        Double.class)
                .isEqualTo(load.history());
    }

    @Test
    void shouldEndWhereOneLoadDoesWhenDaysComeOneByOne() {
        assertSameAsOneLoad(replay(0, 200));
    }

    @Test
    void shouldEndThereWhenDaysComeInAnyOrder() {
        List<ReportedDay> shuffled = new ArrayList<>(days);
        Collections.shuffle(shuffled, new Random(2));
        for (int from = 0; from < 180; from += 20) {
            send(shuffled.subList(from, from + 20));
        }
        assertSameAsOneLoad(send(shuffled.subList(180, 200)));
    }

    @Test
    void shouldRefitWhenAPastDayIsRevisedAndAgainWhenItIsCorrected() {
        double before = send(days).estimate().fit().snapshot().r0().value();
        List<ReportedDay> inflated = days.subList(190, 200).stream()
                .map(day -> new ReportedDay(
                        day.date(),
                        Map.of(
                                Count.TOTAL_CASES,
                                3 * day.counts().get(Count.TOTAL_CASES)
                                        - 2 * days.get(189).counts().get(Count.TOTAL_CASES))))
                .toList();
        assertThat(send(inflated).estimate().fit().snapshot().r0().value()).isNotCloseTo(before, within(0.05));
        send(List.of(new ReportedDay(START.plusDays(30), Map.of(Count.TOTAL_CASES, 0L))));
        assertSameAsOneLoad(send(days));
    }

    @Test
    void shouldRaiseNothingOnAFirstLoadAndEachCrossingOnceInAReplay() {
        assertThat(send(days.subList(0, 40)).crossings()).isEmpty();
        replay(40, 200);
        assertThat(crossings)
                .extracting(Crossing::measure, Crossing::side)
                .containsExactlyInAnyOrder(
                        tuple(Measure.R0, Side.BELOW),
                        tuple(Measure.RT, Side.BELOW),
                        tuple(Measure.R0, Side.ABOVE),
                        tuple(Measure.RT, Side.ABOVE));
        assertThat(crossings).allSatisfy(crossing -> {
            int turn = crossing.side() == Side.BELOW ? 64 : 133;
            assertThat(crossing.date()).isBetween(START.plusDays(turn), START.plusDays(turn + 16L));
        });
    }

    @Test
    @SuppressWarnings("ReferenceEquality") // a record that is kept hands out the very same objects
    void shouldGiveTheSameForecastsAndRecordWhetherOrNotTheLastRecordIsKept() {
        RegionState forgetful = new RegionState() {
            @Override
            public RegionHead head() {
                return state.head();
            }

            @Override
            public MonthPage page(YearMonth month) {
                return state.page(month);
            }
        };
        Update before = send(days.subList(0, 170));
        int reused = 0;
        for (int day = 170; day < 191; day++) {
            List<ReportedDay> news = new ArrayList<>(List.of(days.get(day)));
            if (day == 180) {

                LocalDate saturday = days.get(day).date().with(TemporalAdjusters.previous(DayOfWeek.SATURDAY));
                news.add(
                        0,
                        new ReportedDay(
                                saturday,
                                Map.of(
                                        Count.TOTAL_CASES,
                                        days.get(day - 8).counts().get(Count.TOTAL_CASES))));
            }
            Update afresh = Tracker.update(forgetful, news(news), ModelSettings.DEFAULT);
            Update kept = send(news);

            assertThat(kept.forecasts()).isEqualTo(afresh.forecasts());
            assertThat(kept.details()).isEqualTo(afresh.details());
            reused += kept.details().past().get(0) == before.details().past().get(0) ? 1 : 0;
            before = kept;
        }
        assertThat(reused).isBetween(14, 15);
    }

    @Test
    void shouldTakeFewerEvaluationsWarmThanCold() {
        send(days.subList(0, 100));
        int warm = 0;
        int cold = 0;
        for (int day = 100; day < 150; day++) {
            RegionHead head = state.head();
            RegionHead forgetful = new RegionHead(
                    head.population(),
                    head.firstDate(),
                    head.lastDate(),
                    head.sourceDate(),
                    head.fingerprint(),
                    List.of(),
                    head.watches(),
                    head.series());
            cold += Tracker.update(
                            withHead(forgetful, new ArrayList<>()),
                            news(days.subList(day, day + 1)),
                            ModelSettings.DEFAULT)
                    .estimate()
                    .fit()
                    .quality()
                    .evaluations();
            warm += send(days.subList(day, day + 1)).estimate().fit().quality().evaluations();
        }
        assertThat(warm).isLessThan(3 * cold / 4);
    }

    private RegionState withHead(RegionHead head, List<YearMonth> pagesRead) {
        return new RegionState() {
            @Override
            public RegionHead head() {
                return head;
            }

            @Override
            public MonthPage page(YearMonth month) {
                pagesRead.add(month);
                return state.page(month);
            }
        };
    }

    @Test
    void shouldTouchOnlyTheLastFewMonthsForANewDayHoweverLongThePast() {
        List<ReportedDay> years =
                new Outbreak(Schedule.constant(Outbreak.beta(1.1)), Outbreak.USUAL_TESTING, 1700, 0.1).days();
        send(years.subList(0, 1699));
        List<YearMonth> pagesRead = new ArrayList<>();
        Update update = Tracker.update(
                withHead(state.head(), pagesRead), news(years.subList(1699, 1700)), ModelSettings.DEFAULT);
        // The record of the forecasts reaches half a year back.
        assertThat(pagesRead).hasSizeLessThanOrEqualTo(8);
        assertThat(update.pages()).hasSize(1);
        assertThat(update.history()).hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void shouldRemakeEverythingInSilenceUnderOtherSettings() {
        send(days.subList(0, 110));
        ModelSettings defaults = ModelSettings.DEFAULT;
        ModelSettings other = new ModelSettings(
                defaults.rates().with(Rate.INCUBATION_RATE, 0.5),
                defaults.method(),
                defaults.estimator(),
                defaults.alerts());
        Update update = Tracker.update(state, news(days.subList(110, 200)), other);
        assertThat(update.crossings()).isEmpty();
        assertThat(update.history())
                .isEqualTo(Tracker.update(new MemoryState(), news(days), other).history());
    }

    @Test
    void shouldGiveTheSameEstimateWithoutTheEarlierFits() {
        List<ReportedDay> years = Outbreak.twoWaves(500, 0.1).days();
        for (int length : new int[] {10, 21, 200, 490, 493}) {
            News news = news(years.subList(0, length));

            assertThat(Tracker.estimate(news, ModelSettings.DEFAULT).estimate())
                    .isEqualTo(Tracker.update(new MemoryState(), news, ModelSettings.DEFAULT)
                            .estimate());
        }
    }

    @Test
    void shouldRefuseADayThatIsDecadesAway() {
        send(days);
        assertThatThrownBy(() -> send(List.of(new ReportedDay(START.plusYears(90), Map.of(Count.TOTAL_CASES, 1L)))))
                .hasMessageContaining("over 50 years");
    }
}
