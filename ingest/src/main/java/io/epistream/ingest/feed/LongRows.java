package io.epistream.ingest.feed;

import io.epistream.ingest.table.Counts;
import io.epistream.ingest.table.Dates;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.ingest.table.Row;
import io.epistream.ingest.table.Table;
import io.epistream.schemas.avro.DayReport;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects a table that has one row for each region and day, until all of them can be judged together. */
public final class LongRows {
    private final Table table;
    private final Map<Field, Integer> columns;
    private final Counts counts;
    private final Map<Key, Entry> entries = new LinkedHashMap<>();

    private record Key(String region, LocalDate date, LocalDate published) {}

    /**
     * A row as it was understood.
     *
     * @param published when it became known; its own day unless the file says otherwise
     */
    public record Entry(long line, Region region, LocalDate published, DayReport day) {}

    /**
     * A collector of these columns.
     *
     * @param otherNumbers more columns that {@link #counts} will be asked to read
     */
    public LongRows(Table table, Map<Field, Integer> columns, List<Integer> otherNumbers) {
        this.table = table;
        this.columns = columns;
        List<Integer> numbers = new ArrayList<>(columns.values());
        numbers.addAll(otherNumbers);
        counts = new Counts(table, numbers);
    }

    /** The columns that a table has, of those that a source names for each field. */
    public static Map<Field, Integer> columns(Table table, Function<Field, List<String>> names) {
        Map<Field, Integer> columns = new LinkedHashMap<>();
        for (Field field : Field.ALL) {
            int column = table.column(names.apply(field).toArray(String[]::new));
            if (column >= 0) {
                columns.put(field, column);
            }
        }
        return columns;
    }

    /** A reader of the dates in these columns. */
    public static Dates dates(Table table, List<Integer> columns, ReadOptions.@Nullable DateOrder usualOrder) {
        return new Dates(
                table, () -> table.rows().flatMap(row -> columns.stream().map(row::text)), usualOrder);
    }

    public Counts counts() {
        return counts;
    }

    /** Reads a row's counts. Returns the earlier row that it contradicts, which then stands, or null. */
    public @Nullable Entry add(
            Row row, Region region, LocalDate date, LocalDate published, ReadOptions.@Nullable Duplicates rule) {
        DayReport day = new DayReport();
        day.setDate(date);
        columns.forEach((field, column) -> {
            long value = counts.read(row, column);
            if (value != Counts.MISSING) {
                field.set(day, value);
            }
        });
        Entry earlier = entries.putIfAbsent(
                new Key(region.id(), date, published), new Entry(row.line(), region, published, day));
        if (earlier == null) {
            return null;
        }
        if (rule == null && columns.keySet().stream().anyMatch(field -> contradicts(field, earlier.day, day))) {
            return earlier;
        }
        for (Field field : columns.keySet()) {
            Long before = field.of(earlier.day);
            Long value = field.of(day);
            if (value != null && (before == null || rule != ReadOptions.Duplicates.FIRST)) {
                field.set(earlier.day, before != null && rule == ReadOptions.Duplicates.SUM ? before + value : value);
            }
        }
        return null;
    }

    private static boolean contradicts(Field field, DayReport a, DayReport b) {
        Long value = field.of(a);
        return value != null && field.of(b) != null && !value.equals(field.of(b));
    }

    public List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    /** Stores the rows in their regions, but for those that {@code objection} gives a reason to skip. */
    public void store(Function<Entry, @Nullable String> objection) {
        boolean any = false;
        for (Entry entry : entries.values()) {
            String reason = objection.apply(entry);
            if (reason != null) {
                table.warnings().skipped(entry.line, reason);
            } else {
                entry.region.add(entry.published, entry.day);
            }
            any |= reason == null && columns.keySet().stream().anyMatch(field -> field.of(entry.day) != null);
        }
        if (!any) {
            throw table.refusal(table.header().row().line(), "no row has a date, a region and a count");
        }
    }
}
