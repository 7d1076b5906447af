package io.epistream.model.track;

import io.epistream.model.alert.Lookout;
import io.epistream.model.estimate.Assessment;
import io.epistream.model.forecast.Forecaster;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.series.ReportedDay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The one function of (state, news) → (state, results) that the stream, {@code estimate} and {@code backtest} share. */
public final class Tracker {
    /** Twenty years. It bounds the work of one update, which a single mistyped year could otherwise make endless. */
    public static final int MAX_SPAN_DAYS = 7305;

    private Tracker() {}

    /**
     * Merges the news and refits. It changes nothing: the caller stores the update.
     *
     * @throws IllegalArgumentException if the news cannot be used; the message says why
     */
    public static Update update(RegionState state, News news, ModelSettings settings) {
        RegionHead before = state.head();
        String fingerprint = settings.fingerprint();
        // What was made under other settings is made again, and its alert sides are found afresh, in silence.
        RegionHead kept = before != null && before.fingerprint().equals(fingerprint) ? before : null;
        Long population = news.population() != null || before == null ? news.population() : before.population();

        Ledger ledger = new Ledger(state, kept != null);
        LocalDate first = before == null ? LocalDate.MAX : before.firstDate();
        LocalDate last = before == null ? LocalDate.MIN : before.lastDate();
        LocalDate changedFrom = before == null ? LocalDate.MAX : last.plusDays(1);
        for (ReportedDay day : news.days()) {
            first = earlier(first, day.date());
            last = later(last, day.date());
            changedFrom = ledger.merge(day) ? earlier(changedFrom, day.date()) : changedFrom;
        }
        if (last.isBefore(first)) {
            throw new IllegalArgumentException("the first record of a region has no days");
        }
        if (ChronoUnit.DAYS.between(first, last) > MAX_SPAN_DAYS) {
            throw new IllegalArgumentException("its days would run from " + first + " to " + last + ", over 20 years");
        }
        if (kept == null || !Objects.equals(population, kept.population())) {
            changedFrom = first;
        }
        LocalDate sourceDate = later(last, later(news.sourceDate(), before == null ? last : before.sourceDate()));

        Refit refit = new Refit(ledger, settings, population, first, kept == null ? List.of() : kept.solution());
        Assessment today = refit.through(changedFrom, last, ChronoUnit.DAYS.between(last, sourceDate));
        LocalDate origin = later(news.origin(), sourceDate);
        List<QuantileForecast> forecasts = Forecaster.expect(today, origin).stream()
                .map(refit.trackRecord(last)::quantiles)
                .toList();
        Lookout lookout = Lookout.after(kept == null ? Map.of() : kept.watches(), today.estimate(), settings.alerts());
        return new Update(
                new RegionHead(population, first, last, sourceDate, fingerprint, refit.solution(), lookout.watches()),
                ledger.changedPages(),
                today.estimate(),
                origin,
                forecasts,
                History.since(changedFrom, first, ledger, today),
                lookout.crossings());
    }

    static LocalDate earlier(LocalDate a, LocalDate b) {
        return a.isBefore(b) ? a : b;
    }

    static LocalDate later(LocalDate a, LocalDate b) {
        return a.isAfter(b) ? a : b;
    }
}
