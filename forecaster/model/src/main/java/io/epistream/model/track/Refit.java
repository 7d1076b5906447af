package io.epistream.model.track;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Estimator;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.Method;
import io.epistream.model.estimate.Past;
import io.epistream.model.estimate.internal.detection.Infections;
import io.epistream.model.estimate.internal.disease.Presets;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.GrowthPrior;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.estimate.internal.phases.PhasesStart;
import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.Forecaster;
import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.TrackRecord;
import io.epistream.model.series.Cadence;
import io.epistream.model.track.internal.SettledDays;
import io.epistream.model.track.internal.WeeklyFit;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fits of one update: each Sunday that the news affects, then the last day, each started from the one before. */
final class Refit {
    /** The last Sundays, whose fits start afresh, so that they are the same whether or not the earlier ones are made. */
    private static final int LAST_SUNDAYS = 2;

    private final WorkingPages pages;
    private final Estimator estimator;
    private final SeriesContext context;
    private final @Nullable Long population;
    private final LocalDate firstDate;
    private List<Double> solution;

    Refit(
            MergedDays days,
            ModelSettings settings,
            SeriesContext context,
            @Nullable Long population,
            List<Double> solution) {
        pages = days.pages;
        firstDate = days.first;
        estimator = new Estimator(
                Presets.rates(settings.rates(), context.traits()),
                settings.method(),
                Presets.options(settings.estimator(), context.traits()));
        this.context = context;
        this.population = population;
        this.solution = solution;
    }

    /**
     * Renews the weekly fits from {@code changedFrom} on, and assesses the last day.
     *
     * @param lastOnly whether to leave out the fits that only the history and the forecasts need
     */
    Assessment through(
            LocalDate changedFrom,
            LocalDate last,
            long daysBehindSource,
            @Nullable GrowthPrior prior,
            boolean lastOnly) {
        LocalDate first = changedFrom.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
        LocalDate afresh =
                last.with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY)).minusWeeks(LAST_SUNDAYS - 1);
        // Each fit of the paper's phases starts from the one before, so none can be left out.
        boolean skipping = lastOnly && estimator.method() == Method.WINDOW && afresh.isAfter(first);
        for (LocalDate sunday = skipping ? afresh : first; !sunday.isAfter(last); sunday = sunday.plusWeeks(1)) {
            if (sunday.equals(afresh) && afresh.isAfter(first)) {
                solution = List.of();
            }
            Evidence evidence = evidence(sunday, context);
            Assessment assessment = assess(evidence, sunday, 0);
            pages.put(weeklyFit(sunday, evidence, assessment));
            if (sunday.equals(last) && daysBehindSource == 0 && prior == null) {
                return assessment;
            }
        }
        return assess(evidence(last, context.with(prior)), last, daysBehindSource);
    }

    /** The latest solution. */
    List<Double> solution() {
        return solution;
    }

    /** The forecast errors known on a date. */
    TrackRecord trackRecord(LocalDate date) {
        WeeklyFit latest = pages.fit(date.with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY)));
        return latest == null ? TrackRecord.NONE : latest.trackRecord();
    }

    private Evidence evidence(LocalDate date, SeriesContext known) {
        Cadence cadence = known.cadence();
        LocalDate start =
                date.minusDays(estimator.daysNeeded(cadence)).with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY));
        Past before = past(start);
        // The first change after the start is counted from a total before it.
        return before == null
                ? Evidence.of(null, pages.period(firstDate.minusDays(cadence.rowDays()), date, 0), known)
                : Evidence.of(before, pages.period(start, date, Math.max(14, 2 * cadence.rowDays())), known);
    }

    /** The summary up to a Sunday; null before the data starts. It needs no fit, so it is worked out where none is kept. */
    private @Nullable Past past(LocalDate sunday) {
        if (sunday.isBefore(firstDate)) {
            return null;
        }
        WeeklyFit fit = pages.fit(sunday);
        if (fit != null) {
            return fit.past();
        }
        Evidence evidence = evidence(sunday, context);
        return summary(
                evidence, new FitSetup(evidence, population, estimator.rates(), estimator.options()).infections());
    }

    private Past summary(Evidence evidence, @Nullable Infections infections) {
        return evidence.until(evidence.period().lastDay(), estimator.rates().get(Rate.WANING_RATE))
                .with(infections);
    }

    private Assessment assess(Evidence evidence, LocalDate date, long daysBehindSource) {
        // A start from the Sunday before is the same however the days arrived, which one from the last fit is not.
        WeeklyFit earlier = pages.fit(date.with(TemporalAdjusters.previous(DayOfWeek.SUNDAY)));
        Assessment assessment = estimator.assess(
                evidence, population, daysBehindSource, solution, earlier == null ? null : earlier.phases());
        if (assessment.signalModel() != null) {
            solution = assessment.signalModel().solution().toStore();
        }
        return assessment;
    }

    private WeeklyFit weeklyFit(LocalDate sunday, Evidence evidence, Assessment assessment) {
        List<Expectation> due = new ArrayList<>();
        for (int horizon = 1; horizon <= QuantileForecast.HORIZONS; horizon++) {
            WeeklyFit earlier = pages.fit(sunday.minusWeeks(horizon));
            for (Expectation forecast : earlier == null ? List.<Expectation>of() : earlier.expectations()) {
                if (forecast.horizon() == horizon) {
                    due.add(forecast);
                }
            }
        }
        int today = evidence.period().lastDay();
        int settling = WeeklyFit.settlingDays(context.cadence());
        SortedMap<LocalDate, FittedDay> settled = new TreeMap<>();
        for (int age = settling; age < settling + 7; age++) {
            FittedDay fitted = assessment.on(today - age);
            if (fitted != null) {
                settled.put(sunday.minusDays(age), fitted);
            }
        }
        Assessment.FittedModel model = assessment.model();
        return new WeeklyFit(
                sunday,
                summary(evidence, assessment.infections()),
                trackRecord(sunday.minusDays(1)).after(due, new Observed(evidence.period(), context.completeness())),
                context.cadence().hasWeeks() ? Forecaster.expect(assessment, sunday) : List.of(),
                new SettledDays(settled),
                model != null && model.solution().quality().method() == Method.PHASES
                        ? PhasesStart.fromList(model.solution().packed())
                        : null);
    }
}
