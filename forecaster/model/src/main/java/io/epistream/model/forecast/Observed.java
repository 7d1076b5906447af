package io.epistream.model.forecast;

import io.epistream.model.series.Changes;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.Signal;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.time.LocalDate;

/** What a period's reports show for the targets of a forecast. */
public final class Observed {
    private final Period period;
    private final Changes cases;
    private final Changes deaths;
    private final Changes admissions;
    private final Changes incidence;
    private final double[] hospitalized;
    private final double[] critical;

    public Observed(Period period) {
        this(period, Completeness.WHOLE);
    }

    /** With the newest reports as they are expected to end up. */
    public Observed(Period period, Completeness completeness) {
        this.period = period;
        cases = completeness.completed(period.cases(), period);
        admissions = completeness.completed(period.changes(Signal.ADMISSIONS), period);
        incidence = completeness.completed(period.changes(Signal.INCIDENCE), period);
        deaths = period.deaths();
        hospitalized = period.values(Count.HOSPITALIZED);
        critical = period.values(Count.CRITICAL);
    }

    /** The sum of the seven days up to a date, or the occupancy on it, in people; NaN if that is not known. */
    public double of(Target target, LocalDate date) {
        int day = period.day(date);
        if (day < 6 || day > period.lastDay()) {
            return Double.NaN;
        }
        return switch (target) {
            case CASES -> week(cases, day);
            case DEATHS -> week(deaths, day);
            case ADMISSIONS -> week(admissions, day);
            case INCIDENCE -> week(incidence, day) / target.scale();
            case HOSPITALIZED -> hospitalized[day];
            case CRITICAL -> critical[day];
        };
    }

    private static double week(Changes changes, int last) {
        for (int day = last - 6; day <= last; day++) {
            if (!Double.isNaN(changes.on(day))) {
                return changes.rises(last - 6, last);
            }
        }
        return Double.NaN;
    }
}
