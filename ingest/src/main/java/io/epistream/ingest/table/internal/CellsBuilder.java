package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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

    private int[] codes = new int[16];
    private boolean kept = true;

    /** A column that is held in full if it is {@code needed}, and otherwise only while it has few different texts. */
    public CellsBuilder(String header, boolean needed) {
        this.header = tidy(header);
        this.needed = needed;
    }

    public void set(int row, String text) {
        if (kept) {
            setCode(row, codeOf(text));
        }
    }

    void setCode(int row, int code) {
        if (kept) {
            if (row >= codes.length) {
                codes = Arrays.copyOf(codes, row + row / 2 + 1);
            }
            codes[row] = code;
        }
    }

    int codeOf(String text) {
        Integer known = codesByText.get(text);
        if (known != null || !kept) {
            return known == null ? 0 : known;
        }
        String tidy = tidy(text);
        int code = codesByText.getOrDefault(tidy, onlyUntidy.getOrDefault(tidy, values.size()));
        if (code == values.size()) {
            values.add(tidy);
        }
        codesByText.put(text, code);
        if (!tidy.equals(text)) {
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
            codes = new int[0];
        }
        return code;
    }

    private static String tidy(String text) {
        return new Row(0, List.of(text)).text(0);
    }

    public Cells build(int rows) {
        if (!kept) {
            return new Cells(header, List.of(""), Map.of(), codes, false);
        }
        int[] sameAs = IntStream.range(0, values.size()).toArray();
        unbroken.forEach(
                (code, text) -> sameAs[code] = codesByText.getOrDefault(text, onlyUntidy.getOrDefault(text, code)));
        firstLines.keySet().removeIf(codesByText::containsKey);
        int[] all = Arrays.copyOf(codes, rows);
        int[] everyRow = new int[rows];
        for (int row = 0; row < rows; row++) {
            all[row] = sameAs[all[row]];
            everyRow[row] = row;
        }
        return new Cells(header, values, firstLines, all, true).select(everyRow);
    }
}
