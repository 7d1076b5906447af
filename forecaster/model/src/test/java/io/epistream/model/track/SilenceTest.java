package io.epistream.model.track;

import static io.epistream.model.track.Towns.POPULATION;
import static io.epistream.model.track.Towns.START;
import static io.epistream.model.track.Towns.expected;
import static io.epistream.model.track.Towns.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.alert.Crossing;
import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.estimate.Status;
import io.epistream.model.forecast.Target;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.SourceTraits;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Zeros, outbreaks that end, and days that are taken back. */
class SilenceTest {
    private final Towns towns = new Towns(5);
    private final MemoryState state = new MemoryState();

    private Update afterZeros(int zeros) {
        return load(towns.daily(Arrays.copyOf(expected(1.3, 60, 15), 60 + zeros)));
    }

    private Update send(List<ReportedDay> days) {
        return store(Towns.news(POPULATION, days, SourceNews.NONE));
    }

    private Update store(News news) {
        Update update = Tracker.update(state, news, ModelSettings.DEFAULT);
        state.store(update);
        return update;
    }

    private Update withdraw(LocalDate from, LocalDate to, LocalDate sourceDate) {
        SourceNews source = new SourceNews(SourceTraits.NONE, false, new SourceNews.DateRange(from, to), true, null);
        return store(new News(null, sourceDate, sourceDate, List.of(), source));
    }

    @Test
    void shouldJudgeZerosByTheRegionsOwnRhythm() {
        assertThat(afterZeros(2).estimate().status()).isEqualTo(Status.OK);
        assertThat(afterZeros(13).estimate().status()).isEqualTo(Status.STALE);
        assertThat(afterZeros(13).estimate().reason()).contains("zero since " + START.plusDays(59));

        Update weeklyReporter =
                load(Towns.rows(72, day -> Map.of(Count.NEW_CASES, day % 7 == 0 && day < 70 ? 700L : 0)));
        assertThat(weeklyReporter.estimate().status()).isEqualTo(Status.OK);
    }

    @Test
    void shouldBelieveTwelveWeeksOfZeros() {
        Update update = afterZeros(84);

        assertThat(update.estimate().status()).isEqualTo(Status.TOO_FEW_CASES);
        assertThat(update.estimate().reason()).contains("four weeks: 0");
        assertThat(Towns.median(update, Target.CASES, 1)).isZero();
    }

    @Test
    void shouldAlertOnAnOutbreakAfterOneThatDiedOut() {
        List<ReportedDay> days = Towns.rows(
                185,
                day -> Map.of(
                        Count.NEW_CASES,
                        towns.count(
                                day >= 150
                                        ? 2 * Math.exp(0.1 * (day - 150))
                                        : day >= 20 && day <= 42 ? Math.exp(0.1 * (day - 20)) : 0)));
        List<Crossing> crossings = new ArrayList<>();
        days.forEach(day -> crossings.addAll(send(List.of(day)).crossings()));

        assertThat(crossings)
                .anyMatch(crossing -> crossing.side() == Side.ABOVE
                        && crossing.measure() == Measure.RT
                        && crossing.date().isAfter(START.plusDays(150)));
    }

    @Test
    void shouldEndWhereItWouldHaveWithoutAMistypedYear() {
        List<ReportedDay> days = towns.daily(expected(1.2, 100, 300));
        Update before = send(days);
        LocalDate typo = START.plusYears(3);
        send(List.of(new ReportedDay(typo, Map.of(Count.NEW_CASES, 300L))));

        Update after = withdraw(typo, LocalDate.MAX, START.plusDays(99));

        assertThat(after.head().lastDate()).isEqualTo(before.head().lastDate());
        assertThat(Towns.rt(after)).isCloseTo(Towns.rt(before), within(0.003));
        assertThat(after.crossings()).isEmpty();
        assertThat(after.history().tailMap(YearMonth.from(START.plusMonths(4))).values())
                .hasSize(33)
                .allMatch(List::isEmpty);
        assertThat(state.page(YearMonth.from(START.plusYears(1))).fits()).isEmpty();
    }

    @Test
    void shouldWithdrawDaysInTheMiddleAndThenTheWholeRegion() {
        List<ReportedDay> days = towns.daily(expected(1.2, 100, 300));
        send(days);
        List<ReportedDay> rest = new ArrayList<>(days);
        rest.subList(90, 95).clear();

        assertThat(Towns.rt(withdraw(START.plusDays(90), START.plusDays(94), START.plusDays(99))))
                .isCloseTo(Towns.rt(load(rest)), within(0.003));
        Update last = withdraw(LocalDate.MIN, LocalDate.MAX, START.plusDays(99));
        assertThat(last.withdrawn()).isTrue();
        assertThat(last.pages())
                .hasSize(4)
                .allMatch(page -> page.days().isEmpty() && page.fits().isEmpty());
        assertThat(state.head()).isNull();
    }
}
