package io.epistream.ingest.source.internal;

import org.jspecify.annotations.Nullable;

/**
 * What the table reader needs to know of a feed, and what its users are told.
 *
 * @param name the start of its regions' ids
 * @param url a folder on the web or on disk; with no {@code file}, the table itself
 * @param file the table's path below that folder
 */
public record FeedDescription(
        String name,
        String title,
        @Nullable Cadence cadence,
        String credit,
        String licence,
        String url,
        @Nullable String file,
        @Nullable PlaceList places,
        SourceSettings settings) {

    /** What one row covers. */
    public enum Cadence {
        DAILY,
        WEEKLY,
        MONTHLY
    }

    /** A second table, which gives the name and the population for each code in the column of regions. */
    public record PlaceList(
            String file, String code, String name, @Nullable String population) {}
}
