package io.epistream.model.estimate;

import io.epistream.model.estimate.internal.fitting.FullCounts;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Reports;
import io.epistream.model.series.internal.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an estimate for the last day of a period rests on.
 *
 * @param cases the fitted signal, which need not be cases, with its newest reports as they are expected to end up
 * @param before the summary of the days up to and including the period's day 0
 */
public record Evidence(
        Period period,
        Changes cases,
        Changes deaths,
        Reports caseReports,
        Reports deathReports,
        Past before,
        SeriesContext context) {
    /**
     * The evidence of daily cases that are complete when first reported.
     *
     * @deprecated use {@link #of}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Evidence(
            Period period, Changes cases, Changes deaths, Reports caseReports, Reports deathReports, Past before) {
        this(period, cases, deaths, caseReports, deathReports, before, SeriesContext.PLAIN);
    }

    /** The evidence of a region whose data starts on the period's day 1. */
    public static Evidence fromStart(Period period) {
        return of(null, period, SeriesContext.PLAIN);
    }

    /**
     * The evidence of a period, given the summary up to its day 0.
     *
     * @deprecated use {@link #of}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Evidence following(Past before, Period period) {
        return of(before, period, SeriesContext.PLAIN);
    }

    /** The evidence of any series; {@code before} is null if its data starts within the period. */
    public static Evidence of(@Nullable Past before, Period period, SeriesContext context) {
        Changes signal = FullCounts.of(context.series(), period, context.completeness());
        Changes deaths = period.deaths();
        Past past = before == null ? new Past(signal.opening(), deaths.opening(), 0, 0) : before;
        return new Evidence(period, signal, deaths, Reports.of(signal), Reports.of(deaths), past, context);
    }

    /** Any series' reports, with the newest as they are expected to end up. */
    public Changes changes(Series series) {
        return series == context.series() ? cases : FullCounts.of(series, period, context.completeness());
    }

    public Reports reports(Series series) {
        return series == context.series()
                ? caseReports
                : series == Series.DEATHS ? deathReports : Reports.of(changes(series));
    }

    /** The severe outcomes that follow the fitted series and are reported beside it, the least delayed first. */
    public List<Series> severeOutcomes() {
        return Stream.of(Series.values())
                .filter(series -> series.isSevere()
                        && context.series().dependsOnTesting()
                        && context.series().leads(series)
                        && period.has(series))
                .toList();
    }

    /** This evidence without the signal's last days. */
    Evidence withoutLast(int days) {
        double[] shares = new double[period.lastDay() + 1];
        Arrays.setAll(shares, day -> day > period.lastDay() - days ? Double.NaN : 1);
        Changes kept = cases.dividedBy(shares);
        return new Evidence(period, kept, deaths, Reports.of(kept), deathReports, before, context);
    }

    /** The summary of the days up to and including one. */
    public Past until(int day, double waningRate) {
        int lastRise = cases.lastRise(day);
        int days = Math.max(14, context.cadence().rowDays());
        return new Past(
                cases.faded(before.immuneCases(), day, waningRate),
                deaths.faded(before.deaths(), day, 0),
                lastRise > 0 ? day - lastRise : before.daysSilent() + day,
                lastRise >= 14 || before.levelBeforeSilence() == 0
                        ? cases.rises(lastRise - 13, lastRise) / days
                        : before.levelBeforeSilence());
    }
}
