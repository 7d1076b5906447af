package io.epistream.model.track;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.forecast.internal.pooling.SimulatedWinters;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.internal.SourcePart;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Weekly admissions, each of which is first published a fifth short. */
class SourceStateTest {
    private static final double[][] WINTERS = SimulatedWinters.admissions(6, 80, 4);

    private static LocalDate end(int week) {
        return SimulatedWinters.FIRST_WEEK_END.plusWeeks(week);
    }

    /** The feed after all its publications, with only some of the weeks in its rows. */
    private static Feed published(BiPredicate<Integer, Integer> kept, int lastWeek) {
        Feed feed = new Feed();
        for (int newest = 40; newest < 80; newest++) {
            for (int region = 0; region < WINTERS.length; region++) {
                List<ReportedDay> weeks = new ArrayList<>();
                for (int week = 0; week <= newest; week++) {
                    long count = Math.round(WINTERS[region][week] * (week == newest ? 0.8 : 1));
                    if (kept.test(region, week)) {
                        weeks.add(new ReportedDay(end(week), Map.of(Count.NEW_ADMISSIONS, count)));
                    }
                }
                feed.add("r" + region, end(Math.min(newest, lastWeek)), weeks);
            }
        }
        return feed;
    }

    private static void withdraw(Feed feed, int region, int week, int lastWeek) {
        SourceNews source = new SourceNews(
                SourceTraits.NONE, false, new SourceNews.DateRange(end(week), end(week)), lastWeek < 79, null);
        feed.add("r" + region, new News(null, end(lastWeek), end(lastWeek), List.of(), source), List.of());
    }

    @Test
    void shouldPoolTheWeeksAsTheyAreExpectedToEndUp() {
        SourcePart part = published((region, week) -> true, 79).parts().get("r0");

        assertThat(Math.exp(-part.delay().growth().get(0))).isBetween(0.78, 0.82);
        assertThat(part.pooled().get("inc hosp").newest().medians().get(0)
                        - SimulatedWinters.outlook(WINTERS).newest().medians().get(0))
                .isBetween(-0.02f, 0.02f);
    }

    @Test
    void shouldEqualAFreshLoadAfterTheLastWeekIsWithdrawn() {
        Feed feed = published((region, week) -> true, 79);
        Map<String, SourcePart> before = feed.parts();
        IntStream.range(0, WINTERS.length).forEach(region -> withdraw(feed, region, 79, 78));

        assertThat(feed.parts())
                .isEqualTo(published((region, week) -> week < 79, 78).parts())
                .isNotEqualTo(before);
    }

    @Test
    void shouldKeepTheLearntDelayAfterOneOldWeekIsWithdrawn() {
        Feed feed = published((region, week) -> true, 79);
        feed.parts();
        withdraw(feed, 2, 72, 79);
        Map<String, SourcePart> after = feed.parts();

        assertThat(after)
                .isEqualTo(published((region, week) -> region != 2 || week != 72, 79)
                        .parts());
        assertThat(after.get("r2").delay()).isNotNull();
    }
}
