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

    /** Those days in words. */
    public String recentSpan() {
        return !cadence.hasWeeks() ? "three months" : recentDays() > 28 ? "six weeks" : "four weeks";
    }

    /** The end of the first period after a day. Daily rows have weeks to Saturday unless their source has its own. */
    public LocalDate nextPeriodEnd(LocalDate origin, LocalDate lastReport) {
        DayOfWeek weekEnd = cadence.rowDays() > 1
                ? lastReport.getDayOfWeek()
                : Objects.requireNonNullElse(traits.weekEnd(), DayOfWeek.SATURDAY);
        return cadence.hasWeeks()
                ? origin.with(TemporalAdjusters.next(weekEnd))
                : cadence.periodEnd(origin.plusDays(1), 0);
    }
}
