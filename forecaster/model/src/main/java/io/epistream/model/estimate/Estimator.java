package io.epistream.model.estimate;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.internal.disease.Renewal;
import io.epistream.model.estimate.internal.fitting.FallingEnd;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.estimate.internal.fitting.Silence;
import io.epistream.model.estimate.internal.phases.PhasesEstimator;
import io.epistream.model.estimate.internal.phases.PhasesStart;
import io.epistream.model.estimate.internal.window.WarmStart;
import io.epistream.model.estimate.internal.window.WindowEstimator;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import io.epistream.model.series.internal.Series;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decides whether a region can be estimated on the last day of its evidence, and if so fits it. */
public record Estimator(Parameters<Rate> rates, Method method, Parameters<EstimatorOption> options) {
    /** Log counts are roughly normal from about this size, so smaller reports are pooled. */
    private static final double POOLED_COUNT = 8;

    /** After a longer silence, or three rows' worth, cases belong to a new outbreak, and the window starts with them. */
    private static final int MAX_REPORT_DAYS = 21;

    private static final int MIN_REPORTS = 3;
    private static final int MIN_DAYS = 5;

    /**
     * The days before an estimate's date that daily evidence must cover.
     *
     * @deprecated use {@link #daysNeeded(Cadence)}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public int daysNeeded() {
        return daysNeeded(Cadence.DAILY);
    }

    /** The days before an estimate's date that its evidence must cover. */
    public int daysNeeded(Cadence cadence) {
        return windowDays(cadence) + Math.max(35, cadence.longWaitDays() + 7);
    }

    int windowDays(Cadence cadence) {
        return cadence.windowDays(options.get(EstimatorOption.WINDOW_DAYS));
    }

    /**
     * The estimate.
     *
     * @param daysBehindSource how far the source has gone on past the region's last day
     * @param stored an earlier solution to start from; it saves time, and changes no result
     */
    public Assessment assess(Evidence evidence, @Nullable Long population, long daysBehindSource, List<Double> stored) {
        return assess(evidence, population, daysBehindSource, stored, null);
    }

    /** The same, where the paper's fit has a start too. That fit has several optima, so its start does matter. */
    public Assessment assess(
            Evidence evidence,
            @Nullable Long population,
            long daysBehindSource,
            List<Double> stored,
            @Nullable PhasesStart phasesStart) {
        SeriesContext context = evidence.context();
        FitSetup setup = new FitSetup(evidence, population, rates, options);
        Conclusion conclusion = new Conclusion(this, setup);
        if (population == null && context.traits().populationRequired()) {
            return conclusion.refusal(Status.NO_POPULATION, "The source gives no population for this region.");
        }
        Silence silence = Silence.of(evidence, daysBehindSource, options);
        if (silence != null && silence.stale()) {
            return conclusion.refusal(Status.STALE, silence.reason());
        }
        int today = evidence.period().lastDay();
        Series series = context.series();
        String span = context.recentSpan();
        String noun = series.countsPeople() ? series.label() : series.isSampled() ? "samples" : "rates";
        int end = Math.max(today - Math.max(context.traits().incompleteDays() - (int) daysBehindSource, 0), 0);
        long recent = Math.round(evidence.cases().rises(end - context.recentDays() + 1, today));
        long needed = Math.round(options.get(EstimatorOption.MIN_CASES));
        if (recent < needed) {
            // Counts that stopped at once may only be paused. A new outbreak shows itself by starting small.
            boolean stopped = recent == 0
                    && series.countsPeople()
                    && evidence.until(today, 0).levelBeforeSilence() >= Reports.EXPECTED_LEVEL;
            return conclusion.refusal(
                    Status.TOO_FEW_CASES,
                    series.countsPeople()
                            ? noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1) + " in the last " + span
                                    + ": " + recent + ". An estimate needs " + needed + "."
                            : (series.isSampled()
                                            ? "Nothing has been detected in the last "
                                            : "The rate has been zero for the last ")
                                    + span + ".",
                    !stopped);
        }
        if (setup.isAbsolute() && recent > setup.population().size()) {
            return conclusion.refusal(
                    Status.NOT_CONVERGED,
                    "The last " + span + "' " + noun + " exceed the population of " + population + ".");
        }
        // A sample is whole when it is reported, however low.
        int suspect = series.isSampled() ? 0 : suspectDays(evidence);
        FitSetup fitted =
                suspect == 0 ? setup : new FitSetup(evidence.withoutLast(suspect), population, rates, options);
        List<Report> reports = window(fitted.evidence().caseReports(), context.cadence());
        if (reports.size() < MIN_REPORTS
                || reports.get(reports.size() - 1).last() - reports.get(0).first() + 1 < MIN_DAYS) {
            return conclusion.refusal(
                    Status.TOO_FEW_CASES, "The recent " + noun + " came in too few reports to show a trend.");
        }
        Solution ofSignal = WindowEstimator.fit(fitted, reports, WarmStart.fromList(stored), suspect > 0);
        // Without active cases the phases cannot be fitted, and the window stands in; the fit's quality says which ran.
        PhasesEstimator phases = method == Method.PHASES ? PhasesEstimator.of(fitted) : null;
        Solution solution = phases == null ? ofSignal : phases.fit(phasesStart);
        return solution == null
                ? conclusion.refusal(Status.NOT_CONVERGED, "The fit did not converge.")
                : conclusion.of(
                        fitted,
                        solution,
                        ofSignal,
                        suspect,
                        silence == null ? context.completeness().caveat() : silence.reason());
    }

    /** The last days, if they fall too fast to be complete, even after the usual delay is allowed for. */
    private int suspectDays(Evidence evidence) {
        SeriesContext context = evidence.context();

        int days = FallingEnd.days(evidence.cases(), context.cadence(), new Renewal(rates).fastestDecline());
        LocalDate today = evidence.period().date(evidence.period().lastDay());
        boolean holiday = days > 0
                && options.get(EstimatorOption.HOLIDAYS) > 0
                && today.minusDays(Math.max(context.cadence().rowDays() - 1, 2))
                        .datesUntil(today.plusDays(1))
                        .anyMatch(context.traits().holidays());
        return holiday ? 0 : days;
    }

    private List<Report> window(Reports reports, Cadence cadence) {
        int from = Math.max(reports.lastDay() - windowDays(cadence) + 1, 1);
        int longest = Math.max(MAX_REPORT_DAYS, 3 * cadence.rowDays());
        int previous = -1;
        for (Report report : reports.all()) {
            if (report.days() > longest) {
                from = Math.max(from, report.last() + 1);
            } else if (cadence.rowDays() > 1 && previous >= 0 && report.first() - previous > 2 * longest) {
                // A pause in reporting, as over a summer, is no part of the season that follows it.
                from = Math.max(from, report.first());
            }
            previous = report.last();
        }
        return reports.pooled(from, POOLED_COUNT, 7);
    }
}
