package io.epistream.ingest.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table's column names, found whatever their letter case, spacing and punctuation. */
public final class Header {
    private static final Pattern NOT_A_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Row row;
    private final List<String> keys;

    Header(Row row) {
        this.row = row;
        keys = IntStream.range(0, row.filledWidth())
                .mapToObj(column -> key(row.text(column)))
                .toList();
    }

    /** The form in which two spellings of a name are equal. */
    public static String key(String name) {
        return NOT_A_LETTER_OR_DIGIT.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The column with the first of these names that the table has; −1 if it has none. */
    public int column(String... names) {
        for (String name : names) {
            int column = keys.indexOf(key(name));
            if (column >= 0) {
                return column;
            }
        }
        return -1;
    }

    public int width() {
        return keys.size();
    }

    public Row row() {
        return row;
    }

    boolean hasTwice(int column) {
        return keys.lastIndexOf(keys.get(column)) != keys.indexOf(keys.get(column));
    }

    boolean isRepeatedBy(Row other) {
        return width() > 1
                && other.text(0).equalsIgnoreCase(row.text(0))
                && other.text(1).equalsIgnoreCase(row.text(1))
                && !row.text(1).isEmpty();
    }
}
