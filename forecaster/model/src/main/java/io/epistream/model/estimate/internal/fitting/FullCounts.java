package io.epistream.model.estimate.internal.fitting;

import io.epistream.model.estimate.Evidence;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.Signal;
import io.epistream.model.series.internal.Coverage;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A series' reports as they would be if the late ones were in, and everyone reported. */
public final class FullCounts {
    private FullCounts() {}

    public static Changes of(Series series, Period period, Completeness completeness) {
        Changes reported = period.changes(series);
        Changes completed =
                series.sharesDelayOf(Signal.of(period).series()) ? completeness.completed(reported, period) : reported;
        return period.has(Count.REPORTING_SHARE)
                ? completed.dividedBy(coverage(series, period, completeness))
                : completed;
    }

    /** An estimate's caveat, with a sentence on the last report's coverage if that is not full. */
    public static @Nullable String withNote(@Nullable String caveat, Evidence evidence) {
        SeriesContext context = evidence.context();
        double[] shares = coverage(context.series(), evidence.period(), context.completeness());
        long percent = Math.round(100 * shares[evidence.caseReports().lastDay()]);
        String note =
                "The last report has a reporting share of " + percent + "%; the fit and the forecasts are for 100%.";
        return percent >= 100 ? caveat : caveat == null ? note : caveat + " " + note;
    }

    /** By day, the share of those who could report that a series' count is taken to cover. */
    public static double[] coverage(Series series, Period period, Completeness completeness) {
        double[] stated = period.values(Count.REPORTING_SHARE);
        Arrays.setAll(stated, day -> Coverage.appliesTo(series) ? stated[day] / Count.REPORTING_SHARE.scale() : 1);
        return Coverage.shares(stated, day -> completeness.share(period.date(day)));
    }
}
