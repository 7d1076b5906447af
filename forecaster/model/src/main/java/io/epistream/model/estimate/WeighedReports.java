package io.epistream.model.estimate;

import io.epistream.model.series.Report;
import java.util.List;

/** The reports of a window, with how far each can be trusted. Days are those of the evidence's period. */
final class WeighedReports {
    final List<Report> reports;
    /** The first report's first day. */
    final int firstDay;
    /** The last report's last day. */
    final int lastDay;
    /** For each day, what its weekday multiplies reported cases by. A week's factors average 1. */
    final double[] weekdayFactors;
    /** For each report, 1 / the standard deviation of its logarithm. */
    final double[] precisions;

    final List<Report> outliers;
    /** Smoothed cases per day at the start of the window. */
    final double openingLevel;
    /** Their growth rate there, per day. */
    final double openingGrowth;
    /** Root mean square of the changes in weekly log growth: how sharply the cases have been turning. */
    final double bendiness;

    WeighedReports(
            List<Report> reports,
            double[] weekdayFactors,
            double[] precisions,
            List<Report> outliers,
            double openingLevel,
            double openingGrowth,
            double bendiness) {
        this.reports = reports;
        firstDay = reports.get(0).first();
        lastDay = reports.get(reports.size() - 1).last();
        this.weekdayFactors = weekdayFactors;
        this.precisions = precisions;
        this.outliers = outliers;
        this.openingLevel = openingLevel;
        this.openingGrowth = openingGrowth;
        this.bendiness = bendiness;
    }

    /** The logarithm of a report's count; half a case stands in for none. */
    static double logCount(Report report) {
        return Math.log(Math.max(report.count(), 0.5));
    }
}
