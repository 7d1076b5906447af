package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import io.epistream.model.series.SetAside;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether a region can be estimated on the last day of its evidence, and if so fits it. */
public record Estimator(Parameters<Rate> rates, Method method, Parameters<EstimatorOption> options) {
    /** A fit above this is an artefact of reporting. Measles, the most contagious disease known, is near it. */
    private static final double MAX_R0 = 15;
    /** Log counts are roughly normal from about this size, so smaller reports are pooled. */
    private static final double POOLED_COUNT = 8;
    /** After a longer silence, cases belong to a new outbreak, and the window starts with them. */
    private static final int MAX_REPORT_DAYS = 21;

    private static final int MIN_REPORTS = 3;
    private static final int MIN_DAYS = 5;

    /** The days before an estimate's date that its evidence must cover. */
    public int daysNeeded() {
        return (int) options.get(EstimatorOption.WINDOW_DAYS) + 35;
    }

    /**
     * The estimate.
     *
     * @param daysBehindSource how far the source has gone on past the region's last day
     * @param stored an earlier solution to start from; it saves time, and changes no result
     */
    public Assessment assess(Evidence evidence, @Nullable Long population, long daysBehindSource, List<Double> stored) {
        int today = evidence.period().lastDay();
        if (population == null) {
            return refusal(evidence, Status.NO_POPULATION, "The source gives no population for this region.");
        }
        Past past = evidence.until(today, 0);
        boolean casesWereExpected = past.levelBeforeSilence() >= Reports.EXPECTED_LEVEL;
        long silentDays = daysBehindSource + (casesWereExpected ? (long) past.daysSilent() : 0);
        if (silentDays > options.get(EstimatorOption.STALE_AFTER_DAYS)) {
            LocalDate last = evidence.period().date(today).plusDays(daysBehindSource - silentDays);
            return refusal(
                    evidence, Status.STALE, "Nothing has been reported since " + last + ", while the source went on.");
        }
        long recent = Math.round(evidence.cases().rises(today - 27, today));
        long needed = Math.round(options.get(EstimatorOption.MIN_CASES));
        if (recent < needed) {
            return refusal(
                    evidence,
                    Status.TOO_FEW_CASES,
                    "Cases in the last four weeks: " + recent + ". An estimate needs " + needed + ".");
        }
        if (recent > population) {
            return refusal(
                    evidence,
                    Status.NOT_CONVERGED,
                    "The last four weeks' cases exceed the population of " + population + ".");
        }
        List<Report> reports = window(evidence.caseReports());
        if (reports.size() < MIN_REPORTS
                || reports.get(reports.size() - 1).last() - reports.get(0).first() + 1 < MIN_DAYS) {
            return refusal(evidence, Status.TOO_FEW_CASES, "The recent cases came in too few reports to show a trend.");
        }
        Population people = new Population(population, rates);
        // Without active cases the phases cannot be fitted, and the window stands in; the fit's quality says which ran.
        PhasesEstimator phases = method == Method.PHASES ? PhasesEstimator.of(evidence, people, options) : null;
        Solution solution = phases != null
                ? phases.fit(Solution.startFor(Method.PHASES, stored))
                : WindowEstimator.fit(evidence, people, options, reports, Solution.startFor(Method.WINDOW, stored));
        return solution == null
                ? refusal(evidence, Status.NOT_CONVERGED, "The fit did not converge.")
                : conclusion(evidence, people, solution);
    }

    private List<Report> window(Reports reports) {
        int from = Math.max(reports.lastDay() - (int) options.get(EstimatorOption.WINDOW_DAYS) + 1, 1);
        for (Report report : reports.all()) {
            if (report.days() > MAX_REPORT_DAYS) {
                from = Math.max(from, report.last() + 1);
            }
        }
        return reports.pooled(from, POOLED_COUNT, 7);
    }

    private Assessment conclusion(Evidence evidence, Population people, Solution solution) {
        int today = evidence.period().lastDay();
        Path path = solution.path();
        double deathRate = DeathRate.fit(evidence, people, path);
        Solution.Errors errors = solution.errors().apply(today);
        double[] state = path.state(today).clone();
        // The path's dead came at the configured δ; the reported ones are known better.
        double removed = state[Compartment.R.index()] + state[Compartment.D.index()];
        if (!evidence.deaths().isEmpty()) {
            state[Compartment.D.index()] = Math.min(evidence.until(today, 0).deaths() / people.size(), removed);
            state[Compartment.R.index()] = removed - state[Compartment.D.index()];
        }
        Snapshot snapshot = Snapshot.of(
                DeathRate.applied(rates, deathRate), state, path.beta(today), path.epsilon(today), errors.r0());
        if (!(snapshot.r0().value() <= MAX_R0 && errors.r0() < 3 && state[Compartment.S.index()] > 0)) {
            return refusal(evidence, Status.NOT_CONVERGED, "No plausible contact rate explains the reported cases.");
        }
        Fit fit = new Fit(
                snapshot,
                new Uncertain(snapshot.beta(), errors.beta()),
                new Uncertain(snapshot.epsilon(), errors.epsilon()),
                Math.log(path.cases(today) / path.cases(today - 1)),
                solution.quality());
        return new Assessment(
                evidence,
                estimate(evidence, Status.OK, null, fit, solution.outliers()),
                new Assessment.FittedModel(people, solution, deathRate));
    }

    private Assessment refusal(Evidence evidence, Status status, String reason) {
        return new Assessment(evidence, estimate(evidence, status, reason, null, List.of()), null);
    }

    private RegionEstimate estimate(
            Evidence evidence, Status status, @Nullable String reason, @Nullable Fit fit, List<Report> outliers) {
        Period period = evidence.period();
        int today = period.lastDay();
        List<SetAside> setAside = new ArrayList<>();
        for (Report outlier : outliers) {
            setAside.add(new SetAside(period.date(outlier.last()), "cases", outlier.count(), SetAside.Reason.OUTLIER));
        }
        listUnused(setAside, period, "cases", evidence.cases(), evidence.caseReports());
        listUnused(setAside, period, "deaths", evidence.deaths(), evidence.deathReports());
        setAside.sort(Comparator.comparing(SetAside::date));
        return new RegionEstimate(
                period.date(today), status, reason, fit, evidence.cases().rises(today - 6, today), setAside);
    }

    private void listUnused(List<SetAside> list, Period period, String series, Changes changes, Reports reports) {
        int from = period.lastDay() - (int) options.get(EstimatorOption.WINDOW_DAYS);
        for (List<Integer> days : List.of(reports.negative(), reports.skipped())) {
            for (int day : days) {
                if (day > from) {
                    double change = changes.on(day);
                    list.add(new SetAside(
                            period.date(day),
                            series,
                            change,
                            change < 0 ? SetAside.Reason.NEGATIVE : SetAside.Reason.NO_REPORT));
                }
            }
        }
    }
}
