package io.epistream.model.forecast;

import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;

/**
 * Turns events by day into the count that a source will show for a week. A region that reports on Thursdays shows, for
 * Sunday to Saturday, the events from the Friday before to that Thursday.
 */
final class ReportingWeeks {
    private final Changes changes;
    private final int lastReportDay;
    /** Days from the week's last report to its Saturday. */
    private final int lag;

    /** The events expected from one day to another inclusive. */
    interface Events {
        double between(int first, int last);
    }

    ReportingWeeks(Period period, Changes changes, Reports reports) {
        this.changes = changes;
        lastReportDay = reports.lastDay();
        int shortest = 7;
        for (Report report : reports.all()) {
            if (report.last() > lastReportDay - 14) {
                shortest = Math.min(shortest, Math.floorMod(5 - period.weekday(report.last()), 7));
            }
        }
        // Until a whole week has been seen, the days without a report may only be those that have not come yet.
        boolean weekSeen = !reports.all().isEmpty() && reports.all().get(0).first() <= lastReportDay - 6;
        lag = weekSeen ? shortest % 7 : 0;
    }

    /** What the week that ends on {@code saturday} already shows. */
    double known(int saturday) {
        return changes.rises(saturday - 6, Math.min(saturday, lastReportDay));
    }

    /** What it has yet to show. */
    double toCome(int saturday, Events events) {
        int first = Math.max(saturday - 6 - lag, lastReportDay + 1);
        int last = saturday - lag;
        return first > last ? 0 : events.between(first, last);
    }
}
