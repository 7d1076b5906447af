package io.epistream.model.track.internal.source;

import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.internal.DayColumns;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One region's reported days as columns of numbers, since a source's thousands of regions are all held at once. */
public final class RegionDays {
    /** Fifty years. It bounds the work of one update, which a single mistyped year could otherwise make endless. */
    public static final int MAX_SPAN_DAYS = 18_263;

    public static final int PAGE_DAYS = 64;

    /** By number: page n holds the days from {@code n * PAGE_DAYS} after 1970-01-01. A new day changes only one. */
    private final NavigableMap<Integer, DayColumns> pages = new TreeMap<>();

    private final Set<Integer> changed = new TreeSet<>();

    /** An {@link IllegalArgumentException}, fit to show, if a region's days would span too long. */
    public static void checkSpan(LocalDate first, LocalDate last) {
        if (ChronoUnit.DAYS.between(first, last) > MAX_SPAN_DAYS) {
            throw new IllegalArgumentException("its days would run from " + first + " to " + last + ", over 50 years");
        }
    }

    /** A page, which is added if it is missing. The caller must then put a report in it. */
    public DayColumns page(int number) {
        return pages.computeIfAbsent(
                number, absent -> new DayColumns(LocalDate.ofEpochDay((long) number * PAGE_DAYS), PAGE_DAYS));
    }

    /** Hands over the pages that changed since the last call; null for one that is gone. */
    public void flush(BiConsumer<Integer, @Nullable DayColumns> store) {
        changed.forEach(number -> store.accept(number, pages.get(number)));
        changed.clear();
    }

    private static int number(LocalDate date) {
        return (int) Math.floorDiv(date.toEpochDay(), PAGE_DAYS);
    }

    void merge(ReportedDay day) {
        if (!(day.counts().isEmpty() && day.samples().isEmpty())
                && page(number(day.date())).merge(day)) {
            changed.add(number(day.date()));
        }
    }

    /** Forgets the days from one date to another inclusive. */
    void remove(LocalDate from, LocalDate to) {
        pages.forEach((number, page) -> {
            if (page.remove(from, to)) {
                changed.add(number);
            }
        });
        pages.values().removeIf(DayColumns::isEmpty);
    }

    boolean isEmpty() {
        return pages.isEmpty();
    }

    LocalDate first() {
        return pages.firstEntry().getValue().firstReport();
    }

    LocalDate last() {
        return pages.lastEntry().getValue().lastReport();
    }

    /** NaN where it was not reported. */
    double get(Count count, LocalDate date) {
        DayColumns page = pages.get(number(date));
        return page == null ? Double.NaN : page.get(count, date);
    }

    /** The days from one date to another inclusive. */
    Period period(LocalDate start, LocalDate end) {
        DayColumns days = new DayColumns(start, (int) ChronoUnit.DAYS.between(start, end) + 1);
        pages.subMap(number(start), true, number(end), true).values().forEach(days::copyFrom);
        return new Period(start, days);
    }
}
