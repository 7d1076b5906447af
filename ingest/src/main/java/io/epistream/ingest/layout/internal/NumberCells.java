package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.ingest.feed.Field;
import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The numbers in one column. They are held as their field's scale says. */
final class NumberCells {
    /** Stands for a cell that holds something other than a number. */
    private static final long UNREADABLE = MISSING + 1;

    /** A share can be a little over 1 by a slip, but hardly this much. */
    private static final double SURELY_PERCENT = 1.5;

    private static final Pattern BELOW = Pattern.compile("(<=|≤|<) ?(\\d{1,3}(?:[.,]\\d{1,2})?)");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,2}) ?(?:-|–|to) ?(\\d{1,2})");
    private static final Pattern WITHHELD = Pattern.compile("(?i)\\*+|suppressed|masked|redacted|withheld|\\[[cx]]");
    private static final Pattern NINES = Pattern.compile("-9{3,}(\\.0+)?");
    private static final Set<String> YES = Set.of("yes", "y", "true", "imported");
    private static final Set<String> NO = Set.of("no", "n", "false", "local");

    private final Layout layout;
    private final Cells cells;
    private final Field.Scale scale;
    private final boolean percent;
    private final long[] numbers;
    private int hidden = -1;
    private int fraction = -1;
    private int withheld = -1;

    /** Reads the column. In a line list, yes and no count as 1 and 0. */
    NumberCells(Layout layout, String field, NumberReader reader, boolean lineList) {
        this.layout = layout;
        cells = layout.grid.column(layout.column(field));
        scale = scaleOf(field);
        percent = scale == Field.Scale.SHARE && holdsPercentages(field, reader);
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

    private static Field.Scale scaleOf(String field) {
        return Field.ALL.stream()
                .filter(known -> known.column().equals(field))
                .map(Field::scale)
                .findFirst()
                .orElse(field.equals("cases_per_100k") ? Field.Scale.RATE : Field.Scale.COUNT);
    }

    /** NHSN has headed shares of 1 "percent", and nobody publishes what under 1% of reporters said. */
    private boolean holdsPercentages(String field, NumberReader reader) {
        List<Double> bare = IntStream.range(0, cells.values().size())
                .filter(code -> NumberReader.isNumber(cells.values().get(code)))
                .mapToObj(code -> number(code, cells.values().get(code), reader))
                .toList();
        long large = bare.stream()
                .filter(value -> value > SURELY_PERCENT && value <= 100)
                .count();
        boolean headed =
                layout.terms(layout.column(field)).has(Term.PERCENT) && !field.equals(Quantity.REPORTING_SHARE.asNew);
        boolean percentages = headed || large > 1 || 2 * large > bare.size();
        if (!bare.isEmpty() && (percentages || (!layout.hasOwnName(field) && !layout.isGiven(field)))) {
            layout.note(cells.header() + " is taken to hold " + (percentages ? "percentages" : "shares of 1"));
        }
        return percentages;
    }

    private double number(int code, String text, NumberReader reader) {
        try {
            return reader.read(text, isCount());
        } catch (NumberReader.AmbiguousNumber e) {
            throw layout.grid.refusal(line(code), String.valueOf(e.getMessage()));
        }
    }

    /** Whether its numbers can be added up. */
    boolean isCount() {
        return scale == Field.Scale.COUNT;
    }

    /** Whether a column has numbers, and little else but the signs of hidden ones. */
    static boolean holdsNumbers(Cells cells) {
        Predicate<String> number = text -> NumberReader.isNumber(withoutPercent(text))
                || SampleCells.LIMIT.matcher(text).matches();
        return cells.mostly(number.or(WITHHELD.asMatchPredicate()).or(SampleCells.NON_DETECT.asMatchPredicate()))
                && cells.values().stream().anyMatch(number);
    }

    private static String withoutPercent(String text) {
        return text.endsWith("%") ? text.substring(0, text.length() - 1).strip() : text;
    }

    private long read(int code, String text, NumberReader reader, boolean exact) {
        String bare = isCount() ? text : withoutPercent(text);
        double value = number(code, bare, reader);
        if (Double.isNaN(value) && !exact) {
            value = middle(bare);
            hidden = hidden < 0 && !Double.isNaN(value) ? code : hidden;
        } else if (isCount() && value != Math.rint(value) && scale.allows(value) && fraction < 0) {
            fraction = code;
        }
        value /= scale == Field.Scale.SHARE && (percent || text.endsWith("%")) ? 100 : 1;
        return scale.allows(value) ? scale.held(value) : UNREADABLE;
    }

    /** The middle of what a hidden count can be: 2 for under 5, which is 0 to 4. NaN if the text is no range. */
    private double middle(String text) {
        Matcher below = BELOW.matcher(text);
        if (below.matches()) {
            double limit = Double.parseDouble(below.group(2).replace(',', '.'));
            return Math.max(0, !isCount() || !below.group(1).equals("<") ? limit : limit - 1) / 2;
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
        if (hidden >= 0 && numbers[hidden] != UNREADABLE) {
            layout.note(is(hidden) + " on line " + line(hidden) + "; this and other hidden counts are taken as the"
                    + " middle of their range, here "
                    + scale.published(numbers[hidden]));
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
        long number = numbers[cells.code(row)];
        return number == UNREADABLE ? MISSING : number;
    }

    /** Why a cell is unreadable. */
    String fault(int row) {
        return is(cells.code(row)) + ", which is not a " + scale.name().toLowerCase(Locale.ROOT);
    }
}
