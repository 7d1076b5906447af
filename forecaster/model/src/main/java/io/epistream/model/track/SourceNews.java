package io.epistream.model.track;

import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.Publication;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a piece of news says beyond the region's days.
 *
 * @param traitsStated whether the traits replace stored ones; otherwise they only serve a new region
 * @param publications since the region's previous news, oldest first
 * @param withdrawn days to take back before the new ones are merged
 * @param sourceDateCorrected whether the news' source date replaces a later one that is stored
 * @param pooled what the source's regions and seasons say about each target, by its label
 */
public record SourceNews(
        SourceTraits traits,
        boolean traitsStated,
        List<Publication> publications,
        @Nullable DateRange withdrawn,
        boolean sourceDateCorrected,
        Map<String, PooledOutlook> pooled) {
    public static final SourceNews NONE = new SourceNews(SourceTraits.NONE, false, List.of(), null, false);

    /** News without a pooled forecast. */
    public SourceNews(
            SourceTraits traits,
            boolean traitsStated,
            List<Publication> publications,
            @Nullable DateRange withdrawn,
            boolean sourceDateCorrected) {
        this(traits, traitsStated, publications, withdrawn, sourceDateCorrected, Map.of());
    }

    /** The days from one date to another inclusive. */
    public record DateRange(LocalDate from, LocalDate to) {}

    /** News of nothing but a source's traits. */
    public static SourceNews of(SourceTraits traits) {
        return new SourceNews(traits, true, List.of(), null, false);
    }
}
