package io.epistream.model.forecast;

import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Status;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.forecast.internal.ensemble.ErrorShape;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.internal.Series;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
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

    private final Evidence evidence;
    private final Period period;
    private final SeriesContext context;

    /** The last day of each period that is forecast. */
    private final int[] ends = new int[QuantileForecast.HORIZONS];

    private final int lastEnd;
    private final int firstDay;
    private final @Nullable ForwardRun run;

    /** The run without the pull toward a fall at high incidence; null where that changes nothing. */
    private final @Nullable ForwardRun undamped;

    private final double residualSd;
    private final List<Expectation> expectations = new ArrayList<>();

    private Forecaster(Assessment assessment, LocalDate origin) {
        evidence = assessment.evidence();
        period = evidence.period();
        context = evidence.context();
        LocalDate firstEnd = context.nextPeriodEnd(
                origin, period.date(Math.max(evidence.caseReports().lastDay(), 0)));
        Arrays.setAll(ends, index -> period.day(context.cadence().periodEnd(firstEnd, index)));
        lastEnd = ends[ends.length - 1];
        Assessment.FittedModel model = assessment.signalModel();
        // The pull was measured against reported cases. For other signals the fit's own depletion stands in for it.
        run = model == null
                ? null
                : new ForwardRun(model, lastEnd, context.series().dependsOnTesting());
        undamped = model != null && run != null && run.damped ? new ForwardRun(model, lastEnd, false) : null;
        residualSd =
                model == null ? UNFITTED_SCATTER : model.solution().quality().residualSd();
        firstDay = model == null
                ? Math.max(period.lastDay() - context.cadence().windowDays(UNFITTED_DAYS) + 1, 0)
                : model.solution().path().firstDay() + 1;
    }

    /** None for a region that has stopped reporting, and none for a target that its source lacks. */
    public static List<Expectation> expect(Assessment assessment, LocalDate origin) {
        SeriesContext context = assessment.evidence().context();
        long age = ChronoUnit.DAYS.between(assessment.estimate().date(), origin);
        int maxAge = MAX_DATA_AGE + Math.max(context.cadence().longWaitDays() - 1, 0);
        // One row does not show whether it covers a day, a week or a month, unless rows before a pause have.
        boolean unknownSpan = assessment.evidence().period().rows(context.signal()) == 1
                && context.cadence() == Cadence.DAILY
                && (!context.series().dependsOnTesting() || context.traits().weekEnd() != null);
        if (assessment.estimate().status() == Status.STALE || age < 0 || age > maxAge || unknownSpan) {
            return List.of();
        }
        Forecaster forecaster = new Forecaster(assessment, origin);
        Stream.of(Target.values())
                .filter(target -> forecaster.period.has(target.series())
                        && target.series().isForecastBeside(context.series()))
                .sorted(Comparator.comparing(Target::series))
                .forEach(forecaster::forecast);
        return forecaster.expectations;
    }

    private void forecast(Target target) {
        Series series = target.series();
        if (run != null && series == context.series()) {
            double[] cases = run.cases;
            double[] unpulled = undamped == null ? cases : undamped.cases;
            add(
                    target,
                    (first, last) -> new Report(first, last, 0).sum(cases),
                    (first, last) -> new Report(first, last, 0).sum(unpulled));
            return;
        }
        boolean level = series.role() == Series.Role.OCCUPANCY;
        List<double[]> drivers = drivers(series, run);
        List<double[]> unpulled = drivers(series, undamped);
        FilterEnsemble filters =
                new FilterEnsemble(level ? OCCUPANCY : OWN_TREND, level ? OCCUPANCY : FATALITY, drivers);
        if (level
                ? filters.observeLevels(period.values(series.news()), firstDay)
                : filters.observeWeeks(evidence.reports(series).spread(), firstDay)) {
            add(
                    target,
                    (first, last) -> filters.expected(drivers, first, last),
                    (first, last) -> filters.expected(unpulled, first, last));
        }
    }

    /** A constant, which lets the series' own trend speak, and then the model's drivers. */
    private List<double[]> drivers(Series series, @Nullable ForwardRun model) {
        double[] constant = new double[lastEnd + 1];
        Arrays.fill(constant, 1);
        return Stream.concat(Stream.of(constant), model == null ? Stream.empty() : model.drivers(series).stream())
                .toList();
    }

    /** Of the logarithm of a week's load, which is the mean of a few noisy days. */
    private double samplingSd(Series series) {
        if (!series.isSampled()) {
            return 0;
        }
        long days = period.pooledSamples().days().tailMap(period.lastDay() - 27).size();
        return (series == context.series() ? residualSd : UNFITTED_SCATTER) / Math.sqrt(Math.max(days / 4.0, 1));
    }

    private void add(Target target, ReportingWeeks.Events events, ReportingWeeks.Events unpulled) {
        ReportingWeeks weeks = new ReportingWeeks(evidence, target.series(), ends[0]);
        double growth = run == null || !Double.isFinite(run.growth) ? UNFITTED_GROWTH : run.growth;
        // The fit averages the error of late reports over the last week's rows.
        double lateReports = !target.series().sharesDelayOf(context.series())
                        && target.series().isLevel()
                ? 0
                : context.completeness().logSd(period.date(weeks.lastReportDay))
                        * Math.sqrt(Math.min(context.cadence().rowDays(), 7) / 7.0);
        for (int index = 0; index < ends.length; index++) {
            int end = ends[index];
            double toCome = weeks.toCome(end, events);
            // With rates that never lead to H or C, or a path that died out, there is nothing to follow.
            if (Double.isFinite(toCome) && toCome >= 0) {
                // A month's sum moves about as much from one to the next as a week's does in two weeks.
                double weeksAhead = Math.max(end - weeks.lastReportDay, 1)
                        / (context.cadence().hasWeeks() ? 7.0 : 15.0);
                double scale = ErrorShape.of(target).scale(weeksAhead, growth, residualSd, toCome);
                double without = undamped == null ? Double.NaN : weeks.toCome(end, unpulled);
                expectations.add(new Expectation(
                        target,
                        index + 1,
                        period.date(end),
                        weeks.known(end),
                        toCome,
                        Math.hypot(Math.hypot(scale, lateReports), samplingSd(target.series())),
                        Double.isFinite(without) ? without : null));
            }
        }
    }
}
