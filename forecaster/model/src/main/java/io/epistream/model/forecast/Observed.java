package io.epistream.model.forecast;

import io.epistream.model.estimate.internal.fitting.FullCounts;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What a period's reports show for the targets of a forecast. */
public final class Observed {
    private final Period period;
    private final Completeness completeness;
    private final Map<Series, Changes> sums = new ConcurrentHashMap<>();

    public Observed(Period period) {
        this(period, Completeness.WHOLE);
    }

    /** With the newest reports as they are expected to end up. */
    public Observed(Period period, Completeness completeness) {
        this.period = period;
        this.completeness = completeness;
    }

    /** The sum of the week up to a date, or the occupancy on it, in people; NaN if that is not known. */
    public double of(Target target, LocalDate date) {
        int day = period.day(date);
        if (day < 6 || day > period.lastDay()) {
            return Double.NaN;
        }
        Series series = target.series();
        if (series.role() == Series.Role.OCCUPANCY) {
            return period.values(series.news())[day];
        }
        Changes changes = sums.computeIfAbsent(series, absent -> FullCounts.of(series, period, completeness));
        return changes.week(day)
                / series.scale()
                * (series.isSampled() ? period.pooledSamples().factorOn(date) : 1);
    }
}
