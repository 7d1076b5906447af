package io.epistream.model.track;

import io.epistream.model.estimate.internal.fitting.GrowthPrior;
import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.TrackRecord;
import io.epistream.model.forecast.internal.ensemble.Ensemble;
import io.epistream.model.forecast.internal.ensemble.Member;
import io.epistream.model.forecast.internal.ensemble.ModelForecasts;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.forecast.internal.pooling.PooledRegression;
import io.epistream.model.projection.internal.Outlooks;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.projection.internal.Season;
import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.model.score.Score;
import io.epistream.model.score.internal.RecentSkill;
import io.epistream.model.series.Cadence;
import io.epistream.model.source.internal.nowcast.Completeness;
import io.epistream.model.track.internal.ForecastDetails;
import io.epistream.model.track.internal.ForecastRecord;
import io.epistream.model.track.internal.ForecastRecords;
import io.epistream.model.track.internal.SeriesState;
import io.epistream.model.track.internal.WeeklyFit;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Gathers what a region's final forecasts are combined from: its own fits, and what its source says. */
final class RegionForecasts {
    /** A fit to fewer weeks than this is left out of the record: it hardly knows the cadence, let alone the trend. */
    private static final int MIN_WEEKS = 3;

    /** The pooled growth rests partly on the region's own reports, which the fit counts again. */
    private static final double PRIOR_WIDENING = 1.25;

    private final WorkingPages pages;
    private final ForecastRecords records;
    private final LocalDate firstScored;
    private final LocalDate last;
    private final Cadence cadence;
    private final Target signal;
    private final Completeness completeness;
    private final Map<String, PooledOutlook> pooled;
    private final Map<String, SeasonalOutlook> seasons;

    RegionForecasts(MergedDays days, SeriesState series, Completeness completeness, ForecastRecords records) {
        this.records = records;
        pages = days.pages;
        last = days.last;
        firstScored = Tracker.later(days.first.plusWeeks(MIN_WEEKS), last.minusWeeks(PooledRegression.RECORD_WEEKS));
        cadence = series.cadence();
        signal = Target.of(series.signal());
        this.completeness = completeness;
        pooled = series.part().pooled();
        seasons = series.part().seasons();
    }

    /** What the source's other regions suggest for today's growth. Seven reports a week need no such help. */
    @Nullable
    GrowthPrior growthPrior() {
        PooledOutlook outlook = pooled.get(signal.label());
        return cadence == Cadence.WEEKLY
                        && outlook != null
                        && Float.isFinite(outlook.growthSd())
                        && outlook.newest().lastWeekEnd().equals(lastRowFitted())
                ? new GrowthPrior(outlook.growth() / 7.0, PRIOR_WIDENING * outlook.growthSd() / 7.0)
                : null;
    }

    /** A region's final forecasts, and what comes with them. */
    record Result(List<QuantileForecast> forecasts, ForecastDetails details) {}

    Result combine(List<Expectation> expectations, TrackRecord errors, @Nullable Long population) {
        if (expectations.isEmpty()) {
            return new Result(List.of(), ForecastDetails.NONE);
        }
        ModelForecasts today = new ModelForecasts(lastRowFitted(), expectations, errors);
        List<ModelForecasts> sundays = sundays();
        LocalDate lastWeekEnd = cadence == Cadence.DAILY
                ? today.knownThrough()
                        .with(TemporalAdjusters.previousOrSame(
                                expectations.get(0).endDate().getDayOfWeek()))
                : today.knownThrough();

        int weeks = Math.max(PooledRegression.RECORD_WEEKS, Outlooks.weeksNeeded(cadence));
        Observed observed = new Observed(pages.period(last.minusWeeks(weeks + 1L), last, 14), completeness);
        Map<String, SeasonalOutlook> outlooks = new TreeMap<>();
        List<QuantileForecast> forecasts = new ArrayList<>();
        Map<Target, Map<Member, Double>> weights = new EnumMap<>(Target.class);
        Map<Target, Score> skill = new EnumMap<>(Target.class);
        List<RecentSkill.Outcome> past = new ArrayList<>();
        PeakForecast peak = null;
        for (Target target :
                expectations.stream().map(Expectation::target).distinct().toList()) {
            ToDoubleFunction<LocalDate> outcomes = end -> observed.of(target, end);
            ForecastRecord record = records.of(
                    new ForecastRecord.Basis(
                            target, sundays, pooled.get(target.label()), cadence == Cadence.WEEKLY, lastWeekEnd),
                    outcomes);
            Ensemble.Final ensemble = record.forecast(today, outcomes);
            forecasts.addAll(ensemble.forecasts());
            weights.put(target, ensemble.weights());
            if (record.score() != null) {
                skill.put(target, record.score());
                past.addAll(record.shown());
            }
            if (target.series().isPooled() && !ensemble.forecasts().isEmpty()) {
                SeasonalOutlook ahead = Outlooks.of(
                        seasons.get(target.label()), ensemble.forecasts().get(0), last, cadence, outcomes, population);
                outlooks.put(target.label(), ahead);
                if (target == signal && cadence.hasWeeks()) {
                    peak = Season.peak(ahead, ensemble.forecasts());
                }
            }
        }
        return new Result(forecasts, new ForecastDetails(weights, skill, past, peak, outlooks));
    }

    private List<ModelForecasts> sundays() {
        List<ModelForecasts> sundays = new ArrayList<>();
        for (LocalDate sunday = firstScored.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
                sunday.isBefore(last);
                sunday = sunday.plusWeeks(1)) {
            WeeklyFit fit = pages.fit(sunday);
            if (fit != null) {
                LocalDate lastRow =
                        sunday.minusDays(Math.floorMod(ChronoUnit.DAYS.between(last, sunday), cadence.rowDays()));
                sundays.add(new ModelForecasts(lastRow, fit.expectations(), fit.trackRecord()));
            }
        }
        return sundays;
    }

    private LocalDate lastRowFitted() {
        LocalDate row = last;
        while (completeness.isLeftOut(row) && !row.isBefore(last.minusWeeks(PooledRegression.RECORD_WEEKS))) {
            row = row.minusDays(cadence.rowDays());
        }
        return row;
    }
}
