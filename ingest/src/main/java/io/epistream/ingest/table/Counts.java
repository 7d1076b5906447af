package io.epistream.ingest.table;

import io.epistream.ingest.table.ReadOptions.DecimalMark;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads whole numbers from a table's cells, however their thousands and fractions are marked. */
public final class Counts {
    /** Stands for a cell without a value. An empty cell is not a zero. */
    public static final long MISSING = Long.MIN_VALUE;

    private static final double MAX_COUNT = 1e15;
    private static final Set<String> NO_VALUE = Set.of("", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none");
    private static final Pattern SPACED_THOUSANDS = Pattern.compile("(?<=\\d)[ '’](?=\\d{3}(?!\\d))");
    private static final Pattern PLAIN = Pattern.compile("[+-]?\\d+([.,]\\d+)?([eE][+-]?\\d{1,2})?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    /** Groups of two are India's lakhs and crores. */
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?\\d{1,3}(,\\d{2,3})*,\\d{3}(\\.\\d+)?");

    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3})+(,\\d+)?");

    private final Table table;
    private final List<Integer> columns;
    private @Nullable DecimalMark mark;
    private boolean warnedOfFraction;

    /** A reader of these columns, which are searched for the file's habit when a cell alone is ambiguous. */
    public Counts(Table table, List<Integer> columns) {
        this.table = table;
        this.columns = columns;
        mark = table.options().decimalMark();
    }

    /** The cell's count, or {@link #MISSING}. Throws {@link BadCell} if it holds something else. */
    public long read(Row row, int column) {
        String text = row.text(column);
        if (isDigits(text)) {
            return Long.parseLong(text);
        }
        if (NO_VALUE.contains(text.toLowerCase(Locale.ROOT))) {
            return MISSING;
        }
        String number = SPACED_THOUSANDS.matcher(text.replace('−', '-')).replaceAll("");
        DecimalMark decimal = EITHER.matcher(number).matches() ? markOfFile(row, number) : markOf(number);
        double value = decimal == null
                ? Double.NaN
                : Double.parseDouble(
                        decimal == DecimalMark.POINT
                                ? number.replace(",", "")
                                : number.replace(".", "").replace(',', '.'));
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

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= 15;
    }

    /** The decimal mark that an unambiguous number implies; null if it is no number. */
    private static @Nullable DecimalMark markOf(String number) {
        if (PLAIN.matcher(number).matches()) {
            return number.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        if (COMMA_GROUPS.matcher(number).matches()) {
            return DecimalMark.POINT;
        }
        return POINT_GROUPS.matcher(number).matches() ? DecimalMark.COMMA : null;
    }

    private DecimalMark markOfFile(Row asking, String ambiguous) {
        if (mark != null) {
            return mark;
        }
        boolean smallBare = false;
        boolean largeBare = false;
        for (Iterator<Row> rows = table.rows().iterator(); mark == null && rows.hasNext(); ) {
            Row row = rows.next();
            for (int column : columns) {
                String text = row.text(column);
                if (isDigits(text)) {
                    smallBare |= text.length() <= 3;
                    largeBare |= text.length() > 3 && text.length() < 6;
                } else if (mark == null
                        && (text.contains(",") || text.contains("."))
                        && !EITHER.matcher(text).matches()) {
                    mark = markOf(text);
                }
            }
        }
        // Counts are whole, so 1,234 is a thousand and more; so is 1.234 where only the large numbers have a point.
        if (mark == null && (ambiguous.contains(",") || (smallBare && !largeBare))) {
            mark = ambiguous.contains(",") ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (mark == null) {
            throw table.refusal(
                    asking.line(),
                    ambiguous + " could have thousands or a fraction; "
                            + "say which with --decimal-mark comma (thousands) or --decimal-mark point (a fraction)");
        }
        return mark;
    }
}
