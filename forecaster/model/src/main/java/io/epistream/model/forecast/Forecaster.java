package io.epistream.model.forecast;

import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Status;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.forecast.internal.ensemble.ErrorShape;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import io.epistream.model.series.Signal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Point forecasts for the four weeks after an origin, from the fitted model or, without one, from the counts alone. */
public final class Forecaster {
    /** Data older than this, in days, says too little about the weeks ahead. */
    private static final int MAX_DATA_AGE = 28;

    /** Without a fit: the days looked at, and the growth per day and the scatter that the errors allow for. */
    private static final int UNFITTED_DAYS = 70;

    private static final double UNFITTED_GROWTH = 0.05;
    private static final double UNFITTED_SCATTER = 0.5;

    private static final DampedTrendFilter.Tuning OWN_TREND = new DampedTrendFilter.Tuning(0.1, 0.1, 0.1, 0.65, 2.4);
    private static final DampedTrendFilter.Tuning FATALITY = new DampedTrendFilter.Tuning(0.03, 0.25, 0.02, 0.8, 2.4);
    private static final DampedTrendFilter.Tuning OCCUPANCY = new DampedTrendFilter.Tuning(0.02, 0.25, 0.06, 0.7, 0.6);
    /** The weight of a series' own trend, before its record is known, against 1 for each of the model's drivers. */
    private static final double OWN_TREND_PRIOR = 0.3;

    private final Evidence evidence;
    private final Period period;
    private final SeriesContext context;

    /** The last day of each week or month that is forecast. */
    private final int[] ends = new int[QuantileForecast.HORIZONS];

    private final int lastEnd;
    private final int firstDay;
    private final @Nullable ForwardRun run;
    private final double residualSd;
    private final List<Expectation> expectations = new ArrayList<>();

    private Forecaster(Assessment assessment, LocalDate origin, boolean damping) {
        evidence = assessment.evidence();
        period = evidence.period();
        context = evidence.context();
        LocalDate lastReport = period.date(Math.max(evidence.caseReports().lastDay(), 0));
        LocalDate firstWeekEnd = origin.with(TemporalAdjusters.next(context.weekEnd(lastReport)));
        YearMonth firstMonth = YearMonth.from(origin.plusDays(1));
        Arrays.setAll(
                ends,
                index -> period.day(
                        isMonthly() ? firstMonth.plusMonths(index).atEndOfMonth() : firstWeekEnd.plusWeeks(index)));
        lastEnd = ends[ends.length - 1];
        Assessment.FittedModel model = assessment.signalModel();
        run = model == null ? null : new ForwardRun(model, lastEnd, damping);
        residualSd =
                model == null ? UNFITTED_SCATTER : model.solution().quality().residualSd();
        firstDay = model == null
                ? Math.max(period.lastDay() - context.cadence().windowDays(UNFITTED_DAYS) + 1, 0)
                : model.solution().path().firstDay() + 1;
    }

    /** None for a region that has stopped reporting, and none for a target that its source lacks. */
    public static List<Expectation> expect(Assessment assessment, LocalDate origin) {
        LocalDate date = assessment.estimate().date();
        if (assessment.estimate().status() == Status.STALE
                || origin.isBefore(date)
                || origin.isAfter(date.plusDays(
                        MAX_DATA_AGE + (assessment.evidence().context().cadence() == Cadence.MONTHLY ? 62L : 0)))) {
            return List.of();
        }
        // One row does not show whether it covers a day, a week or a month.
        Evidence evidence = assessment.evidence();
        if (evidence.period().rows(evidence.context().signal()) == 1
                && (evidence.context().signal() != Signal.CASES
                        || evidence.context().traits().weekEnd() != null)) {
            return List.of();
        }
        // The pull was measured against reported cases. For other signals the fit's own depletion stands in for it.
        Forecaster forecaster = new Forecaster(
                assessment, origin, assessment.evidence().context().signal() == Signal.CASES);
        List<Expectation> damped = forecaster.allTargets();
        if (forecaster.run == null || !forecaster.run.damped) {
            return damped;
        }
        List<Expectation> undamped = new Forecaster(assessment, origin, false).allTargets();
        return undamped.size() != damped.size()
                ? damped
                : IntStream.range(0, damped.size())
                        .mapToObj(
                                i -> withUndamped(damped.get(i), undamped.get(i).toCome()))
                        .toList();
    }

    private static Expectation withUndamped(Expectation week, double toCome) {
        return new Expectation(
                week.target(), week.horizon(), week.endDate(), week.known(), week.toCome(), week.scale(), toCome);
    }

