package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.ReadOptions;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How to get the table out of a file.
 *
 * @param sheet a workbook's sheet, a zip archive's file or a JSON document's list; null if there is only one
 * @param maxBytes the most that the file may hold once unpacked
 * @param isKnownHeader whether a text is the name of a column that may be read
 * @param isLabelHeader whether it is the name of a column that says whose or when a row is, and holds no counts
 * @param notes told what was assumed
 * @param warnings told what was passed over
 */
public record FileOptions(
        ReadOptions spelling,
        @Nullable String sheet,
        int maxBytes,
        Predicate<String> isKnownHeader,
        Predicate<String> isLabelHeader,
        Consumer<String> notes,
        Consumer<String> warnings) {

    FileOptions withoutSheet() {
        return new FileOptions(spelling, null, maxBytes, isKnownHeader, isLabelHeader, notes, warnings);
    }
}
