package io.epistream.model.source;

import io.epistream.model.series.internal.HolidayDates;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The days on which a source's testing and reporting slow down. */
public final class HolidayCalendar implements Predicate<LocalDate> {
    public static final HolidayCalendar WESTERN = new HolidayCalendar(List.of("christmas", "easter"));

    private final List<String> entries;
    private final Predicate<LocalDate> dates;

    /**
     * Each entry is christmas, easter, orthodox-easter, MM-dd, yyyy-MM-dd, or two such dates joined by "..". Any other
     * is an {@link IllegalArgumentException} fit to show.
     */
    public HolidayCalendar(List<String> entries) {
        this.entries = List.copyOf(entries);
        dates = HolidayDates.of(entries);
    }

    public List<String> entries() {
        return entries;
    }

    @Override
    public boolean test(LocalDate date) {
        return dates.test(date);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HolidayCalendar calendar && entries.equals(calendar.entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }
}
