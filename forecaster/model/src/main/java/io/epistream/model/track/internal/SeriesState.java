package io.epistream.model.track.internal;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Signal;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.time.LocalDate;

/** What a region's head remembers about its series and its source. */
public record SeriesState(Signal signal, Cadence cadence, SourceTraits traits, SourcePart part) {
    public Completeness completeness(LocalDate sourceDate) {
        return Completeness.of(traits, part.delay(), sourceDate, part.tableEnd(), cadence);
    }
}
