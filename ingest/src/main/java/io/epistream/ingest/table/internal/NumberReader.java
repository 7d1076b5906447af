package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.ReadOptions.DecimalMark;
import java.util.Iterator;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one file's numbers, however their thousands and fractions are marked. */
public final class NumberReader {
    private static final int MAX_LENGTH = 60;
    private static final Set<String> NO_VALUE =
            Set.of("", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none", ".", "..", "...", ":", "n.a.");
    private static final Pattern SPACED_THOUSANDS = Pattern.compile("(?<=\\d)[ '’](?=\\d{3}(?!\\d))");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+([.,]\\d+)?|\\.\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    /** Groups of two are India's lakhs and crores. */
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?\\d{1,3}(,\\d{2,3})*,\\d{3}(\\.\\d+)?");

    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3})+(,\\d+)?");

    private final Supplier<Stream<String>> allNumbers;
    private @Nullable DecimalMark mark;
    private boolean searched;
    private boolean smallBare;
    private boolean largeBare;

    /** A number such as 1.234 in a file that does not show its decimal mark. The message names the option. */
    public static final class AmbiguousNumber extends RuntimeException {
        private static final long serialVersionUID = 1L;

        AmbiguousNumber(String number) {
            super(number + " could have thousands or a fraction; say which with --decimal-mark "
                    + (number.contains(",")
                            ? "point (thousands) or --decimal-mark comma"
                            : "comma (thousands) or --decimal-mark point")
                    + " (a fraction)");
        }
    }

    /** A reader that searches {@code allNumbers} for the file's habit when a cell alone is ambiguous. */
    public NumberReader(Supplier<Stream<String>> allNumbers, @Nullable DecimalMark mark) {
        this.allNumbers = allNumbers;
        this.mark = mark;
    }

    /** Whether a cell says that there is no value. */
    public static boolean isBlank(String text) {
        return text.length() <= 4 && NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
    }

    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= 15;
    }

    public static boolean isNumber(String text) {
        return isDigits(text) || markOf(plain(text)) != null;
    }

    /**
     * The number; NaN if the text is none.
     *
     * @param whole whether it is a count, for which three digits after a mark are more likely thousands
     */
    public double read(String text, boolean whole) {
        if (isDigits(text)) {
            return (double) Long.parseLong(text);
        }
        String number = plain(text);
        DecimalMark decimal = EITHER.matcher(number).matches() ? markOfFile(number, whole) : markOf(number);
        if (decimal == null) {
            return Double.NaN;
        }
        return Double.parseDouble(
                decimal == DecimalMark.POINT
                        ? number.replace(",", "")
                        : number.replace(".", "").replace(',', '.'));
    }

    private static String plain(String text) {
        return SPACED_THOUSANDS.matcher(text.replace('−', '-')).replaceAll("");
    }

    /** The decimal mark that an unambiguous number implies; null if it is no number. */
    private static @Nullable DecimalMark markOf(String number) {
        if (number.length() > MAX_LENGTH) {
            return null;
        }
        if (PLAIN.matcher(number).matches()) {
            return number.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        if (COMMA_GROUPS.matcher(number).matches()) {
            return DecimalMark.POINT;
        }
        return POINT_GROUPS.matcher(number).matches() ? DecimalMark.COMMA : null;
    }

    private DecimalMark markOfFile(String ambiguous, boolean whole) {
        if (mark == null && !searched) {
            search();
        }
        if (mark != null) {
            return mark;
        }
        boolean comma = ambiguous.contains(",");
        if (!whole && !comma) {
            return DecimalMark.POINT;
        }
        // Counts are whole, so 1,234 is a thousand and more; so is 1.234 where only the large numbers have a point.
        if (whole && (comma || (smallBare && !largeBare))) {
            mark = comma ? DecimalMark.POINT : DecimalMark.COMMA;
            return mark;
        }
        throw new AmbiguousNumber(ambiguous);
    }

    private void search() {
        searched = true;
        for (Iterator<String> texts = allNumbers.get().iterator(); mark == null && texts.hasNext(); ) {
            String text = texts.next();
            if (isDigits(text)) {
                smallBare |= text.length() <= 3;
                largeBare |= text.length() > 3 && text.length() < 6;
            } else if ((text.contains(",") || text.contains("."))
                    && !EITHER.matcher(text).matches()) {
                mark = markOf(text);
            }
        }
    }

    /** The text of a number that a format stores as one, which no reader can take for thousands. */
    static String unmistakable(String stored) {
        return EITHER.matcher(stored).matches() ? stored + "0" : stored;
    }
}
