package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Warnings;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * Gives a cell that is merged over several rows to each of them. A number is repeated only in a column of labels, such
 * as years: a count that was repeated would be added up several times.
 */
final class MergedCells {
    private final Header header;
    private final Warnings warnings;
    private final Map<Integer, Boolean> labels = new HashMap<>();
    private final FileOptions options;
    private final Deque<SheetRows.Merge> ahead;
    private final Map<Integer, Shown> current = new HashMap<>();

    private record Shown(String text, int lastRow) {}

    /** Merged titles and headers are left as they are. */
    MergedCells(String name, List<SheetRows.Merge> merges, Header header, FileOptions options) {
        this.header = header;
        this.options = options;
        warnings = new Warnings(name, options.warnings());
        ahead = merges.stream()
                .filter(merge -> merge.firstRow() > header.row().line())
                .sorted(Comparator.comparingInt(SheetRows.Merge::firstRow))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** Completes a row, which must come after those before it. */
    void fill(SortedMap<Integer, String> cells, int row) {
        current.values().removeIf(shown -> shown.lastRow < row);
        current.forEach((column, shown) -> cells.putIfAbsent(column, shown.text));
        while (!ahead.isEmpty() && ahead.getFirst().firstRow() <= row) {
            SheetRows.Merge merge = ahead.removeFirst();
            String text = cells.get(merge.column());
            if (text == null || merge.firstRow() < row) {
                continue;
            }
            String name = header.row().text(merge.column() - 1);
            if (!NumberReader.isNumber(text.strip())
                    || labels.computeIfAbsent(
                            merge.column(), absent -> options.isLabelHeader().test(name))) {
                current.put(merge.column(), new Shown(text, merge.lastRow()));
            } else {
                warnings.at(
                        row,
                        "the number under " + TableFiles.oneLine(name) + " is merged down to row " + merge.lastRow()
                                + "; it is taken once, for this row");
            }
        }
    }
}
