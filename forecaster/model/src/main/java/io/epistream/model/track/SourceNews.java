package io.epistream.model.track;

import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.internal.SourcePart;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a piece of news says beyond the region's days.
 *
 * @param traitsStated whether the traits replace stored ones; otherwise they only serve a new region
 * @param withdrawn days to take back before the new ones are merged
 * @param sourceDateCorrected whether the news' source date replaces a later one that is stored
 * @param part what the whole source says about the region; null keeps what is stored, unless the days change
 */
public record SourceNews(
        SourceTraits traits,
        boolean traitsStated,
        @Nullable DateRange withdrawn,
        boolean sourceDateCorrected,
        @Nullable SourcePart part) {
    public static final SourceNews NONE = new SourceNews(SourceTraits.NONE, false, null, false, null);

    /** The days from one date to another inclusive. */
    public record DateRange(LocalDate from, LocalDate to) {}

    /** News of nothing but a source's traits. */
    public static SourceNews of(SourceTraits traits) {
        return new SourceNews(traits, true, null, false, null);
    }
}
