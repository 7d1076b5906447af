package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When each row became known: on the date in a column, or a delay after its own day. */
final class Publications {
    private static final Pattern REPORTED = Pattern.compile("(?i)report|notif|meld|publish|declar|receiv");
    private static final Pattern DELAY_HEADER = Pattern.compile("(report(ing)?)?(delay|lag)(in)?(days|weeks)?");
    private static final Pattern DELAY = Pattern.compile("(?i)(\\d{1,3})(?:\\.0+)? ?(?:([dw])[a-z]*)?");

    private final Cells cells;
    private final IntUnaryOperator days;

    private Publications(Cells cells, IntUnaryOperator days) {
        this.cells = cells;
        this.days = days;
    }

    /** Those of the layout's column; null if it has none. */
    static @Nullable Publications of(Layout layout, RowDates dates) {
        Cells published = layout.cells("published");
        Cells delays = layout.cells("delay");
        if (published != null) {
            return new Publications(published, RowDates.published(layout)::day);
        }
        return delays == null ? null : new Publications(delays, afterDelays(layout, delays, dates));
    }

    /** A delay without a unit is counted in the table's own periods. */
    private static IntUnaryOperator afterDelays(Layout layout, Cells delays, RowDates dates) {
        String header = delays.header().toLowerCase(Locale.ROOT);
        RowPeriod usual = header.contains("day")
                ? RowPeriod.DAY
                : header.contains("week")
                        ? RowPeriod.WEEK
                        : RowPeriod.of(
                                IntStream.range(0, layout.grid.size())
                                        .map(dates::day)
                                        .filter(day -> day != RowDates.NONE)
                                        .boxed()
                                        .collect(Collectors.toSet()),
                                2);
        List<IntUnaryOperator> moves = delays.values().stream()
                .map(DELAY::matcher)
                .<IntUnaryOperator>map(delay -> {
                    if (!delay.matches()) {
                        return day -> RowDates.NONE;
                    }
                    RowPeriod unit = delay.group(2) == null
                            ? usual
                            : delay.group(2).equalsIgnoreCase("w") ? RowPeriod.WEEK : RowPeriod.DAY;
                    int periods = Integer.parseInt(delay.group(1));
                    return day -> unit.after(day, periods);
                })
                .toList();
        return row -> dates.day(row) == RowDates.NONE
                ? RowDates.NONE
                : moves.get(delays.code(row)).applyAsInt(dates.day(row));
    }

    static boolean namesReport(String header) {
        return REPORTED.matcher(header).find();
    }

    /**
     * Gives the layout a column that nobody named, if there is one, and says whether. Unless the rows of one day differ in it, a
     * column such as as_of is only the date of the export.
     *
     * @param differing the columns in which they do; asked only if there is a candidate
     */
    static boolean find(Layout layout, Supplier<List<Integer>> differing, boolean lineList) {
        boolean datedByReport = layout.has("date") && namesReport(layout.header(layout.column("date")));
        List<Integer> dated = layout.free(column -> {
            HeaderTerms terms = layout.terms(column);
            boolean version = !lineList && terms.has(Term.VERSION) && terms.isOnly(Term.VERSION, Term.DATE);
            boolean report = !datedByReport
                    && namesReport(layout.header(column))
                    && !terms.has(Term.DEATHS, Term.HOSPITAL, Term.WEEK, Term.MONTH, Term.YEAR)
                    && terms.has(Term.DATE, Term.DAY, Term.EVENT, Term.CONFIRMED)
                    && layout.grid.column(column).mostly(text -> !NumberReader.isNumber(text) || terms.has(Term.DATE));
            return (version || report) && layout.grid.column(column).mostly(RowDates::looksLikeDate);
        });
        List<Integer> delays = layout.free(column -> layout.isOpen("delay")
                && DELAY_HEADER.matcher(Header.key(layout.header(column))).matches());
        if (dated.isEmpty() && delays.isEmpty()) {
            return false;
        }
        List<Integer> found = Stream.concat(dated.stream(), delays.stream())
                .filter(differing.get()::contains)
                .toList();
        found.stream()
                .findFirst()
                .ifPresent(column -> layout.assign(dated.contains(column) ? "published" : "delay", column));
        return !found.isEmpty();
    }

    /** The day since 1970; {@link RowDates#NONE} if the row does not say. */
    int day(int row) {
        return days.applyAsInt(row);
    }

    /** Why the row's cell cannot be read; null if it can, or is empty. */
    @Nullable
    String fault(int row) {
        return day(row) != RowDates.NONE || NumberReader.isBlank(cells.text(row))
                ? null
                : BadCell.quoted(cells.text(row)) + " is not a date or a delay";
    }
}
