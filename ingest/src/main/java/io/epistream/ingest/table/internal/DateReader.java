package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.ReadOptions.DateOrder;
import io.epistream.schemas.DateSpelling;
import io.epistream.schemas.UserError;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one file's dates. Whether the day or the month comes first is decided once, for the whole file. */
public final class DateReader {
    private final Supplier<Stream<String>> allDates;
    private final @Nullable DateOrder usualOrder;
    private @Nullable DateOrder order;

    /**
     * A reader that searches {@code allDates} for the file's habit when a date alone is ambiguous.
     *
     * @param given the user's word
     * @param usualOrder the source's own order, for a file that shows none
     */
    public DateReader(Supplier<Stream<String>> allDates, @Nullable DateOrder given, @Nullable DateOrder usualOrder) {
        this.allDates = allDates;
        this.usualOrder = usualOrder;
        // A source with an order of its own is not bent by an option meant for another file.
        order = usualOrder == null ? given : null;
    }

    /** The date; null if the text is none. {@code refusal} makes the error for a file whose order cannot be told. */
    public @Nullable LocalDate read(String text, Function<String, UserError> refusal) {
        DateSpelling spelling = DateSpelling.of(text);
        if (Objects.equals(spelling.dayFirst(), spelling.monthFirst())) {
            return spelling.dayFirst();
        }
        return orderOfFile(text, refusal) == DateOrder.DMY ? spelling.dayFirst() : spelling.monthFirst();
    }

    private DateOrder orderOfFile(String asking, Function<String, UserError> refusal) {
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
            throw refusal.apply("some dates have the day first and others the month; save the file with one form");
        } else {
            throw refusal.apply("the date " + asking + " could have the day or the month first, and the other dates "
                    + "do not settle it; say which with --date-order dmy or --date-order mdy");
        }
        return order;
    }
}
