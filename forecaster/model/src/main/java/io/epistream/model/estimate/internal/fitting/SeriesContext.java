package io.epistream.model.estimate.internal.fitting;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Signal;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Objects;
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

    public Series series() {
        return signal.series();
    }

    /** The days in which an estimate needs its fewest cases: four weeks, or three longer rows. */
    public int recentDays() {
        return Math.max(28, 3 * cadence.rowDays() - 4);
    }

    /** The end of the first period after a day. Cases keep Saturday unless their source has weeks of its own. */
    public LocalDate nextPeriodEnd(LocalDate origin, LocalDate lastReport) {
        if (!cadence.hasWeeks()) {
            return cadence.periodEnd(origin.plusDays(1), 0);
        }
        DayOfWeek stated = traits.weekEnd();
        boolean ownWeeks = cadence.rowDays() > 1 && (stated != null || !series().dependsOnTesting());
        return origin.with(TemporalAdjusters.next(
                ownWeeks ? lastReport.getDayOfWeek() : Objects.requireNonNullElse(stated, DayOfWeek.SATURDAY)));
    }
}
