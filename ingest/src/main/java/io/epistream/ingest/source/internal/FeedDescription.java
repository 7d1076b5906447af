package io.epistream.ingest.source.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the table reader needs to know of a feed, and what its users are told.
 *
 * @param name the start of its regions' ids
 * @param url a folder on the web or on disk; with no {@code file}, the table itself
 * @param file the table's path below that folder
 * @param offset the query parameter for the rows to skip, if the server sends its tables in pages without links
 * @param joined more tables, whose series are set beside the first one's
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
        SourceSettings settings,
        @Nullable Versions versions,
        List<Joined> joined,
        @Nullable String offset) {

    /**
     * A file with a table's past versions. It is read as the table is, but for its own settings.
     *
     * @param lagDays the least time from a version's newest day until it is out
     */
    public record Versions(String file, int lagDays, SourceSettings settings) {}

    /**
     * Another table about the same regions.
     *
     * @param file a path below the feed's folder; null for other rows or columns of the first table
     */
    public record Joined(
            @Nullable String file,
            SourceSettings settings,
            @Nullable Versions versions) {}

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
