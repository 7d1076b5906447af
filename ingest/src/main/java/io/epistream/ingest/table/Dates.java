package io.epistream.ingest.table;

import io.epistream.ingest.table.ReadOptions.DateOrder;
import io.epistream.ingest.table.internal.DateReader;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table's dates. Whether the day or the month comes first is decided once, for the whole file. */
public final class Dates {
    private final Table table;
    private final DateReader reader;
    private final Map<String, LocalDate> known = new HashMap<>();

    /**
     * A reader of one table's dates.
     *
     * @param allDates searched for the file's habit when a date alone is ambiguous
     * @param usualOrder the source's own order, for a file that shows none
     */
    public Dates(Table table, Supplier<Stream<String>> allDates, @Nullable DateOrder usualOrder) {
        this.table = table;
        reader = new DateReader(allDates, table.options().dateOrder(), usualOrder);
    }

    /** The date in a cell. Throws {@link BadCell} if there is none. */
    public LocalDate read(Row row, int column) {
        LocalDate date = readIfDate(row, column);
        if (date == null) {
            String text = row.text(column);
            throw new BadCell(text.isEmpty() ? "the date is empty" : BadCell.quoted(text) + " is not a date");
        }
        return date;
    }

    public @Nullable LocalDate readIfDate(Row row, int column) {
        return known.computeIfAbsent(
                row.text(column), text -> reader.read(text, cause -> table.refusal(row.line(), cause)));
    }
}