    private List<Expectation> allTargets() {
        signal();
        admissions();
        deaths();
        occupancy(Target.HOSPITALIZED, Count.HOSPITALIZED);
        occupancy(Target.CRITICAL, Count.CRITICAL);
        return expectations;
    }

    private boolean isMonthly() {
        return context.cadence() == Cadence.MONTHLY;
    }

    private void signal() {
        ForwardRun fitted = run;
        Target target = Target.of(context.signal());
        if (fitted != null) {
            summed(
                    target,
                    evidence.cases(),
                    evidence.caseReports(),
                    (first, last) -> new Report(first, last, 0).sum(fitted.cases));
        } else {
            filtered(
                    target,
                    evidence.cases(),
                    evidence.caseReports(),
                    new FilterEnsemble().with(1, OWN_TREND, FilterEnsemble.constant(lastEnd)));
        }
    }

    /** Admissions beside cases follow them as a multiple. */
    private void admissions() {
        if (context.signal() == Signal.CASES && period.has(Signal.ADMISSIONS)) {
            FilterEnsemble filters =
                    new FilterEnsemble().with(OWN_TREND_PRIOR, OWN_TREND, FilterEnsemble.constant(lastEnd));
            if (run != null) {
                filters.with(1, FATALITY, run.cases).with(1, FATALITY, run.hospitalized);
            }
            Changes admissions = context.completeness().completed(period.changes(Signal.ADMISSIONS), period);
            filtered(Target.ADMISSIONS, admissions, Reports.of(admissions), filters);
        }
    }

    private void deaths() {
        FilterEnsemble filters =
                new FilterEnsemble().with(OWN_TREND_PRIOR, OWN_TREND, FilterEnsemble.constant(lastEnd));
        if (run != null) {
            // C trails diagnosis by about three weeks and H by ten days, so their weights set the delay to death.
            filters.with(1, FATALITY, run.critical).with(1, FATALITY, run.hospitalized);
        }
        filtered(Target.DEATHS, evidence.deaths(), evidence.deathReports(), filters);
    }

    private void filtered(Target target, Changes changes, Reports reports, FilterEnsemble filters) {
        if (filters.observeWeeks(reports.spread(), firstDay)) {
            summed(target, changes, reports, filters::expected);
        }
    }

    private void summed(Target target, Changes changes, Reports reports, ReportingWeeks.Events events) {
        ReportingWeeks weeks = new ReportingWeeks(period, changes, reports, ends[0]);
        for (int index = 0; index < ends.length; index++) {
            int end = ends[index];
            if (isMonthly()) {
                int first = Math.max(end - period.date(end).lengthOfMonth() + 1, reports.lastDay() + 1);
                add(target, index, reports.lastDay(), 0, events.between(first, end));
            } else {
                add(target, index, reports.lastDay(), weeks.known(end), weeks.toCome(end, events));
            }
        }
    }

    private void occupancy(Target target, Count count) {
        FilterEnsemble filters =
                new FilterEnsemble().with(OWN_TREND_PRIOR, OCCUPANCY, FilterEnsemble.constant(lastEnd));
        if (run != null) {
            filters.with(1, OCCUPANCY, run.hospitalized);
        }
        if (filters.observeLevels(period.values(count), firstDay)) {
            for (int index = 0; index < ends.length; index++) {
                add(target, index, period.lastDay(), 0, filters.expected(ends[index], ends[index]));
            }
        }
    }

    private void add(Target target, int index, int lastKnownDay, double known, double toCome) {
        // With rates that never lead to H or C, or a path that died out, there is nothing to follow.
        if (Double.isFinite(toCome) && toCome >= 0) {
            // A month's sum moves about as much from one to the next as a week's does in two weeks.
            double weeksAhead = Math.max(ends[index] - lastKnownDay, 1) / (isMonthly() ? 15.0 : 7.0);
            double growth = run == null || !Double.isFinite(run.growth) ? UNFITTED_GROWTH : run.growth;
            double scale = ErrorShape.of(target).scale(weeksAhead, growth, residualSd, toCome);
            double lateReports = context.completeness().logSd(period.date(lastKnownDay));
            // The fit averages that error over the last week's rows.
            double averaged = lateReports * Math.sqrt(Math.min(context.cadence().rowDays(), 7) / 7.0);
            expectations.add(new Expectation(
                    target, index + 1, period.date(ends[index]), known, toCome, Math.hypot(scale, averaged)));
        }
    }
}
