package io.epistream.model.estimate.internal.fitting;

import io.epistream.model.estimate.Evidence;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import io.epistream.model.series.SetAside;
import io.epistream.model.series.internal.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Lists the reports in the fitted window that were left out or given little weight. */
public final class UnusedReports {
    private final List<SetAside> list = new ArrayList<>();
    private final Period period;
    private final int from;

    private UnusedReports(Period period, int windowDays) {
        this.period = period;
        from = Math.max(period.lastDay() - windowDays + 1, 0);
    }

    /** In order of date, each with the value that was reported. */
    public static List<SetAside> of(Evidence evidence, int windowDays, List<Report> outliers) {
        UnusedReports unused = new UnusedReports(evidence.period(), windowDays);
        Series signal = evidence.context().series();
        Changes reported = evidence.period().changes(signal);
        for (Report outlier : outliers) {
            unused.add(
                    outlier.last(),
                    signal,
                    signal.isLevel()
                            ? reported.asWritten(reported.on(outlier.last()), outlier.last())
                            : reported.rises(outlier.first(), outlier.last()),
                    SetAside.Reason.OUTLIER);
        }
        unused.addSkipped(signal, evidence.caseReports());
        unused.addSkipped(Series.DEATHS, evidence.deathReports());
        for (int day = unused.from; day <= reported.lastDay(); day++) {
            if (Double.isNaN(evidence.cases().on(day)) && !Double.isNaN(reported.on(day))) {
                unused.add(day, signal, reported.asWritten(reported.on(day), day), SetAside.Reason.INCOMPLETE);
            }
        }
        unused.list.sort(Comparator.comparing(SetAside::date));
        return unused.list;
    }

    private void addSkipped(Series series, Reports reports) {
        Changes changes = period.changes(series);
        for (List<Integer> days : List.of(reports.negative(), reports.skipped())) {
            for (int day : days) {
                double change = changes.on(day);
                add(day, series, change, change < 0 ? SetAside.Reason.NEGATIVE : SetAside.Reason.NO_REPORT);
            }
        }
        changes.excursions()
                .forEach((day, change) -> add(
                        day,
                        series,
                        change,
                        change < 0
                                ? SetAside.Reason.NEGATIVE
                                : change == 0 ? SetAside.Reason.NO_REPORT : SetAside.Reason.OUTLIER));
    }

    private void add(int day, Series series, double value, SetAside.Reason reason) {
        if (day >= from) {
            list.add(new SetAside(period.date(day), series.label(), value / series.scale(), reason));
        }
    }
}
