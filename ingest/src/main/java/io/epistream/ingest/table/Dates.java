package io.epistream.ingest.table;

import io.epistream.ingest.table.ReadOptions.DateOrder;
import io.epistream.schemas.ObservationRules;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates in the spellings that people and spreadsheets use. A time of day after the date is ignored. */
public final class Dates {
    private static final String TIME = "(?:[T ,]+\\d{1,2}[:.]\\d{2}.*)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.年] ?(\\d{1,2})[-/.月] ?(\\d{1,2})[.日]?" + TIME);
    private static final Pattern COMPACT = Pattern.compile("((?:19|20|21)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})[-/.] ?(\\d{4}|\\d{2})" + TIME);
    private static final String WEEKDAY = "(?:\\p{L}+\\.?,? )?";
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile(WEEKDAY + "(\\d{1,2})(?:st|nd|rd|th|\\.)?[-/ ]?(\\p{L}+)[-/ .,]*(\\d{4}|\\d{2})" + TIME);
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile(WEEKDAY + "(\\p{L}+)[-/ .]+(\\d{1,2})(?:st|nd|rd|th)?[-/ ,]+(\\d{4}|\\d{2})" + TIME);
    private static final Pattern ISO_WEEK = Pattern.compile("(\\d{4})-?W(\\d\\d)");
    private static final Pattern SERIAL = Pattern.compile("([2-7]\\d{4})(?:[.,]\\d+)?");
    /** Day 0 of spreadsheets' serial numbers. */
    private static final LocalDate SERIAL_EPOCH = LocalDate.of(1899, 12, 30);

    private static final Map<String, Integer> MONTHS = monthNames();

    private final Table table;
    private final Supplier<Stream<String>> allDates;
    private final @Nullable DateOrder usualOrder;
    private final Map<String, LocalDate> known = new HashMap<>();
    private @Nullable DateOrder order;

    /**
     * A reader of one table's dates.
     *
     * @param allDates searched for the file's habit when a date alone is ambiguous
     * @param usualOrder the source's own order, for a file that shows none
     */
    public Dates(Table table, Supplier<Stream<String>> allDates, @Nullable DateOrder usualOrder) {
        this.table = table;
        this.allDates = allDates;
        this.usualOrder = usualOrder;
        // A source with an order of its own is not bent by an option meant for another file.
        order = usualOrder == null ? table.options().dateOrder() : null;
    }

    /** The date in a cell. Throws {@link BadCell} if there is none. */
    public LocalDate read(Row row, int column) {
        LocalDate date = readIfDate(row, column);
        if (date == null) {
            String text = row.text(column);
            throw new BadCell(text.isEmpty() ? "the date is empty" : BadCell.quoted(text) + " is not a date");
        }
        return date;
    }

    public @Nullable LocalDate readIfDate(Row row, int column) {
        return known.computeIfAbsent(row.text(column), text -> {
            try {
                LocalDate date = parse(text, row.line());
                return date != null && ObservationRules.isPlausible(date) ? date : null;
            } catch (DateTimeException noSuchDay) {
                return null;
            }
        });
    }

    private @Nullable LocalDate parse(String text, long line) {
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.matches() || match.usePattern(COMPACT).matches()) {
            return date(match.group(1), number(match, 2), number(match, 3));
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return orderOfFile(text, line) == DateOrder.DMY
                    ? date(match.group(4), number(match, 3), number(match, 1))
                    : date(match.group(4), number(match, 1), number(match, 3));
        }
        if (match.usePattern(DAY_THEN_NAME).matches()) {
            return date(match.group(3), month(match.group(2)), number(match, 1));
        }
        if (match.usePattern(NAME_THEN_DAY).matches()) {
            return date(match.group(3), month(match.group(1)), number(match, 2));
        }
        if (match.usePattern(ISO_WEEK).matches()) {
            return LocalDate.parse(match.group(1) + "-W" + match.group(2) + "-7", DateTimeFormatter.ISO_WEEK_DATE);
        }
        return match.usePattern(SERIAL).matches() ? SERIAL_EPOCH.plusDays(number(match, 1)) : null;
    }

    private DateOrder orderOfFile(String asking, long line) {
        if (order != null) {
            return order;
        }
        int dayFirst = 0;
        int monthFirst = 0;
        boolean dotted = false;
        for (String text : allDates.get().distinct().toList()) {
            Matcher match = YEAR_LAST.matcher(text);
            if (match.matches()) {
                dayFirst += number(match, 1) > 12 && number(match, 3) <= 12 ? 1 : 0;
                monthFirst += number(match, 3) > 12 && number(match, 1) <= 12 ? 1 : 0;
                dotted |= match.group(2).equals(".");
            }
        }
        // One mistyped date must not make the file ambiguous, but a file in two orders is.
        if (dayFirst > 10 * monthFirst || monthFirst > 10 * dayFirst) {
            order = dayFirst > monthFirst ? DateOrder.DMY : DateOrder.MDY;
        } else if (dayFirst == 0 && dotted) {
            order = DateOrder.DMY;
        } else if (dayFirst == 0 && usualOrder != null) {
            order = usualOrder;
        } else if (usualOrder != null) {
            throw table.refusal(
                    line, "some dates have the day first and others the month; save the file with one form");
        } else {
            throw table.refusal(
                    line,
                    "the date " + asking + " could have the day or the month first, and the other dates "
                            + "do not settle it; say which with --date-order dmy or --date-order mdy");
        }
        return order;
    }

    private static LocalDate date(String year, int month, int day) {
        int number = Integer.parseInt(year);
        return LocalDate.of(year.length() > 2 ? number : number + (number < 70 ? 2000 : 1900), month, day);
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }

    private static int month(String name) {
        return MONTHS.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
    }

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> months = new HashMap<>();
        for (String language : List.of("en", "it", "de", "fr", "es", "pt", "nl")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(name.replace(".", "").toLowerCase(Locale.ROOT), month.getValue());
                }
            }
        }
        return months;
    }
}
