package io.epistream.ingest.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * One column of a table. Each different text is held once and rows point to it by a code, so a date or a number is
 * parsed once however often it occurs.
 */
public final class Cells {
    private final String header;
    private final List<String> values;
    private final Map<String, String> firstLines;
    private final int[] codes;
    private final boolean kept;

    Cells(String header, List<String> values, Map<String, String> firstLines, int[] codes, boolean kept) {
        this.firstLines = firstLines;
        this.header = header;
        this.values = values;
        this.codes = codes;
        this.kept = kept;
    }

    public String header() {
        return header;
    }

    /** The different texts, indexed by their codes. */
    public List<String> values() {
        return values;
    }

    /** What stood before the line break in a text that was never written without one; otherwise the text itself. */
    public String firstLine(String text) {
        return firstLines.getOrDefault(text, text);
    }

    /** False for a column that nothing asked for and that had too many different texts to hold. Its cells are empty. */
    public boolean isKept() {
        return kept;
    }

    public int code(int row) {
        return kept ? codes[row] : 0;
    }

    public String text(int row) {
        return values.get(code(row));
    }

    /** The first row that has this code. */
    public int firstRow(int code) {
        int row = 0;
        while (row < codes.length - 1 && codes[row] != code) {
            row++;
        }
        return row;
    }

    /** The number of rows with each code. */
    public int[] frequencies() {
        int[] frequencies = new int[values.size()];
        for (int code : codes) {
            frequencies[code]++;
        }
        return frequencies;
    }

    /** Whether most of the rows that hold something pass a test. Of a varied column, an even sample is tried. */
    public boolean mostly(Predicate<String> test) {
        int[] frequencies = frequencies();
        long filled = 0;
        long passed = 0;
        for (int code = 0; code < values.size(); code += 1 + values.size() / 300) {
            if (!NumberReader.isBlank(values.get(code))) {
                filled += frequencies[code];
                passed += test.test(values.get(code)) ? frequencies[code] : 0;
            }
        }
        return 2 * passed > filled;
    }

    /** These rows of the column, with only the texts that occur in them. */
    Cells select(int[] rows) {
        if (!kept) {
            return this;
        }
        int[] newCodes = new int[values.size()];
        Arrays.fill(newCodes, -1);
        List<String> occurring = new ArrayList<>();
        int[] selected = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            int code = codes[rows[i]];
            if (newCodes[code] < 0) {
                newCodes[code] = occurring.size();
                occurring.add(values.get(code));
            }
            selected[i] = newCodes[code];
        }
        return new Cells(header, occurring, firstLines, selected, true);
    }
}
