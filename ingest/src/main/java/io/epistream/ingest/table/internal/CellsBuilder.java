package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects a column row by row. Rows that are passed over are empty. */
public final class CellsBuilder {
    /** Enough for fifty years of dates. A table's many columns of derived decimals would otherwise fill the heap. */
    private static final int MAX_UNASKED_VALUES = 20_000;

    private static final Pattern LINE_BREAK = Pattern.compile("-?\\R|\\t");

    private final String header;
    private final boolean needed;
    private final List<String> values = new ArrayList<>(List.of(""));
    private final Map<String, Integer> codesByText = new HashMap<>(Map.of("", 0));
    /** For each text with a line break, how it reads if the break fell inside a word. */
    private final Map<Integer, String> unbroken = new HashMap<>();

    /** The codes of tidied texts that so far were only written in untidy ways. */
    private final Map<String, Integer> onlyUntidy = new HashMap<>();

    private final Map<String, String> firstLines = new HashMap<>();

    private final @Nullable Budget budget;
    private long held;
    private int[] codes = new int[16];
    private boolean kept = true;

    /** A column that is held in full if it is {@code needed}, and otherwise only while it has few different texts. */
    public CellsBuilder(String header, boolean needed) {
        this(header, needed, null);
    }

    CellsBuilder(String header, boolean needed, @Nullable Budget budget) {
        this.budget = budget;
        this.header = tidy(header);
        this.needed = needed;
    }

    boolean isKept() {
        return kept;
    }

    private void hold(long bytes) {
        if (budget != null) {
            budget.hold(bytes);
            held += bytes;
        }
    }

    public void set(int row, String text) {
        if (kept) {
            setCode(row, codeOf(text));
        }
    }

    void setCode(int row, int code) {
        if (kept) {
            if (row >= codes.length) {
                grow(row + row / 2 + 1);
            }
            codes[row] = code;
        }
    }

    /** Makes room for this many rows. */
    void grow(int rows) {
        if (kept && rows > codes.length) {
            hold((long) Integer.BYTES * (rows - codes.length));
            codes = Arrays.copyOf(codes, rows);
        }
    }

    int codeOf(String text) {
        Integer known = codesByText.get(text);
        if (known != null || !kept) {
            return known == null ? 0 : known;
        }
        hold(2L * Budget.OBJECT_BYTES + text.length());
        String tidy = tidy(text);
        int code = codesByText.getOrDefault(tidy, onlyUntidy.getOrDefault(tidy, values.size()));
        if (code == values.size()) {
            values.add(tidy);
        }
        codesByText.put(text, code);
        if (!tidy.equals(text)) {
            hold(4L * Budget.OBJECT_BYTES + 2L * tidy.length());
            onlyUntidy.put(tidy, code);
            String[] lines = LINE_BREAK.split(text.strip(), -1);
            if (lines.length > 1) {
                unbroken.put(code, tidy(String.join("", lines)));
                firstLines.put(tidy, tidy(lines[0]));
            }
        }
        if (!needed && values.size() > MAX_UNASKED_VALUES) {
            kept = false;
            codesByText.clear();
            onlyUntidy.clear();
            values.clear();
            unbroken.clear();
            firstLines.clear();
            codes = new int[0];
            if (budget != null) {
                budget.release(held);
            }
        }
        return code;
    }

    private static String tidy(String text) {
        return new Row(0, List.of(text)).text(0);
    }

    /** The column. The builder cannot be used afterwards. */
    public Cells build(int rows) {
        if (!kept) {
            return new Cells(header, List.of(""), Map.of(), codes, false);
        }
        int[] sameAs = IntStream.range(0, values.size()).toArray();
        unbroken.forEach(
                (code, text) -> sameAs[code] = codesByText.getOrDefault(text, onlyUntidy.getOrDefault(text, code)));
        firstLines.keySet().removeIf(codesByText::containsKey);
        grow(rows);
        int[] all = Arrays.copyOf(codes, rows);
        codes = new int[0];
        int[] everyRow = new int[rows];
        for (int row = 0; row < rows; row++) {
            all[row] = sameAs[all[row]];
            everyRow[row] = row;
        }
        return new Cells(header, values, firstLines, all, true).select(everyRow);
    }
}
