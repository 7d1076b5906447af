package io.epistream.ingest.table;

import io.epistream.ingest.table.ReadOptions.DateOrder;
import io.epistream.schemas.DateSpelling;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table's dates. Whether the day or the month comes first is decided once, for the whole file. */
public final class Dates {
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
            DateSpelling spelling = DateSpelling.of(text);
            if (Objects.equals(spelling.dayFirst(), spelling.monthFirst())) {
                return spelling.dayFirst();
            }
            return orderOfFile(text, row.line()) == DateOrder.DMY ? spelling.dayFirst() : spelling.monthFirst();
        });
    }

    private DateOrder orderOfFile(String asking, long line) {
        if (order != null) {
            return order;
        }
        List<DateSpelling> all = allDates.get().distinct().map(DateSpelling::of).toList();
        long dayFirst = all.stream()
                .filter(date -> date.dayFirst() != null && date.monthFirst() == null)
                .count();
        long monthFirst = all.stream()
                .filter(date -> date.dayFirst() == null && date.monthFirst() != null)
                .count();
        // One mistyped date must not make the file ambiguous, but a file in two orders is.
        if (dayFirst > 10 * monthFirst || monthFirst > 10 * dayFirst) {
            order = dayFirst > monthFirst ? DateOrder.DMY : DateOrder.MDY;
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
}
