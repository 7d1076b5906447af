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
import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.track.internal.Nowcast;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    private Publication publication(int today) {
        List<Float> counts = IntStream.range(0, 28)
                .mapToObj(age -> (float) known[today - age][age])
                .toList();
        return new Publication(START.plusDays(today), 1, counts, counts);
    }

    private Update send(MemoryState state, int today, List<Publication> publications) {
        SourceNews source = new SourceNews(Towns.OWN_TABLE, true, publications, null, false);
        Update update = Tracker.update(state, Towns.news(POPULATION, tableOn(today), source), ModelSettings.DEFAULT);
        state.store(update);
        return update;
    }

    @Test
    void shouldLearnTheDelayAlikeFromSuccessivePullsAndFromOneLoad() {
        MemoryState state = new MemoryState();
        Update replayed = null;
        for (int today = 30; today < DAYS; today++) {
            replayed = send(state, today, List.of(publication(today)));
        }
        Update loaded = send(
                new MemoryState(),
                DAYS - 1,
                IntStream.range(30, DAYS).mapToObj(this::publication).toList());

        assertThat(rt(loaded)).isCloseTo(1.2, within(0.1));
        assertThat(rt(replayed)).isCloseTo(rt(loaded), within(0.003));
        assertThat(loaded.estimate().basis().completeness()).isCloseTo(0.42, within(0.06));
        assertThat(replayed.head().series().revisions().publications()).hasSize(57);
        Nowcast nowcast = Towns.history(loaded).get(DAYS - 4).nowcast();
        assertThat((double) known[DAYS - 4][DAYS - 1]).isBetween(nowcast.lower(), nowcast.upper());
        assertThat(Towns.median(loaded, Target.CASES, 1)).isCloseTo(3000, withinPercentage(15));
    }

    @Test
    void shouldChangeNothingWhereNothingIsRevised() {
        List<ReportedDay> days = towns.daily(expected(1.2, DAYS, 400));
        List<Publication> publications = IntStream.range(30, DAYS)
                .mapToObj(today -> {
                    List<Float> counts = IntStream.range(0, 28)
                            .mapToObj(age -> days.get(today - age)
                                    .counts()
                                    .get(Count.NEW_CASES)
                                    .floatValue())
                            .toList();
                    return new Publication(START.plusDays(today), 1, counts, counts);
                })
                .toList();
        SourceNews source = new SourceNews(Towns.OWN_TABLE, true, publications, null, false);
        Update update = Tracker.update(new MemoryState(), Towns.news(POPULATION, days, source), ModelSettings.DEFAULT);

        assertThat(update.estimate()).isEqualTo(load(days).estimate());
        assertThat(update.head().series().revisions().showsRevisions()).isFalse();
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
        List<Publication> publications = new ArrayList<>();
        List<Float> newestFirst = new ArrayList<>();
        for (int month = 0; month < 14; month++) {
            LocalDate end = YearMonth.from(START).plusMonths(month).atEndOfMonth();
            long cases = towns.count(100 * end.lengthOfMonth() * Math.pow(1.2, month));
            months.add(new ReportedDay(end, Map.of(Count.NEW_CASES, month == 13 ? cases / 2 : cases)));
            List<Float> counts = Stream.concat(Stream.of(cases / 2f), newestFirst.stream())
                    .limit(10)
                    .toList();
            publications.add(new Publication(end, Publication.MONTH, counts, counts));
            newestFirst.add(0, (float) cases);
        }
        SourceNews source = new SourceNews(Towns.OWN_TABLE, true, publications, null, false);
        Update update =
                Tracker.update(new MemoryState(), Towns.news(POPULATION, months, source), ModelSettings.DEFAULT);

        assertThat(update.estimate().basis().completeness()).isCloseTo(0.5, within(0.01));
        assertThat(rt(update)).isCloseTo(1.05, within(0.04));
    }

    @Test
    void shouldUseAStatedDelay() {
        assertThat(rt(load(tableOn(DAYS - 1), Towns.traits(null, DELAY, 0)))).isCloseTo(1.2, within(0.1));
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
