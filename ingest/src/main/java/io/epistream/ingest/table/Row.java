package io.epistream.ingest.table;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/** One row of a table, and the line of the file that it starts on. */
public record Row(long line, List<String> cells) {
    private static final Pattern COLOUR_CODE = Pattern.compile("\u001B\\[[0-9;]*m");
    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Z}\\uFEFF\\u200B]+");

    /** A cell's text, trimmed and in one Unicode form; empty for a column that the table or the row lacks. */
    public String text(int column) {
        if (column < 0 || column >= cells.size()) {
            return "";
        }
        String cell = cells.get(column);
        return isTidy(cell) ? cell : tidied(cell);
    }

    /** Whether it is printable ASCII with single spaces between words, as nearly all of a feed's millions of cells are. */
    private static boolean isTidy(String cell) {
        char previous = ' ';
        for (int i = 0; i < cell.length(); i++) {
            char next = cell.charAt(i);
            if (next < ' ' || next > '~' || (next == ' ' && previous == ' ')) {
                return false;
            }
            previous = next;
        }
        return previous != ' ' || cell.isEmpty();
    }

    private static String tidied(String cell) {
        String plain = COLOUR_CODE
                .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .replaceAll("");
        return BLANKS.matcher(plain).replaceAll(" ").strip();
    }

    /** The number of cells up to the last that holds something. */
    int filledWidth() {
        int width = cells.size();
        while (width > 0 && text(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
