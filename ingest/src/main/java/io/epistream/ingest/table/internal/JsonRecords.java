package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Warnings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rows of one list in a JSON document. A key that only some rows have is empty in the others. */
final class JsonRecords {
    private final String name;
    private final FileOptions options;
    private final Budget budget;
    private final Map<String, CellsBuilder> columns = new LinkedHashMap<>();
    private final IntStream.Builder lines = IntStream.builder();
    private int size;

    JsonRecords(String name, FileOptions options, Budget budget) {
        this.budget = budget;
        this.name = name;
        this.options = options;
    }

    void add(Map<String, String> row, int line) {
        budget.holdRows(1);
        row.forEach((key, value) -> columns.computeIfAbsent(key, budget::column).set(size, value));
        budget.checkColumns(columns.size());
        lines.add(line);
        Gzip.checkSize(name, (long) ++size * columns.size(), options.maxBytes());
    }

    int size() {
        return size;
    }

    List<String> headers() {
        return List.copyOf(columns.keySet());
    }

    /** The table. In a document that is all on one line or in pages, messages give the row's number instead. */
    Grid build(boolean paged) {
        int[] lineOfRow = lines.build().toArray();
        boolean oneLine = paged || (size > 1 && lineOfRow[0] == lineOfRow[size - 1]);
        return new Grid(
                new Grid.Origin(name, 1, new Warnings(name, options.warnings())),
                columns.values().stream().map(column -> column.build(size)).toList(),
                size,
                row -> oneLine ? row + 1 : lineOfRow[row]);
    }
}
