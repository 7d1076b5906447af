package io.epistream.service.http;

import io.epistream.service.export.Sheet;
import io.epistream.service.http.internal.trend.HistorySummaries;
import io.epistream.service.http.internal.trend.ObservedTrend;
import io.epistream.service.http.internal.trend.PastCrossing;
import io.epistream.service.results.Results;
import io.epistream.service.settings.RegionSettings;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.Predicate;

/** The routes that summarise histories. They have a thread of their own, as a first answer reads every history. */
@Controller("/api/v1")
@Produces(MediaType.ALL)
@ExecuteOn("summaries")
@Requires(property = ApiSettings.ROLE)
final class TrendRoutes {
    private static final int DEFAULT_CROSSINGS = 1000;
    private static final int MAX_CROSSINGS = 100_000;

    private static final Sheet<ObservedTrend> TRENDS = Sheet.<ObservedTrend>of()
            .with("region", ObservedTrend::region)
            .with("date", ObservedTrend::date)
            .with("period", ObservedTrend::period)
            .with("value", ObservedTrend::value)
            .with("nowcast", ObservedTrend::nowcast)
            .with("change", ObservedTrend::change)
            .with("past_periods", ObservedTrend::pastPeriods)
            .with("percentile", ObservedTrend::percentile)
            .with("peak", ObservedTrend::peak)
            .with("peak_date", ObservedTrend::peakDate);

    private static final Sheet<PastCrossing> CROSSINGS = Sheet.<PastCrossing>of()
            .with("region", PastCrossing::region)
            .with("date", PastCrossing::date)
            .with("measure", PastCrossing::measure)
            .with("direction", PastCrossing::direction)
            .with("value", PastCrossing::value)
            .with("lower", PastCrossing::lower)
            .with("upper", PastCrossing::upper)
            .with("threshold", PastCrossing::threshold);

    private final Results results;
    private final RenderCache cache;
    private final HistorySummaries summaries;

    TrendRoutes(Results results, RegionSettings settings, RenderCache cache) {
        this.results = results;
        this.cache = cache;
        summaries = new HistorySummaries(results, settings);
    }

    @Get("/trends")
    HttpResponse<byte[]> trends(HttpRequest<?> request) {
        return cache.answer(request, () -> {
            Query query = Query.of(request, "regions");
            return Rendered.list(query, TRENDS, summaries.trends(Lookup.filter(results, query)));
        });
    }

    @Get("/crossings")
    HttpResponse<byte[]> crossings(HttpRequest<?> request) {
        return cache.answer(request, () -> {
            Query query = Query.of(request, "regions", "measure", "from", "to", "limit");
            Predicate<LocalDate> dates = query.dates();
            Predicate<PastCrossing> wanted = measure(query).and(crossing -> dates.test(crossing.date()));
            int limit = query.number("limit", MAX_CROSSINGS, DEFAULT_CROSSINGS);
            return Rendered.list(
                    query,
                    CROSSINGS,
                    summaries
                            .unsentCrossings(Lookup.filter(results, query), wanted)
                            .limit(limit));
        });
    }

    private static Predicate<PastCrossing> measure(Query query) {
        String name = query.text("measure").orElse("").toUpperCase(Locale.ROOT);
        if (!name.matches("|R0|RT")) {
            throw Problem.badParameter("measure", "must be R0 or RT");
        }
        return crossing -> name.isEmpty() || crossing.measure().name().equals(name);
    }
}
