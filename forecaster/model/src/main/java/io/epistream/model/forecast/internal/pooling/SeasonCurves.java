package io.epistream.model.forecast.internal.pooling;

import static io.epistream.model.forecast.internal.pooling.EarlierYears.smoothed;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds when a source's seasons start, in either hemisphere, and gives each region's earlier ones. */
final class SeasonCurves {
    private static final int YEAR = 52;
    private static final int MAX_EARLIER_WEEKS = 4 * YEAR + 1;

    /** A region needs this many reports from before the season under way. */
    private static final int MIN_EARLIER_WEEKS = 26;

    /** How unevenly a year's counts must be spread around the calendar: from 0 for evenly to 1 for all in one week. */
    private static final double MIN_CONCENTRATION = 0.1;

    /** The weeks on either side over which a region's departure from the common curve is averaged. */
    private static final int OWN_SMOOTHING = 3;

    private final WeeklyPanel panel;
    private final LevelHistory history;
    private final LocalDate start;
    private final int firstWeek;

    private SeasonCurves(WeeklyPanel panel, LevelHistory history, LocalDate start) {
        this.panel = panel;
        this.history = history;
        this.start = start;
        firstWeek = panel.weeks() - 1 - (int) ChronoUnit.WEEKS.between(start, panel.weekEnd(panel.weeks() - 1));
    }

    /** A season starts with the month that is opposite the circular mean of the counts. Null without seasons. */
    static @Nullable SeasonCurves of(WeeklyPanel panel, LevelHistory history) {
        int years = panel.weeks() / YEAR;
        double x = 0;
        double y = 0;
        for (int year = 0; year < years; year++) {
            int first = panel.weeks() - (year + 1) * YEAR;
            double[] counts = IntStream.range(first, first + YEAR)
                    .mapToDouble(week -> total(panel, week))
                    .toArray();
            double sum = Arrays.stream(counts).sum();
            for (int i = 0; sum > 0 && i < YEAR; i++) {
                double angle = 2 * Math.PI * panel.weekEnd(first + i).getDayOfYear() / 365.25;
                x += counts[i] / sum / years * Math.cos(angle);
                y += counts[i] / sum / years * Math.sin(angle);
            }
        }
        if (Math.hypot(x, y) < MIN_CONCENTRATION) {
            return null;
        }
        int month = 1 + Math.floorMod(Math.round(6 + 6 * Math.atan2(y, x) / Math.PI), 12);
        LocalDate last = panel.weekEnd(panel.weeks() - 1);
        return new SeasonCurves(
                panel, history, LocalDate.of(last.getYear() - (month > last.getMonthValue() ? 1 : 0), month, 1));
    }

    private static double total(WeeklyPanel panel, int week) {
        double total = 0;
        for (int region = 0; region < panel.regions(); region++) {
            double value = panel.value(region, week);
            total += value > 0 ? value / panel.unit(region) : 0;
        }
        return total;
    }

    /** Null for a region without an earlier season. */
    PooledOutlook.@Nullable Seasons of(int region) {
        int from = Math.max(firstWeek - MAX_EARLIER_WEEKS, 0);
        if (IntStream.range(from, firstWeek)
                        .filter(week -> panel.value(region, week) >= 0)
                        .count()
                < MIN_EARLIER_WEEKS) {
            return null;
        }
        return new PooledOutlook.Seasons(
                start,
                PooledOutlook.floats(panel.weeks() - firstWeek, week -> panel.value(region, firstWeek + week)),
                PooledOutlook.floats(firstWeek - from, week -> curve(region, from + week)));
    }

    /** The common curve, which has little noise, plus the region's smoothed departure from it. */
    private double curve(int region, int week) {
        if (!(panel.value(region, week) >= 0)) {
            return Double.NaN;
        }
        double own = smoothed(
                near -> {
                    int known = near >= 0 && near < panel.weeks() && panel.value(region, near) >= 0 ? near : week;
                    return history.level(region, known) - history.common(known);
                },
                week,
                OWN_SMOOTHING);
        return Math.max(history.common(week) + own, 0) + Math.log(panel.unit(region));
    }
}
