package io.epistream.model.track;

import io.epistream.model.estimate.FittedDay;
import io.epistream.model.series.internal.PooledSamples;
import io.epistream.model.series.internal.Series;
import io.epistream.model.track.internal.Nowcast;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One day of a region's history: what was reported on it, and what the model makes of it.
 *
 * @param reported each series that has a report on the day, in its own unit
 * @param samples those of wastewater
 */
public record PastDay(
        LocalDate date,
        Map<Series, Double> reported,
        @Nullable FittedDay fitted,
        @Nullable Nowcast nowcast,
        List<PooledSamples.Adjusted> samples) {
    /** @deprecated use the canonical constructor */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public PastDay(LocalDate date, @Nullable Double cases, @Nullable Double deaths, @Nullable FittedDay fitted) {
        this(date, cases, deaths, fitted, null, null, null);
    }

    /** @deprecated use the canonical constructor */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public PastDay(
            LocalDate date,
            @Nullable Double cases,
            @Nullable Double deaths,
            @Nullable FittedDay fitted,
            @Nullable Double admissions,
            @Nullable Double incidence,
            @Nullable Nowcast nowcast) {
        this(date, new EnumMap<>(Series.class), fitted, nowcast, List.of());
        reported.compute(Series.CASES, (series, none) -> cases);
        reported.compute(Series.DEATHS, (series, none) -> deaths);
        reported.compute(Series.ADMISSIONS, (series, none) -> admissions);
        reported.compute(Series.INCIDENCE, (series, none) -> incidence);
    }

    public @Nullable Double reportedCases() {
        return reported.get(Series.CASES);
    }

    public @Nullable Double reportedDeaths() {
        return reported.get(Series.DEATHS);
    }

    public @Nullable Double reportedAdmissions() {
        return reported.get(Series.ADMISSIONS);
    }

    public @Nullable Double reportedIncidence() {
        return reported.get(Series.INCIDENCE);
    }
}
