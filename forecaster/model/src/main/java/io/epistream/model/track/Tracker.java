package io.epistream.model.track;

import io.epistream.model.alert.Lookout;
import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.RegionEstimate;
import io.epistream.model.estimate.Status;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.forecast.Forecaster;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.source.internal.nowcast.Completeness;
import io.epistream.model.source.internal.nowcast.RevisionRecord;
import io.epistream.model.track.internal.ForecastDetails;
import io.epistream.model.track.internal.SeriesState;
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
    public static final int MAX_SPAN_DAYS = 18_263;

    private Tracker() {}

    /**
     * Merges the news and refits. It changes nothing: the caller stores the update.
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
        if (ChronoUnit.DAYS.between(days.first, days.last) > MAX_SPAN_DAYS) {
            throw new IllegalArgumentException(
                    "its days would run from " + days.first + " to " + days.last + ", over 50 years");
        }
        SeriesState stored = before == null ? null : before.series();
        SeriesState series = series(stored, news, days).with(pooled(before, news, days));
        Long population = news.population() != null || before == null ? news.population() : before.population();
        LocalDate sourceDate = later(days.last, news.sourceDate());
        if (before != null && !news.source().sourceDateCorrected()) {
            sourceDate = later(sourceDate, before.sourceDate());
        }
        Completeness completeness = completeness(series, sourceDate);

        String fingerprint = settings.fingerprint();
        boolean sameSettings = before != null
                && ModelSettings.sameSettings(fingerprint, before.fingerprint())
                && (stored == null || stored.traits().equals(series.traits()));
        boolean fitsHold = before != null
                && stored != null
                && sameSettings
                && before.fingerprint().equals(fingerprint)
                && Objects.equals(population, before.population())
                && stored.signal() == series.signal()
                && stored.cadence() == series.cadence();
        LocalDate refitFrom = days.first;
        if (fitsHold && before != null && stored != null) {
            // A day's nowcast changes as it ages, whether or not its count does.
            LocalDate incomplete = earlier(
                    completeness.firstIncomplete(),
                    completeness(stored, before.sourceDate()).firstIncomplete());
            refitFrom = later(days.first, earlier(days.changedFrom, incomplete));
        } else {
            days.pages.dropFits();
        }

        SeriesContext context =
                new SeriesContext(series.signal(), series.cadence(), series.traits(), completeness, null);
        Refit refit = new Refit(
                days, settings, context, population, fitsHold && before != null ? before.solution() : List.of());
        RegionForecasts forecasts = new RegionForecasts(days, series, completeness);
        Assessment today = refit.through(
                refitFrom,
                days.last,
                ChronoUnit.DAYS.between(days.last, sourceDate),
                forecasts.growthPrior(),
                estimateOnly);
        LocalDate origin = later(news.origin(), sourceDate);
        RegionForecasts.Result ensemble = forecasts.combine(
                estimateOnly ? List.of() : Forecaster.expect(today, origin), refit.trackRecord(days.last));

        // Under other settings, and once the last days are taken back, the sides are found afresh and in silence.
        boolean sidesHold = sameSettings && before != null && !days.last.isBefore(before.lastDate());
        Lookout lookout = Lookout.after(
                sidesHold && before != null ? before.watches() : Map.of(), today.estimate(), settings.alerts());
        // Neither a new release's method nor a withdrawal is news about the epidemic.
        boolean silent = (!fitsHold && !days.anyChanged) || news.source().withdrawn() != null;
        return new Update(
                new RegionHead(
                        population,
                        days.first,
                        days.last,
                        sourceDate,
                        fingerprint,
                        refit.solution(),
                        lookout.watches(),
                        series),
                estimateOnly ? List.of() : days.pages.changedPages(),
                today.estimate(),
                origin,
                ensemble.forecasts(),
                estimateOnly ? new TreeMap<>() : History.since(earlier(refitFrom, days.last), days, today),
                silent ? List.of() : lookout.crossings(),
                false,
                ensemble.details());
    }

    /** The news' pooled forecasts. The stored ones hold while the days do, and against those from an old copy of a feed. */
    private static Map<String, PooledOutlook> pooled(@Nullable RegionHead before, News news, MergedDays days) {
        Map<String, PooledOutlook> brought = news.source().pooled();
        if (before == null
                || before.series() == null
                || days.anyChanged
                || news.source().sourceDateCorrected()) {
            return brought;
        }
        return brought.isEmpty() || news.sourceDate().isBefore(before.sourceDate())
                ? before.series().pooled()
                : brought;
    }

    private static SeriesState series(@Nullable SeriesState stored, News news, MergedDays days) {

        SourceNews source = news.source();
        boolean recordHolds = stored != null && source.withdrawn() == null && !source.sourceDateCorrected();
        return days.series(
                stored == null || source.traitsStated() ? source.traits() : stored.traits(),
                (recordHolds && stored != null ? stored.revisions() : RevisionRecord.NONE).with(source.publications()));
    }

    private static Completeness completeness(SeriesState series, LocalDate sourceDate) {
        return Completeness.of(series.traits(), series.revisions(), sourceDate, series.cadence());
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
