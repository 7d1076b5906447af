package io.epistream.service.http.internal.trend;

import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.service.results.Results;
import io.epistream.service.settings.RegionSettings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each region's trend and crossings. A region's history is read when they are first asked for after it changed. */
public final class HistorySummaries {
    private static final Comparator<PastCrossing> NEWEST_FIRST =
            Comparator.comparing(PastCrossing::date).reversed().thenComparing(PastCrossing::region);

    private final Results results;
    private final RegionSettings settings;
    private final Map<String, Summary> summaries = new ConcurrentHashMap<>();

    private record Summary(long historyVersion, Estimate estimate, ObservedTrend trend, List<PastCrossing> crossings) {}

    public HistorySummaries(Results results, RegionSettings settings) {
        this.results = results;
        this.settings = settings;
    }

    /** In order of region id. */
    public Stream<ObservedTrend> trends(Predicate<String> regions) {
        return summaries(regions).map(Summary::trend);
    }

    /** The crossings for which no alert was raised, newest first. */
    public Stream<PastCrossing> unsentCrossings(Predicate<String> regions, Predicate<PastCrossing> wanted) {
        Map<String, List<Alert>> alerts = results.alerts().stream().collect(Collectors.groupingBy(Alert::getRegion));
        return summaries(regions)
                .flatMap(summary -> {
                    List<Alert> raised = alerts.get(summary.estimate.getRegion());
                    return (raised == null ? summary.crossings : PastCrossings.withoutAlert(summary.crossings, raised))
                            .stream();
                })
                .filter(wanted)
                .sorted(NEWEST_FIRST);
    }

    private Stream<Summary> summaries(Predicate<String> regions) {
        summaries.keySet().removeIf(region -> results.estimate(region).isEmpty());
        return results.estimates().stream()
                .filter(estimate -> regions.test(estimate.getRegion()))
                .map(this::summary);
    }

    private Summary summary(Estimate estimate) {
        return summaries.compute(estimate.getRegion(), (region, known) -> {
            // The version is read first, so that a month which arrives meanwhile makes this summary out of date.
            long version = results.historyVersion(region);
            if (known != null && known.historyVersion == version && known.estimate.equals(estimate)) {
                return known;
            }
            List<HistoryDay> history = results.history(region);
            PeriodTotals totals = new PeriodTotals(estimate, history);
            return new Summary(
                    version,
                    estimate,
                    ObservedTrend.of(region, totals),
                    PastCrossings.find(
                            estimate, history, totals, settings.model(region).alerts()));
        });
    }
}
