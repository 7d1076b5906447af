package io.epistream.model.track;

import static io.epistream.model.track.Towns.POPULATION;
import static io.epistream.model.track.Towns.expected;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.series.ReportedDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Alerts across a pause in reporting, which is written as zeros. */
class PauseTest {
    private static final int PAUSE = 70;

    /** The directions of the alerts on Rt, from the last day before the pause on. */
    private static List<Side> alerts(double rtBefore, double rtAfter, int days, boolean backlog) {
        double[] cases =
                expected(day -> day < PAUSE ? rtBefore : rtAfter, PAUSE + days + 30, 1000, Towns.kernel(8.5, 6.5));
        for (int day = PAUSE; day < PAUSE + days; day++) {
            cases[PAUSE + days] += backlog ? cases[day] : 0;
            cases[day] = 0;
        }
        return alerts(new Towns(6).daily(cases));
    }

    private static List<Side> alerts(List<ReportedDay> rows) {
        MemoryState state = new MemoryState();
        List<Side> sides = new ArrayList<>();
        for (int day = PAUSE - 1; day < rows.size(); day++) {
            List<ReportedDay> news = rows.subList(day < PAUSE ? 0 : day, day + 1);
            Update update = Tracker.update(state, Towns.news(POPULATION, news, SourceNews.NONE), ModelSettings.DEFAULT);
            state.store(update);
            update.crossings().stream()
                    .filter(crossing -> crossing.measure() == Measure.RT)
                    .forEach(crossing -> sides.add(crossing.side()));
        }
        return sides;
    }

    @ParameterizedTest
    @CsvSource({"25, true", "25, false", "40, true"})
    void shouldAlertOnlyOnATurn(int days, boolean backlog) {
        assertThat(alerts(1.2, 1.2, days, backlog)).isEmpty();
        assertThat(alerts(0.8, 0.8, days, backlog)).isEmpty();
        assertThat(alerts(1.2, 0.75, days, backlog)).containsExactly(Side.BELOW);
        assertThat(alerts(0.8, 1.3, days, backlog)).containsExactly(Side.ABOVE);
    }

    @Test
    void shouldAnnounceAnOutbreakThatStartsSmallAfterCountsStoppedAtOnce() {
        double[] cases = Arrays.copyOf(expected(1.2, PAUSE, 200), PAUSE + 80);
        for (int day = 0; day < 40; day++) {
            cases[PAUSE + 40 + day] = Math.exp(0.1 * day);
        }

        assertThat(alerts(new Towns(6).daily(cases))).containsExactly(Side.ABOVE);
    }
}
