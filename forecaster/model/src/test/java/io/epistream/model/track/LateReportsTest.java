package io.epistream.model.track;

import static io.epistream.model.track.Towns.POPULATION;
import static io.epistream.model.track.Towns.START;
import static io.epistream.model.track.Towns.expected;
import static io.epistream.model.track.Towns.load;
import static io.epistream.model.track.Towns.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.forecast.Target;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.SetAside;
import io.epistream.model.source.GammaDays;
import io.epistream.model.track.internal.Nowcast;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.model.track.internal.source.SourceReport;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;

/** Counts by onset, of which each case reaches the table some days later. */
class LateReportsTest {
    private static final int DAYS = 98;
    private static final GammaDays DELAY = new GammaDays(5, 3);

    private final Towns towns = new Towns(3);

    /** By day of onset and age: the cases known. */
    private final long[][] known = new long[DAYS][DAYS];

    LateReportsTest() {
        RandomDataGenerator random = new RandomDataGenerator(4);
        double[] expected = expected(1.2, DAYS, 400);
        for (int day = 0; day < DAYS; day++) {
            for (long left = towns.count(expected[day]); left > 0; left--) {
                for (int age = (int) random.nextGamma(DELAY.shape(), DELAY.scale()); age < DAYS; age++) {
                    known[day][age]++;
                }
            }
        }
    }

    private List<ReportedDay> tableOn(int today) {
        return Towns.rows(today + 1, day -> Map.of(Count.NEW_CASES, known[day][today - day]));
    }

    private Update send(Feed feed, int today, List<SourceReport.Edition> editions) {
        return feed.add("town", Towns.news(POPULATION, tableOn(today), SourceNews.of(Towns.OWN_TABLE)), editions)
                .refit()
                .get("town");
    }

    @Test
    void shouldLearnTheDelayAlikeFromSuccessivePullsAndFromOneLoad() {
        Feed feed = new Feed();
        Update replayed = null;
        for (int today = 30; today < DAYS; today++) {
            replayed = send(feed, today, List.of());
        }
        Update loaded = send(
                new Feed(),
                DAYS - 1,
                IntStream.range(30, DAYS - 1)
                        .mapToObj(today -> new SourceReport.Edition(START.plusDays(today), tableOn(today)))
                        .toList());

        assertThat(loaded.estimate().reason()).isNull();
        assertThat(rt(loaded)).isCloseTo(1.2, within(0.1));
        assertThat(rt(replayed)).isCloseTo(rt(loaded), within(0.003));
        assertThat(loaded.estimate().basis().completeness()).isCloseTo(0.42, within(0.06));
        assertThat(replayed.head().series().part())
                .isEqualTo(loaded.head().series().part());
        Nowcast nowcast = Towns.history(loaded).get(DAYS - 4).nowcast();
        assertThat((double) known[DAYS - 4][DAYS - 1]).isBetween(nowcast.lower(), nowcast.upper());
        assertThat(Towns.median(loaded, Target.CASES, 1)).isCloseTo(3000, withinPercentage(15));
    }

    @Test
    void shouldChangeNothingWhereNothingIsRevised() {
        List<ReportedDay> days = towns.daily(expected(1.2, DAYS, 400));
        Feed feed = new Feed();
        for (int today = 30; today < DAYS; today++) {
            feed.add("town", START.plusDays(today), days.subList(0, today + 1));
        }
        Update update = feed.refit().get("town");

        assertThat(update.estimate()).isEqualTo(load(days).estimate());
        assertThat(update.head().series().part().delay()).isNull();
    }

    @Test
    void shouldNotTakeTestsThatComeAsLateForLessTesting() {
        List<ReportedDay> days = Towns.rows(DAYS, day -> {
            long cases = known[day][DAYS - 1 - day];
            return Map.of(Count.NEW_CASES, cases, Count.NEW_TESTS, 9000 * cases / known[day][DAYS - 1]);
        });

        assertThat(rt(load(days, Towns.traits(null, DELAY, 0)))).isCloseTo(1.2, within(0.1));
    }

    @Test
    void shouldLearnThatAMonthsFirstReportIsHalf() {
        List<ReportedDay> months = new ArrayList<>();
        Feed feed = new Feed();
        for (int month = 0; month < 14; month++) {
            LocalDate end = YearMonth.from(START).plusMonths(month).atEndOfMonth();
            long cases = towns.count(100 * end.lengthOfMonth() * Math.pow(1.2, month));
            months.add(new ReportedDay(end, Map.of(Count.NEW_CASES, cases / 2)));
            feed.add("town", end, List.copyOf(months));
            months.set(month, new ReportedDay(end, Map.of(Count.NEW_CASES, cases)));
        }
        Update update = feed.refit().get("town");

        assertThat(update.estimate().basis().completeness()).isCloseTo(0.5, within(0.01));
        assertThat(rt(update)).isCloseTo(1.05, within(0.04));
    }

    @Test
    void shouldUseAStatedDelay() {
        assertThat(rt(load(tableOn(DAYS - 1), Towns.traits(null, DELAY, 0)))).isCloseTo(1.2, within(0.1));
    }

    @Test
    void shouldNotApplyAStatedDelayToCountsThatHaveSinceBecomeFinal() {
        List<ReportedDay> fiveWeeksBack = tableOn(DAYS - 1).subList(0, DAYS - 35);
        News news = Towns.news(POPULATION, fiveWeeksBack, SourceNews.of(Towns.traits(null, DELAY, 0)));

        Update update = Tracker.estimate(
                news.with(new SourcePart(null, START.plusDays(DAYS - 1), Map.of(), Map.of())), ModelSettings.DEFAULT);

        assertThat(rt(update)).isCloseTo(1.2, within(0.15));
        assertThat(update.estimate().basis().completeness()).isEqualTo(1);
        assertThat(rt(Tracker.estimate(news, ModelSettings.DEFAULT))).isGreaterThan(1.5);
    }

    @Test
    void shouldLeaveOutDaysStatedToBeIncomplete() {
        Update update = load(tableOn(DAYS - 1), Towns.traits(null, null, 18));

        assertThat(rt(update)).isCloseTo(1.2, within(0.12));
        assertThat(update.estimate().setAside())
                .filteredOn(day -> day.reason() == SetAside.Reason.INCOMPLETE)
                .hasSize(18);
    }

    @Test
    void shouldSaySoAndSetNoSideWhenTheEndFallsTooFast() {
        Update update = load(tableOn(DAYS - 1));

        assertThat(update.estimate().reason()).contains("faster than an epidemic can");
        assertThat(update.estimate().fit().snapshot().rt().probabilityAbove(1)).isGreaterThan(0.3);
        assertThat(update.head().watches()).isEmpty();
    }

    @Test
    void shouldStillReadALockdownAsAFall() {
        double[] cases = expected(day -> day < 80 ? 1.5 : 0.3, DAYS, 800, Towns.kernel(8.5, 6.5));
        for (int days = 92; days <= DAYS; days++) {
            Update update = load(towns.daily(Arrays.copyOf(cases, days)));

            assertThat(update.estimate().reason()).isNull();
            assertThat(rt(update)).isLessThan(0.8);
        }
    }
}
