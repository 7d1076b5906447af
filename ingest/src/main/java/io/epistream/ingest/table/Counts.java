package io.epistream.ingest.table;

import io.epistream.ingest.table.internal.NumberReader;
import java.util.List;

/** Reads whole numbers from a table's cells, however their thousands and fractions are marked. */
public final class Counts {
    /** Stands for a cell without a value. An empty cell is not a zero. */
    public static final long MISSING = Long.MIN_VALUE;

    private static final double MAX_COUNT = 1e15;

    private final Table table;
    private final NumberReader numbers;
    private boolean warnedOfFraction;

    /** A reader of these columns, which are searched for the file's habit when a cell alone is ambiguous. */
    public Counts(Table table, List<Integer> columns) {
        this.table = table;
        numbers = new NumberReader(
                () -> table.rows().flatMap(row -> columns.stream().map(row::text)),
                table.options().decimalMark());
    }

    /** The cell's count, or {@link #MISSING}. Throws {@link BadCell} if it holds something else. */
    public long read(Row row, int column) {
        String text = row.text(column);
        if (NumberReader.isDigits(text)) {
            return Long.parseLong(text);
        }
        if (NumberReader.isBlank(text)) {
            return MISSING;
        }
        double value;
        try {
            value = numbers.read(text, true);
        } catch (NumberReader.AmbiguousNumber e) {
            throw table.refusal(row.line(), String.valueOf(e.getMessage()));
        }
        String where = table.header().row().text(column) + " is " + BadCell.quoted(text);
        if (!(Math.abs(value) < MAX_COUNT)) {
            throw new BadCell(where + ", which is not a count");
        }
        if (value != Math.rint(value) && !warnedOfFraction) {
            warnedOfFraction = true;
            table.warnings().at(row.line(), where + "; this and other fractions are rounded to whole numbers");
        }
        return Math.round(value);
    }
}
