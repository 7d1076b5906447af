package io.epistream.model.forecast.internal.pooling;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts one series of a source, pull after pull. It goes on from what it had learnt some weeks back if nothing
 * before then was revised, which gives the same numbers as starting again.
 */
public final class PooledForecaster {
    /** The last weeks, which are learnt again each time since most revisions fall in them. */
    private static final int UNSETTLED_WEEKS = 6;

    private @Nullable Result last;

    private record Result(
            WeeklyPanel panel,
            @Nullable WeeklyPanel leading,
            PooledRegression settled,
            Map<Integer, PooledOutlook> outlooks) {
        boolean agrees(WeeklyPanel other, @Nullable WeeklyPanel otherLeading, int weeks) {
            if (leading == null || otherLeading == null) {
                return leading == null && otherLeading == null && panel.agrees(other, weeks);
            }
            return panel.agrees(other, weeks) && leading.agrees(otherLeading, weeks);
        }
    }

    /**
     * The outlook of each region that has one, by its place in the panel.
     *
     * @param leader a series of the same regions and weeks that moves earlier, as cases do before deaths
     *
     */
    public Map<Integer, PooledOutlook> forecast(WeeklyPanel panel, @Nullable WeeklyPanel leader) {
        if (panel.regions() == 0 || panel.weeks() < PooledRegression.MIN_WEEKS) {
            return Map.of();
        }
        WeeklyPanel leading = leader == null ? null : leader.asLateAsAgainst(panel);
        Result before = last;
        if (before != null && before.panel.weeks() == panel.weeks() && before.agrees(panel, leading, panel.weeks())) {
            return before.outlooks;
        }
        int settledWeeks = Math.max(panel.weeks() - UNSETTLED_WEEKS, 0);
        LevelHistory lead = leading == null ? null : LevelHistory.of(leading);
        PooledRegression settled = before != null
                        && before.settled.weeks() <= settledWeeks
                        && before.agrees(panel, leading, before.settled.weeks())
                ? before.settled
                : new PooledRegression(panel.regions(), leading != null);
        last = null;
        settled.walk(panel, lead, settledWeeks);
        PooledRegression whole = new PooledRegression(settled);
        whole.walk(panel, lead, panel.weeks());
        Map<Integer, PooledOutlook> outlooks = whole.outlooks(panel);
        last = new Result(panel, leading, settled, outlooks);
        return outlooks;
    }
}
