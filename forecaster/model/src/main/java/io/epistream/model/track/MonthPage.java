package io.epistream.model.track;

import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.internal.WeeklyFit;
import java.time.YearMonth;
import java.util.List;

/**
 * One calendar month of a region's state. A new day rewrites only its own page.
 *
 * @param days what was reported, in order of date
 * @param checkpoints release 1's form of the weekly fits; it is no longer written or read
 * @param fits the month's weekly fits. They follow from the days and the settings, and hold only under the head's
 *     fingerprint.
 */
public record MonthPage(YearMonth month, List<ReportedDay> days, List<List<Double>> checkpoints, List<WeeklyFit> fits) {
    /** @deprecated use the constructor that also takes the fits */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public MonthPage(YearMonth month, List<ReportedDay> days, List<List<Double>> checkpoints) {
        this(month, days, checkpoints, List.of());
    }
}
