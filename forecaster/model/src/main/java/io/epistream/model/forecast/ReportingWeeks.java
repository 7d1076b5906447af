package io.epistream.model.forecast;

import io.epistream.model.estimate.Evidence;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import io.epistream.model.series.internal.Series;
import java.util.Arrays;
import java.util.List;

/**
 * Turns events by day into the count that a source will show for a week. A region that reports on Thursdays shows, for
 * Sunday to Saturday, the events from the Friday before to that Thursday.
 */
final class ReportingWeeks {
    private final Changes changes;
    final int lastReportDay;
    private final Cadence cadence;
    private final boolean occupancy;
    private final boolean level;
    private final Period period;

    /** Days from the week's last report to its last day. */
    private final int lag;

    /** By weekday: whether reports cover it. A file without weekend rows leaves those days' events out for good. */
    private final boolean[] covered = new boolean[7];

    /** The events expected from one day to another inclusive. */
    interface Events {
        double between(int first, int last);
    }

    ReportingWeeks(Evidence evidence, Series series, int weekEnd) {
        period = evidence.period();
        cadence = evidence.context().cadence();
        occupancy = series.role() == Series.Role.OCCUPANCY;
        level = series.isLevel();
        changes = evidence.changes(series);
        Reports reports = occupancy ? new Reports(List.of(), List.of(), List.of()) : evidence.reports(series);
        lastReportDay = occupancy ? period.lastDay() : reports.lastDay();
        int shortest = 7;
        for (Report report : reports.all()) {
            if (report.last() > lastReportDay - 14) {
                shortest = Math.min(shortest, Math.floorMod(weekEnd - report.last(), 7));
            }
        }
        // Until a whole week has been seen, the days without a report may only be those that have not come yet.
        boolean weekSeen = !reports.all().isEmpty() && reports.all().get(0).first() <= lastReportDay - 6;
        lag = weekSeen ? shortest % 7 : 0;
        boolean weeksSeen = weekSeen && reports.all().get(0).first() <= lastReportDay - 20;
        Arrays.fill(covered, !weeksSeen);
        for (int row = Math.max(lastReportDay - 27, 0); row <= changes.lastDay(); row++) {
            for (int back = 0; !Double.isNaN(changes.on(row)) && back < Math.min(changes.span(row), 7); back++) {
                covered[period.weekday(row - back)] = true;
            }
        }
    }

    /** What the week that ends on a day already shows. */
    double known(int weekEnd) {
        return occupancy || level || !cadence.hasWeeks()
                ? 0
                : changes.rises(weekEnd - 6, Math.min(weekEnd, lastReportDay));
    }

    /** What it has yet to show. */
    double toCome(int weekEnd, Events events) {
        if (level) {
            return events.between(weekEnd - cadence.periodDays(period.date(weekEnd)) + 1, weekEnd);
        }
        if (occupancy || !cadence.hasWeeks()) {
            int days = occupancy ? 1 : Math.min(cadence.periodDays(period.date(weekEnd)), weekEnd - lastReportDay);
            return events.between(weekEnd - days + 1, weekEnd);
        }
        int first = Math.max(weekEnd - 6 - lag, lastReportDay + 1);
        int last = weekEnd - lag;
        int days = 0;
        for (int day = first; day <= last; day++) {
            days += covered[period.weekday(day)] ? 1 : 0;
        }
        return days == 0 ? 0 : events.between(first, last) * days / (last - first + 1);
    }
}
