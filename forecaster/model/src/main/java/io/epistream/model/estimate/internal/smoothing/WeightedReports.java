package io.epistream.model.estimate.internal.smoothing;

import io.epistream.model.series.Report;
import java.util.List;

/**
 * The reports of a window, with how far each can be trusted. Days are those of the evidence's period.
 *
 * @param weekdayFactors for each day, what its weekday multiplies reports by; a week's factors average 1
 * @param precisions for each report, 1 / the standard deviation of its logarithm
 * @param openingLevel the smoothed count per day at the start of the window
 * @param openingGrowth its growth rate there, per day
 * @param curvature root mean square of the changes in log growth from one phase to the next
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
public record WeightedReports(
        List<Report> reports,
        double[] weekdayFactors,
        double[] precisions,
        List<Report> outliers,
        double openingLevel,
        double openingGrowth,
        double curvature) {
    /** The first report's first day. */
    public int firstDay() {
        return reports.get(0).first();
    }

    /** The last report's last day. */
    public int lastDay() {
        return reports.get(reports.size() - 1).last();
    }

    /** The logarithm of a report's count; half a case stands in for none. */
    public static double logCount(Report report) {
        return Math.log(Math.max(report.count(), 0.5));
    }
}
