package io.epistream.model.forecast;

import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Status;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Point forecasts for the four weeks after an origin, from the fitted model or, without one, from the counts alone. */
public final class Forecaster {
    /** Data older than this, in days, says too little about the weeks ahead. */
    private static final int MAX_DATA_AGE = 28;

    /** Without a fit: the days looked at, and the growth per day and the scatter that the errors allow for. */
    private static final int UNFITTED_DAYS = 70;

    private static final double UNFITTED_GROWTH = 0.05;
    private static final double UNFITTED_SCATTER = 0.5;

    private static final Follower.Tuning OWN_TREND = new Follower.Tuning(0.1, 0.1, 0.1, 0.65, 2.4);
    private static final Follower.Tuning FATALITY = new Follower.Tuning(0.03, 0.25, 0.02, 0.8, 2.4);
    private static final Follower.Tuning OCCUPANCY = new Follower.Tuning(0.02, 0.25, 0.06, 0.7, 0.6);
    /** The weight of a series' own trend, before its record is known, against 1 for each of the model's drivers. */
    private static final double OWN_TREND_PRIOR = 0.3;

    private final Evidence evidence;
    private final Period period;
    private final int firstSaturday;
    private final int lastSaturday;
    private final int firstDay;
    private final @Nullable Outlook outlook;
    private final double residualSd;
    private final List<Expectation> expectations = new ArrayList<>();

    private Forecaster(Assessment assessment, LocalDate origin) {
        evidence = assessment.evidence();
        period = evidence.period();
        firstSaturday = period.day(origin.with(TemporalAdjusters.next(DayOfWeek.SATURDAY)));
        lastSaturday = firstSaturday + 7 * (QuantileForecast.HORIZONS - 1);
        Assessment.FittedModel model = assessment.model();
        outlook = model == null ? null : new Outlook(model, lastSaturday);
        residualSd =
                model == null ? UNFITTED_SCATTER : model.solution().quality().residualSd();
        firstDay = model == null
                ? Math.max(period.lastDay() - UNFITTED_DAYS + 1, 0)
                : model.solution().path().firstDay() + 1;
    }

    /** None for a region that has stopped reporting, and none for a target that its source lacks. */
    public static List<Expectation> expect(Assessment assessment, LocalDate origin) {
        LocalDate date = assessment.estimate().date();
        if (assessment.estimate().status() == Status.STALE
                || origin.isBefore(date)
                || origin.isAfter(date.plusDays(MAX_DATA_AGE))) {
            return List.of();
        }
        Forecaster forecaster = new Forecaster(assessment, origin);
        forecaster.cases();
        forecaster.deaths();
        forecaster.occupancy(Target.HOSPITALIZED, Count.HOSPITALIZED);
        forecaster.occupancy(Target.CRITICAL, Count.CRITICAL);
        return forecaster.expectations;
    }

    private void cases() {
        Outlook fitted = outlook;
        if (fitted != null) {
            weekly(
                    Target.CASES,
                    evidence.cases(),
                    evidence.caseReports(),
                    (first, last) -> new Report(first, last, 0).sum(fitted.cases));
        } else {
            followed(
                    Target.CASES,
                    evidence.cases(),
                    evidence.caseReports(),
                    new Blend().with(1, OWN_TREND, Blend.constant(lastSaturday)));
        }
    }

    private void deaths() {
        Blend blend = new Blend().with(OWN_TREND_PRIOR, OWN_TREND, Blend.constant(lastSaturday));
        if (outlook != null) {
            // C trails diagnosis by about three weeks and H by ten days, so their weights set the delay to death.
            blend.with(1, FATALITY, outlook.critical).with(1, FATALITY, outlook.hospitalized);
        }
        followed(Target.DEATHS, evidence.deaths(), evidence.deathReports(), blend);
    }

    private void followed(Target target, Changes changes, Reports reports, Blend blend) {
        if (blend.observeWeeks(reports.spread(), firstDay)) {
            weekly(target, changes, reports, blend::expected);
        }
    }

    private void weekly(Target target, Changes changes, Reports reports, ReportingWeeks.Events events) {
        ReportingWeeks weeks = new ReportingWeeks(period, changes, reports);
        for (int saturday = firstSaturday; saturday <= lastSaturday; saturday += 7) {
            add(target, saturday, reports.lastDay(), weeks.known(saturday), weeks.toCome(saturday, events));
        }
    }

    private void occupancy(Target target, Count count) {
        Blend blend = new Blend().with(OWN_TREND_PRIOR, OCCUPANCY, Blend.constant(lastSaturday));
        if (outlook != null) {
            blend.with(1, OCCUPANCY, outlook.hospitalized);
        }
        if (blend.observeLevels(period.values(count), firstDay)) {
            for (int saturday = firstSaturday; saturday <= lastSaturday; saturday += 7) {
                add(target, saturday, period.lastDay(), 0, blend.expected(saturday, saturday));
            }
        }
    }

    private void add(Target target, int saturday, int lastKnownDay, double known, double toCome) {
        // With rates that never lead to H or C, or a path that died out, there is nothing to follow.
        if (Double.isFinite(toCome)) {
            double weeksAhead = Math.max(saturday - lastKnownDay, 1) / 7.0;
            double growth = outlook == null ? UNFITTED_GROWTH : outlook.growth;
            double scale = ErrorShape.of(target).scale(weeksAhead, growth, residualSd, toCome);
            expectations.add(new Expectation(
                    target, (saturday - firstSaturday) / 7 + 1, period.date(saturday), known, toCome, scale));
        }
    }
}
