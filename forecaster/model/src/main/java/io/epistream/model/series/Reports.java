package io.epistream.model.series;

import io.epistream.model.series.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Daily changes read as reports. A zero where counts were expected means "no report", so the next report covers that
 * day too.
 *
 * @param all in order of day
 * @param skipped the days with no report although one was expected
 * @param negative the days on which the total fell
 */
public record Reports(List<Report> all, List<Integer> skipped, List<Integer> negative) {
    /** Per day. Above this level a zero is hardly ever chance. */
    public static final double EXPECTED_LEVEL = 3;
    /** A day under this share of the level around it is a partial report, and is completed by the next. */
    private static final double NO_REPORT_SHARE = 0.25;

    /** Per day: the most growth or decline that two reports are believed to go on with. */
    private static final double MAX_GROWTH = 0.07;

    public static Reports of(Changes changes) {
        if (changes instanceof Levels levels) {
            return levels.reports();
        }
        List<Report> all = new ArrayList<>();
        List<Integer> skipped = new ArrayList<>();
        List<Integer> negative = new ArrayList<>();
        Report waiting = null;
        for (int day = 0; day <= changes.lastDay(); day++) {
            double change = changes.on(day);
            if (Double.isNaN(change)) {
                continue;
            }
            double level = levelAround(changes, day);
            Report report = joined(waiting, withinPeriod(day, changes.span(day), Math.max(change, 0)));
            if (change < 0) {
                negative.add(day);
                // A small correction between two reports leaves the wait going; any other fall hides its days' count.
                waiting = waiting != null && -change <= Math.max(level, EXPECTED_LEVEL) ? report : null;
            } else if (change <= NO_REPORT_SHARE * level) {
                waiting = report;
                if (level >= EXPECTED_LEVEL) {
                    skipped.add(day);
                }
            } else {
                Report own = withinPeriod(day, changes.span(day), change);
                all.add(waiting != null && !catchesUp(all, report, own) ? own : report);
                waiting = null;
            }
        }
        if (waiting != null && isTrueSilence(all, waiting)) {
            all.add(waiting);
        }
        return new Reports(all, skipped, negative);
    }

    /**
     * Whether a row holds the count of the empty rows before it too. A daily row is taken to. A weekly or monthly one
     * may as well follow a row that was lost, so the reading that is nearer to the course so far stands.
     */
    private static boolean catchesUp(List<Report> earlier, Report joined, Report own) {
        if (own.days() < 7
                || earlier.size() < 2
                || earlier.get(earlier.size() - 1).perDay() < EXPECTED_LEVEL) {
            return true;
        }
        Report last = earlier.get(earlier.size() - 1);
        Report before = earlier.get(earlier.size() - 2);
        double growth = Math.log(last.perDay() / Math.max(before.perDay(), 0.1)) / (last.middle() - before.middle());
        double bounded = Math.max(-MAX_GROWTH, Math.min(MAX_GROWTH, growth));
        ToDoubleFunction<Report> miss = report ->
                Math.abs(Math.log(report.perDay() / last.perDay()) - bounded * (report.middle() - last.middle()));
        return miss.applyAsDouble(joined) <= miss.applyAsDouble(own);
    }

    /** The report that ends on a day, without the share of any days before the period. */
    private static Report withinPeriod(int day, int span, double count) {
        return span <= day + 1 ? new Report(day - span + 1, day, count) : new Report(0, day, count * (day + 1) / span);
    }

    private static Report joined(@Nullable Report earlier, Report later) {
        return earlier != null && earlier.last() + 1 == later.first()
                ? new Report(earlier.first(), later.last(), earlier.count() + later.count())
                : later;
    }

    /** The daily level in the week around a day. */
    private static double levelAround(Changes changes, int day) {
        int span = changes.span(day);
        if (span > 14) {
            return Math.max(changes.on(day), changes.rises(day - span - 3, day - span + 3)) / span;
        }
        int to = Math.min(day + 3, changes.lastDay());
        double week = changes.rises(to - 6, to);
        double weekBefore = changes.rises(to - 13, to - 7);
        // A backlog must not make its neighbours look like days without a report.
        return (weekBefore > 0 ? Math.min(week == 0 ? weekBefore : week, 3 * weekBefore) : week) / 7;
    }

    /** Closing zeros are real after four weeks, or if counts were already rare and the wait is longer than recent ones. */
    private static boolean isTrueSilence(List<Report> reports, Report silence) {
        double count = 0;
        int longestWait = 0;
        for (Report report : reports) {
            if (report.last() >= silence.first() - 14) {
                count += report.count();
                longestWait = Math.max(longestWait, report.days());
            }
        }
        return silence.days() >= Math.max(28, 2.5 * longestWait)
                || (count < 14 * EXPECTED_LEVEL && silence.days() >= Math.min(longestWait, 8));
    }

    /** The last day that a report covers; −1 if there is none. */
    public int lastDay() {
        return all.isEmpty() ? -1 : all.get(all.size() - 1).last();
    }

    /**
     * The reports that start on {@code from} or later, with neighbours pooled until each holds {@code minCount} or
     * spans {@code maxDays}. Pooling starts from the newest, so that the end of the series is always whole.
     */
    public List<Report> pooled(int from, double minCount, int maxDays) {
        List<Report> pooled = new ArrayList<>();
        Report pool = null;
        for (int i = all.size() - 1; i >= 0 && all.get(i).first() >= from; i--) {
            Report report = all.get(i);
            if (pool != null && pool.count() < minCount && pool.days() < maxDays && report.last() + 1 == pool.first()) {
                pool = joined(report, pool);
            } else {
                if (pool != null) {
                    pooled.add(pool);
                }
                pool = report;
            }
        }
        if (pool != null) {
            pooled.add(pool);
        }
        Collections.reverse(pooled);
        return pooled;
    }

    /** Each report spread evenly over its days; NaN on days that none covers. */
    public double[] spread() {
        double[] daily = Vectors.unknown(lastDay() + 1);
        for (Report report : all) {
            Arrays.fill(daily, report.first(), report.last() + 1, report.perDay());
        }
        return daily;
    }
}
