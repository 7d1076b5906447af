package io.epistream.model.track;

import static io.epistream.model.track.Towns.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.forecast.Target;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.GammaDays;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case draws its own delay, from a distribution that changes on some day. */
class ChangingDelayTest {
    private static final int DAYS = 98;
    private static final int TOWNS = 6;

    private final Towns towns = new Towns(5);
    private final RandomDataGenerator random = new RandomDataGenerator(6);

    private Collection<Update> publish(double[] expected, IntFunction<GammaDays> delays, int step) {
        Feed feed = new Feed();
        for (int town = 0; town < TOWNS; town++) {
            long[][] known = new long[expected.length][expected.length];
            for (int day = 0; day < expected.length; day++) {
                GammaDays delay = delays.apply(day);
                for (long left = towns.count(expected[day]); left > 0; left--) {
                    int arrival = day + (int) random.nextGamma(delay.shape(), delay.scale());
                    if (arrival < expected.length) {
                        known[day / step * step + step - 1][arrival]++;
                    }
                }
            }
            Arrays.stream(known).forEach(row -> Arrays.parallelPrefix(row, Long::sum));
            for (int last = 27; last < expected.length; last += step) {
                int today = last;
                feed.add(
                        "town" + town,
                        START.plusDays(today),
                        Towns.rows(
                                today + 1,
                                day -> day % step == step - 1 ? Map.of(Count.NEW_CASES, known[day][today]) : Map.of()));
            }
        }
        return feed.refit().values();
    }

    @ParameterizedTest
    @CsvSource({
        "0.85, 5, 4, 21, shorter",
        "1.2, 4, 5, 21, longer",
        "1.2, 3, 6, 21, longer",
        "0.85, 6, 3, 21, shorter",
        "0.85, 5, 3, 35, shorter"
    })
    void shouldFollowAChangeInADailyDelayAndSaySo(double rt, double before, double after, int daysAgo, String word) {
        Collection<Update> updates = publish(
                Towns.expected(rt, DAYS, 300), day -> new GammaDays(day < DAYS - daysAgo ? before : after, 3), 1);

        assertThat(updates.stream().mapToDouble(Towns::rt).average().orElseThrow())
                .isCloseTo(rt, within(0.12));
        assertThat(updates)
                .allMatch(update -> String.valueOf(update.estimate().reason()).contains("delay has been " + word));
    }

    @ParameterizedTest
    @CsvSource({"0.85, 6, 2", "1.2, 2, 6"})
    void shouldFollowAChangeInAWeeklyDelay(double rt, double before, double after) {
        Collection<Update> updates =
                publish(Towns.expected(rt, 175, 300), day -> new GammaDays(day < 147 ? before : after, 3), 7);

        assertThat(updates.stream().mapToDouble(Towns::rt).average().orElseThrow())
                .isCloseTo(rt, within(0.07));
    }

    @ParameterizedTest
    @CsvSource({"1.25, 0.7", "0.85, 1.4"})
    void shouldReadARealTurnUnderASteadyDelayAsOne(double before, double after) {
        double[] expected = Towns.expected(day -> day < DAYS - 28 ? before : after, DAYS, 400, Towns.kernel(8.5, 6.5));

        assertThat(publish(expected, day -> new GammaDays(5, 3), 1)).allSatisfy(update -> {
            assertThat(Towns.rt(update)).isCloseTo(after, within(0.2));
            assertThat(update.estimate().reason()).isNull();
        });
    }

    @Test
    void shouldNotTakeRegionsThatReportAWeekLateForGrowthInThePunctualOnes() {
        Feed feed = new Feed();
        for (int town = 0; town < TOWNS; town++) {
            List<ReportedDay> weeks = towns.weekly(Towns.expected(1, 175, 500), Count.NEW_CASES, 1);
            for (int week = 5; week < weeks.size(); week++) {
                // The first town is back from a pause, so it has no revisions of its own to go by.
                if (town > 0 || week == weeks.size() - 1) {
                    feed.add("town" + town, weeks.get(week).date(), weeks.subList(0, town < 2 ? week + 1 : week));
                }
            }
        }

        Update punctual = feed.refit().get("town0");

        assertThat(punctual.estimate().basis().completeness()).isEqualTo(1);
        assertThat(Towns.median(punctual, Target.CASES, 2)).isCloseTo(3500, within(350.0));
    }
}
