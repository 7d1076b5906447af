package io.epistream.ingest.table.internal;

import io.epistream.schemas.UserError;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;

/** Streams a sheet's rows that hold anything, each as its filled cells by column, and notes its merged ranges. */
final class SheetRows implements WorkbookParts.Visitor {
    private static final int MAX_ROWS = 1 << 20;

    private final String name;
    private final WorkbookCells cells;
    private final Budget budget;
    private final ObjIntConsumer<SortedMap<Integer, String>> reader;
    private final WorkbookCells.RichText stored = new WorkbookCells.RichText();
    private final SortedMap<Integer, String> filled = new TreeMap<>();
    private final List<Merge> merges = new ArrayList<>();
    private int rowsLeft;
    private long rowLength;
    private int row;
    private int column;
    private String type = "";
    private int style;
    private boolean inData;

    /** The first column of a range that is merged over several rows. Rows and columns count from 1. */
    record Merge(int column, int firstRow, int lastRow) {}

    /** {@code reader} gets the first {@code maxRows} rows, each with its number. */
    SheetRows(
            String name,
            WorkbookCells cells,
            Budget budget,
            int maxRows,
            ObjIntConsumer<SortedMap<Integer, String>> reader) {
        this.name = name;
        this.cells = cells;
        this.budget = budget;
        this.reader = reader;
        rowsLeft = maxRows;
    }

    List<Merge> merges() {
        return merges;
    }

    @Override
    public boolean isDone() {
        return rowsLeft == 0;
    }

    @Override
    public void start(String element, UnaryOperator<String> attributes) {
        inData |= element.equals("sheetData");
        stored.start(element);
        if (inData && element.equals("row")) {
            // A row or a cell without an address follows the one before it.
            row = Math.max(row + 1, rowOf(attributes.apply("r")));
            column = 0;
        } else if (inData && element.equals("c")) {
            String address = attributes.apply("r");
            column = address.isEmpty() ? column + 1 : columnOf(address);
            row = Math.max(row, rowOf(address));
            if (column > Budget.MAX_COLUMNS) {
                throw outside(address);
            }
            type = attributes.apply("t");
            style = WorkbookCells.number(attributes.apply("s"));
        } else if (element.equals("mergeCell")) {
            String range = attributes.apply("ref");
            String first = StringUtils.substringBefore(range, ':');
            Merge merge = new Merge(columnOf(first), rowOf(first), rowOf(StringUtils.substringAfter(range, ':')));
            if (merge.lastRow > merge.firstRow) {
                budget.hold(Budget.OBJECT_BYTES);
                merges.add(merge);
            }
        }
    }

    @Override
    public void end(String element, CharSequence text) {
        inData &= !element.equals("sheetData");
        if (!inData) {
            return;
        }
        stored.end(element, text);
        if (element.equals("c")) {
            String cell = cells.text(type, style, stored.take());
            if (!cell.isEmpty()) {
                rowLength += cell.length();
                budget.checkRoom(rowLength);
                filled.put(column, cell);
            }
        } else if (element.equals("row") && !filled.isEmpty()) {
            reader.accept(filled, row);
            filled.clear();
            rowLength = 0;
            rowsLeft--;
        }
    }

    private int columnOf(String address) {
        int number = 0;
        for (int i = 0; i < address.length(); i++) {
            int letter = Character.digit(address.charAt(i), 36) - 9;
            number = letter > 0 ? 26 * number + letter : number;
            if (number > Budget.MAX_COLUMNS) {
                throw outside(address);
            }
        }
        if (number == 0) {
            throw outside(address);
        }
        return number;
    }

    /** Zero if the address names no row. */
    private int rowOf(String address) {
        int number = 0;
        for (int i = 0; i < address.length(); i++) {
            int digit = Character.digit(address.charAt(i), 10);
            number = digit >= 0 ? 10 * number + digit : number;
            if (number > MAX_ROWS) {
                throw outside(address);
            }
        }
        return number;
    }

    private UserError outside(String address) {
        return new UserError(name + ":" + Math.max(row, 1) + ": the workbook is damaged: "
                + (address.isEmpty() ? "a cell" : TableFiles.oneLine(address))
                + " is outside a sheet, which ends at XFD1048576");
    }
}
