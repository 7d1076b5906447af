package io.epistream.ingest.table;

/**
 * Closes a quote that was left open at the end of its line. A CSV parser would otherwise take the rows that follow, up
 * to the next quote, for the rest of that cell. It also drops spaces before an opening quote, which would hide it.
 */
final class QuoteRepair {
    private final String text;
    private final char separator;
    private final int columns;

    QuoteRepair(String text, char separator, int columns) {
        this.text = text;
        this.separator = separator;
        this.columns = columns;
    }

    String repaired(Warnings warnings) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        long line = 1;
        int counted = 0;
        int lineEnd = -1;
        for (int quote = text.indexOf('"'); quote >= 0; quote = text.indexOf('"', quote + 1)) {
            int cellStart = cellStart(quote);
            if (cellStart < 0) {
                continue;
            }
            if (cellStart < quote) {
                out.append(text, copied, cellStart);
                copied = quote;
            }
            lineEnd = quote < lineEnd ? lineEnd : endOfLine(quote);
            int close = closing(quote);
            if (close >= 0 && (close < lineEnd || (endsCell(close) && !swallowsRow(lineEnd, close)))) {
                quote = close;
            } else if (lineEnd < text.length()) {
                for (; counted < quote; counted++) {
                    line += text.charAt(counted) == '\n' ? 1 : 0;
                }
                warnings.at(line, "a quote is never closed; the cell was taken to end with its line");
                out.append(text, copied, lineEnd).append('"');
                copied = quote = lineEnd;
            }
        }
        return copied == 0 ? text : out.append(text, copied, text.length()).toString();
    }

    /** Where the cell that this quote opens starts; −1 if the quote is inside a cell. */
    private int cellStart(int quote) {
        int before = quote - 1;
        while (before >= 0 && text.charAt(before) == ' ') {
            before--;
        }
        return before < 0 || text.charAt(before) == separator || text.charAt(before) == '\n' ? before + 1 : -1;
    }

    private boolean endsCell(int quote) {
        int after = quote + 1;
        while (after < text.length() && text.charAt(after) == ' ') {
            after++;
        }
        return after == text.length() || text.charAt(after) == separator || text.charAt(after) == '\n';
    }

    /** The next quote that is not doubled; −1 if there is none. */
    private int closing(int open) {
        int quote = text.indexOf('"', open + 1);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        return quote;
    }

    /** Whether a whole line inside the cell has as many separators as a row. */
    private boolean swallowsRow(int from, int close) {
        int separators = 0;
        for (int i = from + 1; i < close; i++) {
            if (text.charAt(i) == '\n') {
                if (separators >= columns - 1) {
                    return true;
                }
                separators = 0;
            }
            separators += text.charAt(i) == separator ? 1 : 0;
        }
        return false;
    }

    private int endOfLine(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
