package io.epistream.ingest.feed;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds dates with a mistyped year. One such row would move its source's last day for good, and so make every other
 * region look stale.
 */
public final class StrayDates {
    private static final int MAX_GAP_DAYS = 300;

    private final NavigableSet<LocalDate> dates = new TreeSet<>();

    public StrayDates(List<LongRows.Entry> entries) {
        entries.forEach(entry -> dates.add(entry.day().getDate()));
    }

    /** Why the entry's date cannot be right; null if it can. */
    public @Nullable String objection(LongRows.Entry entry) {
        LocalDate date = entry.day().getDate();
        return dates.size() > 2 && isFar(date, dates.lower(date)) && isFar(date, dates.higher(date))
                ? "its date, " + date + ", is over " + MAX_GAP_DAYS + " days from every other in the file"
                : null;
    }

    private static boolean isFar(LocalDate date, @Nullable LocalDate other) {
        return other == null || Math.abs(ChronoUnit.DAYS.between(date, other)) > MAX_GAP_DAYS;
    }
}
