package io.epistream.model.track.internal;

import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.model.source.internal.nowcast.LearntDelay;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a whole source says about one of its regions.
 *
 * @param delay null unless revisions have shown one
 * @param tableEnd the table's last day, if it keeps no versions and goes on past the source's date
 * @param pooled the pooled forecasts, by their targets' labels. Late reports are allowed for in them.
 * @param seasons what the years ahead are projected from, by the same labels
 */
public record SourcePart(
        @Nullable LearntDelay delay,
        @Nullable LocalDate tableEnd,
        Map<String, PooledOutlook> pooled,
        Map<String, SeasonalOutlook> seasons) {
    /** For a region by itself. */
    public static final SourcePart NONE = new SourcePart(null, null, Map.of(), Map.of());
}
