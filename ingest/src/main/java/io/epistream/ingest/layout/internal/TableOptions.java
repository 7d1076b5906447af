package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.ReadOptions;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's word on a table. Null means that the table itself has to settle it.
 *
 * @param columns the header of each field that was named; an empty header turns the field off
 * @param place the name of the one region of a table without a column of regions
 * @param increments whether each version of a day holds only what was added since the one before
 */
public record TableOptions(
        ReadOptions spelling,
        Map<String, String> columns,
        List<RowFilter> where,
        @Nullable Boolean lineList,
        @Nullable Long population,
        @Nullable String sheet,
        @Nullable String place,
        @Nullable WeekSystem weeks,
        @Nullable AbsentRows absentRows,
        @Nullable Boolean increments,
        @Nullable ZoneId timeZone) {

    /** What a day, week or month without a row stands for. */
    public enum AbsentRows {
        ZERO,
        UNKNOWN
    }

    public static TableOptions of(ReadOptions spelling) {
        return new TableOptions(spelling, Map.of(), List.of(), null, null, null, null, null, null, null, null);
    }
}
