package io.epistream.model.track;

import io.epistream.model.alert.Lookout;
import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.RegionEstimate;
import io.epistream.model.estimate.Status;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.forecast.Forecaster;
import io.epistream.model.source.internal.nowcast.Completeness;
import io.epistream.model.track.internal.ForecastDetails;
import io.epistream.model.track.internal.SeriesKind;
import io.epistream.model.track.internal.SeriesState;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.model.track.internal.source.RegionDays;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The one function of (state, news) → (state, results) that the stream, {@code estimate} and {@code backtest} share. */
public final class Tracker {
    /** Fifty years. It bounds the work of one update, which a single mistyped year could otherwise make endless. */
    public static final int MAX_SPAN_DAYS = RegionDays.MAX_SPAN_DAYS;

    private Tracker() {}

    /**
     * Merges the news and refits. It changes nothing that is stored: the caller stores the update.
     *
     * @throws IllegalArgumentException if the news cannot be used; the message says why
     */
    public static Update update(RegionState state, News news, ModelSettings settings) {
        return update(state, news, settings, false);
    }

    /**
     * The estimate that a first {@link #update} gives, to the last digit, at a fraction of the work. The result has no
     * forecasts or history, and is not to be stored.
     */
    public static Update estimate(News news, ModelSettings settings) {
        return update(new MemoryState(), news, settings, true);
    }

    private static Update update(RegionState state, News news, ModelSettings settings, boolean estimateOnly) {
        RegionHead before = state.head();
        MergedDays days = new MergedDays(state, before, news);
        if (days.isEmpty()) {
            if (before == null) {
                throw new IllegalArgumentException("the first record of a region has no days");
            }
            return withdrawal(before, days);
        }
        SeriesState series = series(before == null ? null : before.series(), news, days);
        RegionHead head = describe(before, news, days, series, settings);
        Carryover kept = Carryover.of(before, head, days, news);
        if (!kept.fitsHold()) {
            days.pages.dropFits();
        }

        Completeness completeness = series.completeness(head.sourceDate());
        SeriesContext context =
                new SeriesContext(series.signal(), series.cadence(), series.traits(), completeness, null);
        Refit refit = new Refit(days, settings, context, head.population(), kept.solution());
        RegionForecasts forecasts = new RegionForecasts(days, series, completeness, state.forecastRecords());
        Assessment today = refit.through(
                kept.refitFrom(),
                days.last,
                ChronoUnit.DAYS.between(days.last, head.sourceDate()),
                forecasts.growthPrior(),
                estimateOnly);

        LocalDate origin = later(news.origin(), head.sourceDate());
        RegionForecasts.Result ensemble = forecasts.combine(
                estimateOnly ? List.of() : Forecaster.expect(today, origin),
                refit.trackRecord(days.last),
                head.population());
        Lookout lookout = Lookout.after(kept.watches(), today.estimate(), settings.alerts());
        return new Update(
                new RegionHead(
                        head.population(),
                        days.first,
                        days.last,
                        head.sourceDate(),
                        head.fingerprint(),
                        refit.solution(),
                        lookout.watches(),
                        series),
                estimateOnly ? List.of() : days.pages.changedPages(),
                today.estimate(),
                origin,
                ensemble.forecasts(),
                estimateOnly ? new TreeMap<>() : History.since(earlier(kept.refitFrom(), days.last), days, today),
                kept.silent() ? List.of() : lookout.crossings(),
                false,
                ensemble.details());
    }

    private static SeriesState series(@Nullable SeriesState stored, News news, MergedDays days) {
        SourceNews source = news.source();
        SourcePart kept = stored == null || days.anyChanged ? SourcePart.NONE : stored.part();
        SeriesKind kind = days.kind();
        return new SeriesState(
                kind.signal(),
                kind.cadence(),
                stored == null || source.traitsStated() ? source.traits() : stored.traits(),
                Objects.requireNonNullElse(source.part(), kept));
    }

    /** The region's new head, before anything is fitted. */
    private static RegionHead describe(
            @Nullable RegionHead before, News news, MergedDays days, SeriesState series, ModelSettings settings) {
        LocalDate sourceDate = later(days.last, news.sourceDate());
        if (before != null && !news.source().sourceDateCorrected()) {
            sourceDate = later(sourceDate, before.sourceDate());
        }
        Long population = news.population() != null || before == null ? news.population() : before.population();
        return new RegionHead(
                population, days.first, days.last, sourceDate, settings.fingerprint(), List.of(), Map.of(), series);
    }

    /** The update that leaves nothing of a region. */
    private static Update withdrawal(RegionHead before, MergedDays days) {
        SortedMap<YearMonth, List<PastDay>> history = new TreeMap<>();
        days.withdrawnMonths.forEach(month -> history.put(month, List.of()));
        RegionEstimate none = new RegionEstimate(
                before.lastDate(), Status.TOO_FEW_CASES, "The region's data was withdrawn.", null, 0, List.of());
        return new Update(
                before,
                days.pages.changedPages(),
                none,
                before.sourceDate(),
                List.of(),
                history,
                List.of(),
                true,
                ForecastDetails.NONE);
    }

    static LocalDate earlier(LocalDate a, LocalDate b) {
        return a.isBefore(b) ? a : b;
    }

    static LocalDate later(LocalDate a, LocalDate b) {
        return a.isAfter(b) ? a : b;
    }
}
