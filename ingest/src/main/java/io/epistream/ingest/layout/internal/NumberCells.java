package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers in one column. A rate is held in millionths. */
final class NumberCells {
    /** Stands for a cell that holds something other than a number. */
    private static final long UNREADABLE = MISSING + 1;

    private static final double MAX_COUNT = 1e15;
    private static final double MAX_RATE = 1e9;
    private static final Pattern BELOW = Pattern.compile("(<=|≤|<) ?(\\d{1,3}(?:[.,]\\d{1,2})?)");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,2}) ?(?:-|–|to) ?(\\d{1,2})");
    private static final Pattern WITHHELD = Pattern.compile("(?i)\\*+|suppressed|masked|redacted|withheld|\\[[cx]]");
    private static final Pattern NINES = Pattern.compile("-9{3,}(\\.0+)?");
    private static final Set<String> YES = Set.of("yes", "y", "true", "imported");
    private static final Set<String> NO = Set.of("no", "n", "false", "local");

    private final Layout layout;
    private final Cells cells;
    private final boolean rate;
    private final long[] numbers;
    private int hidden = -1;
    private int fraction = -1;
    private int withheld = -1;

    /** Reads the column. In a line list, yes and no count as 1 and 0. */
    NumberCells(Layout layout, String field, NumberReader reader, boolean lineList) {
        this.layout = layout;
        cells = layout.grid.column(layout.column(field));
        rate = field.equals("incidence") || field.equals("cases_per_100k");
        numbers = new long[cells.values().size()];
        // -999 is a code for a withheld count, unless the column has corrections that are negative too.
        boolean ninesAreCodes = cells.values().stream()
                .noneMatch(text -> text.length() > 1
                        && text.startsWith("-")
                        && !NINES.matcher(text).matches());
        for (int code = 0; code < numbers.length; code++) {
            String text = cells.values().get(code);
            String word = lineList ? text.toLowerCase(Locale.ROOT) : "";
            if (NumberReader.isBlank(text)) {
                numbers[code] = MISSING;
            } else if (YES.contains(word) || NO.contains(word)) {
                numbers[code] = YES.contains(word) ? 1 : 0;
            } else if (!NumberReader.isDigits(text)
                    && (WITHHELD.matcher(text).matches()
                            || (ninesAreCodes && NINES.matcher(text).matches()))) {
                numbers[code] = MISSING;
                withheld = withheld < 0 ? code : withheld;
            } else {
                numbers[code] = read(code, text, reader, field.equals("population"));
            }
        }
        report();
    }

    /** Whether a column has numbers, and little else but the signs of hidden ones. */
    static boolean holdsNumbers(Cells cells) {
        Predicate<String> number =
                text -> NumberReader.isNumber(text) || BELOW.matcher(text).matches();
        return cells.mostly(number.or(WITHHELD.asMatchPredicate()))
                && cells.values().stream().anyMatch(number);
    }

    private long read(int code, String text, NumberReader reader, boolean exact) {
        double value;
        try {
            value = reader.read(
                    rate && text.endsWith("%")
                            ? text.substring(0, text.length() - 1).strip()
                            : text,
                    !rate);
        } catch (NumberReader.AmbiguousNumber e) {
            throw layout.grid.refusal(line(code), String.valueOf(e.getMessage()));
        }
        if (Double.isNaN(value) && !exact) {
            value = middle(text);
            hidden = hidden < 0 && !Double.isNaN(value) ? code : hidden;
        } else if (!rate && value != Math.rint(value) && Math.abs(value) < MAX_COUNT && fraction < 0) {
            fraction = code;
        }
        if (rate) {
            return value >= 0 && value < MAX_RATE ? Math.round(value * 1e6) : UNREADABLE;
        }
        return Math.abs(value) < MAX_COUNT ? Math.round(value) : UNREADABLE;
    }

    /** The middle of what a hidden count can be: 2 for under 5, which is 0 to 4. NaN if the text is no range. */
    private double middle(String text) {
        Matcher below = BELOW.matcher(text);
        if (below.matches()) {
            double limit = Double.parseDouble(below.group(2).replace(',', '.'));
            return Math.max(0, rate || !below.group(1).equals("<") ? limit : limit - 1) / 2;
        }
        Matcher range = RANGE.matcher(text);
        return range.matches() && Integer.parseInt(range.group(1)) < Integer.parseInt(range.group(2))
                ? (Integer.parseInt(range.group(1)) + Integer.parseInt(range.group(2))) / 2.0
                : Double.NaN;
    }

    private void report() {
        if (fraction >= 0) {
            layout.grid
                    .warnings()
                    .at(line(fraction), is(fraction) + "; this and other fractions are rounded to whole numbers");
        }
        if (withheld >= 0) {
            layout.grid
                    .warnings()
                    .at(line(withheld), is(withheld) + "; this and other withheld counts are left unknown");
        }
        if (hidden >= 0) {
            layout.note(is(hidden) + " on line " + line(hidden) + "; this and other hidden counts are taken as the"
                    + " middle of their range, here "
                    + (rate ? String.valueOf(numbers[hidden] / 1e6) : String.valueOf(numbers[hidden])));
        }
    }

    private long line(int code) {
        return layout.grid.line(cells.firstRow(code));
    }

    private String is(int code) {
        return cells.header() + " is " + BadCell.quoted(cells.values().get(code));
    }

    boolean isUnreadable(int row) {
        return numbers[cells.code(row)] == UNREADABLE;
    }

    /** The row's number, or {@code MISSING}. */
    long get(int row) {
        return isUnreadable(row) ? MISSING : numbers[cells.code(row)];
    }

    /** Why a cell is unreadable. */
    String fault(int row) {
        return is(cells.code(row)) + ", which is not a " + (rate ? "rate" : "count");
    }
}
