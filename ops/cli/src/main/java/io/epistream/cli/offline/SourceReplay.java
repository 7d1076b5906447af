package io.epistream.cli.offline;

import io.epistream.ingest.feed.Ledger;
import io.epistream.ingest.feed.Pull;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.model.track.internal.source.SourceState;
import io.epistream.schemas.avro.Observations;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.internal.SourceReports;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A feed going through ingest's ledger and the stream's stage for its source, with memory in the place of Kafka. */
final class SourceReplay {
    private final Pull pull;
    private final Predicate<String> shown;

    /** Each region of a backtest asks for the same dates, in order. */
    private final NavigableMap<LocalDate, Map<String, SourcePart>> parts = new TreeMap<>();

    private Ledger ledger = new Ledger();
    private SourceState state = new SourceState();
    private LocalDate reached = LocalDate.MIN;
    private boolean estimatesOnly;

    SourceReplay(Pull pull, Predicate<String> shown) {
        this.pull = pull;
        this.shown = shown;
    }

    /**
     * A shown region's part, from what was known on a date.
     *
     * @param estimateOnly whether it may lack what only forecasts need
     */
    synchronized SourcePart partOf(String region, LocalDate knownOn, boolean estimateOnly) {
        if (estimatesOnly != estimateOnly || (knownOn.isBefore(reached) && !parts.containsKey(knownOn))) {
            parts.clear();
            ledger = new Ledger();
            state = new SourceState();
            reached = LocalDate.MIN;
            estimatesOnly = estimateOnly;
        }
        if (!parts.containsKey(knownOn)) {
            Map<String, SourcePart> latest = new HashMap<>(parts.getOrDefault(reached, Map.of()));
            pull.regions().forEach(each -> ledger.news(pull, each, knownOn).ifPresent(this::merge));
            latest.putAll(state.parts(estimateOnly));
            latest.keySet().removeIf(shown.negate());
            parts.put(knownOn, latest);
            reached = knownOn;
        }
        return parts.getOrDefault(knownOn, Map.of()).getOrDefault(region, SourcePart.NONE);
    }

    private void merge(Observations record) {
        ledger.record(record);
        try {
            state.merge(record.getRegion(), SourceReports.of(record, Days.news(record, record.getSourceDate())));
        } catch (IllegalArgumentException unusable) {
            // The region's own replay reports it, if it is shown.
        }
    }
}
