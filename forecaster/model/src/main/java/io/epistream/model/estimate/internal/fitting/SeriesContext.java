package io.epistream.model.estimate.internal.fitting;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Signal;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.time.DayOfWeek;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** How to read a region's reports, and what is known about them from elsewhere. */
public record SeriesContext(
        Signal signal,
        Cadence cadence,
        SourceTraits traits,
        Completeness completeness,
        @Nullable GrowthPrior growthPrior) {
    /** Daily cases that are complete when first reported. */
    public static final SeriesContext PLAIN =
            new SeriesContext(Signal.CASES, Cadence.DAILY, SourceTraits.NONE, Completeness.WHOLE, null);

    public SeriesContext with(@Nullable GrowthPrior prior) {
        return new SeriesContext(signal, cadence, traits, completeness, prior);
    }

    /** The days in which an estimate needs its fewest cases: four weeks, or three months. */
    public int recentDays() {
        return cadence == Cadence.MONTHLY ? 89 : 28;
    }

    /** The last day of a forecast week. Cases keep Saturday unless their source has weeks of its own. */
    public DayOfWeek weekEnd(LocalDate lastReport) {
        DayOfWeek stated = traits.weekEnd();
        if (cadence == Cadence.WEEKLY && (stated != null || signal != Signal.CASES)) {
            return lastReport.getDayOfWeek();
        }
        return stated == null ? DayOfWeek.SATURDAY : stated;
    }
}
