package io.epistream.ingest.layout.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a table's regions are named.
 *
 * @param source the start of their ids
 * @param places what the codes in the column of regions stand for; empty if it holds names
 */
public record Naming(String source, Map<String, CodedPlace> places) {
    public static final Naming OWN_TABLE = new Naming("csv", Map.of());

    /** A row of a feed's list of places. */
    public record CodedPlace(
            String code, String name, @Nullable Long population) {}

    /** The form in which 1 and 01 are the same code, since spreadsheets drop leading zeros. */
    public static String key(String code) {
        return code.replaceFirst("^0+(?=\\d)", "");
    }

    boolean isOwnTable() {
        return source.equals(OWN_TABLE.source);
    }
}
