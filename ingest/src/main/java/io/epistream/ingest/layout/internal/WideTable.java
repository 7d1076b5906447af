package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.CellsBuilder;
import io.epistream.ingest.table.internal.Grid;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each region and day, made from one that may have a column for each region, day or delay.
 *
 * @param given the header of each field that was named, in the new table
 */
record WideTable(Grid grid, Map<String, String> given) {
    private static final int MIN_DATE_COLUMNS = 3;

    /** The table in its long form, which may have up to {@code maxRows} rows. */
    static WideTable lengthen(Grid grid, TableOptions options, long maxRows, Consumer<String> notes) {
        WideTable triangle = DelayColumns.lengthen(grid, options, maxRows, notes);
        if (triangle != null) {
            return triangle;
        }
        Map<String, String> given = new LinkedHashMap<>(options.columns());
        Map<String, String> patterns = new LinkedHashMap<>(given);
        patterns.values()
                .removeIf(header -> !header.contains("*") || grid.headers().contains(header));
        boolean ownDates = given.containsKey("date") || grid.find("date") >= 0;
        boolean byDate = !ownDates
                && grid.headers().stream()
                                .filter(WideTable::isDate)
                                .limit(MIN_DATE_COLUMNS)
                                .count()
                        == MIN_DATE_COLUMNS;
        String unnamed = "";
        if (patterns.isEmpty()) {
            if (!byDate
                    || given.keySet().stream()
                            .anyMatch(field -> Quantity.allFields().anyMatch(field::equals))) {
                return new WideTable(grid, given);
            }
            // Only the file's name can say what such a table counts.
            Quantity quantity = Quantity.of(new HeaderTerms(grid.name().replaceFirst(".*[/\\\\]", "")));
            unnamed = List.of(Quantity.DEATHS, Quantity.ADMISSIONS, Quantity.RECOVERED, Quantity.TESTS).stream()
                    .filter(other -> other == quantity)
                    .findFirst()
                    .orElse(Quantity.CASES)
                    .name()
                    .toLowerCase(Locale.ROOT);
            patterns.put(unnamed, "*");
            notes.accept(grid.name() + ": there is a column for each date, taken to hold " + unnamed
                    + "; --column 'FIELD=*' says otherwise");
        }
        // For each region or date, the column of each field.
        Map<String, Map<String, Integer>> parts = new LinkedHashMap<>();
        List<Integer> others = new ArrayList<>();
        for (int column = 0; column < grid.headers().size(); column++) {
            if (!match(grid, column, patterns, options, byDate, parts)) {
                others.add(column);
            }
        }
        if (parts.isEmpty()) {
            return new WideTable(grid, given);
        }
        checkSize(grid, parts.size(), maxRows);
        String key = byDate || (!ownDates && parts.keySet().stream().allMatch(WideTable::isDate)) ? "date" : "region";
        List<Cells> added = new ArrayList<>();
        added.add(stack(grid, unused(grid, key), parts, null));
        int outer = key.equals("region") && !given.containsKey("region") ? grid.find("region") : -1;
        String outerName = outer >= 0 ? grid.headers().get(outer) : given.getOrDefault("region", "");
        given.put(key, unused(grid, key) + (key.equals("region") && !outerName.isEmpty() ? "+" + outerName : ""));
        for (String field : patterns.keySet()) {
            String header = field.equals(unnamed) ? field : unused(grid, field);
            if (parts.values().stream().anyMatch(columns -> columns.containsKey(field))) {
                added.add(stack(grid, header, parts, field));
                given.computeIfPresent(field, (same, pattern) -> header);
            }
        }
        int[] rows = IntStream.range(0, grid.size() * parts.size())
                .map(row -> row / parts.size())
                .toArray();
        // What is not about one region, such as a sum over all of them, must not be read for each.
        others.removeIf(column -> key.equals("region")
                && Quantity.of(new HeaderTerms(grid.headers().get(column))) != null
                && !options.columns().containsValue(grid.headers().get(column))
                && grid.column(column).mostly(NumberReader::isNumber));
        return new WideTable(grid.select(rows).reshape(others, added), given);
    }

    static void checkSize(Grid grid, int parts, long maxRows) {
        if ((long) parts * grid.size() > maxRows) {
            throw grid.refusal(grid.headerLine(), "it has over " + maxRows + " counts; choose rows with --where");
        }
    }

    private static boolean isDate(String header) {
        return (!NumberReader.isNumber(header) || header.length() >= 5) && RowDates.looksLikeDate(header);
    }

    static String unused(Grid grid, String header) {
        return grid.find(header) < 0 ? header : unused(grid, "each " + header);
    }

    private static boolean match(
            Grid grid,
            int column,
            Map<String, String> patterns,
            TableOptions options,
            boolean byDate,
            Map<String, Map<String, Integer>> parts) {
        String header = grid.headers().get(column);
        boolean named = options.columns().values().stream()
                        .anyMatch(other -> !other.contains("*") && grid.find(other) == column)
                || options.where().stream().anyMatch(filter -> grid.find(filter.header()) == column);
        String field = null;
        String part = "";
        for (Map.Entry<String, String> pattern : patterns.entrySet()) {
            String found = Wildcard.match(pattern.getValue(), header);
            // Of *_cases and *_new_cases, the longer pattern is the one that is meant.
            if (found != null && !found.isBlank() && (field == null || found.length() < part.length())) {
                field = pattern.getKey();
                part = found;
            }
        }
        if (named || field == null || (byDate ? !isDate(part) : part.equals(header) && !holdsCounts(grid, column))) {
            return false;
        }
        if (parts.computeIfAbsent(part.strip(), absent -> new LinkedHashMap<>()).put(field, column) != null) {
            throw grid.refusal(grid.headerLine(), "two columns are named " + header + "; remove or rename one");
        }
        return true;
    }

    /** A bare * takes every column of numbers but those that date or number the rows. */
    private static boolean holdsCounts(Grid grid, int column) {
        HeaderTerms terms = new HeaderTerms(grid.headers().get(column));
        boolean aboutRows = terms.isOnly(
                Term.DATE,
                Term.DAY,
                Term.WEEK,
                Term.MONTH,
                Term.YEAR,
                Term.MMWR,
                Term.START,
                Term.END,
                Term.EVENT,
                Term.ID,
                Term.CODE,
                Term.NUMBER,
                Term.POPULATION);
        // SE is also Sweden, and ID Idaho.
        return (!aboutRows || (grid.headers().get(column).matches("[A-Z]{2}") && column > 1))
                && NumberCells.holdsNumbers(grid.column(column));
    }

    /** A field's columns as one; for no field, the regions or dates that they are for. */
    static Cells stack(Grid grid, String header, Map<String, Map<String, Integer>> parts, @Nullable String field) {
        CellsBuilder stacked = new CellsBuilder(header, true);
        int position = 0;
        for (Map.Entry<String, Map<String, Integer>> part : parts.entrySet()) {
            Integer column = field == null ? null : part.getValue().get(field);
            Cells cells = column == null ? null : grid.column(column);
            for (int row = 0; row < grid.size(); row++) {
                stacked.set(
                        row * parts.size() + position,
                        field == null ? part.getKey() : cells == null ? "" : cells.text(row));
            }
            position++;
        }
        return stacked.build(grid.size() * parts.size());
    }
}
