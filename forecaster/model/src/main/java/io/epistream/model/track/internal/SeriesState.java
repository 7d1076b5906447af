package io.epistream.model.track.internal;

import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Signal;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.RevisionRecord;
import java.util.Map;

/**
 * What a region's head remembers about its series and its source.
 *
 * @param pooled what the source's latest record said about each target, by its label
 */
public record SeriesState(
        Signal signal,
        Cadence cadence,
        SourceTraits traits,
        RevisionRecord revisions,
        Map<String, PooledOutlook> pooled) {
    public SeriesState(Signal signal, Cadence cadence, SourceTraits traits, RevisionRecord revisions) {
        this(signal, cadence, traits, revisions, Map.of());
    }

    public SeriesState with(Map<String, PooledOutlook> outlooks) {
        return new SeriesState(signal, cadence, traits, revisions, outlooks);
    }
}
