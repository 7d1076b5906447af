package io.epistream.model.track.internal.source;

import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Sample;
import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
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
    private final NavigableMap<Integer, Page> pages = new TreeMap<>();

    private final Set<Integer> changed = new TreeSet<>();

    /** Some consecutive days: each count that occurs, with NaN where it was not reported, and the samples by date. */
    public record Page(Map<Count, double[]> columns, NavigableMap<LocalDate, List<Sample>> samples) {
        public Page() {
            this(new EnumMap<>(Count.class), new TreeMap<>());
        }
    }

    /** An {@link IllegalArgumentException}, fit to show, if a region's days would span too long. */
    public static void checkSpan(LocalDate first, LocalDate last) {
        if (ChronoUnit.DAYS.between(first, last) > MAX_SPAN_DAYS) {
            throw new IllegalArgumentException("its days would run from " + first + " to " + last + ", over 50 years");
        }
    }

    public void restore(int number, Page page) {
        pages.put(number, page);
    }

    /** Hands over the pages that changed since the last call; null for one that is gone. */
    public void flush(BiConsumer<Integer, @Nullable Page> store) {
        changed.forEach(number -> store.accept(number, pages.get(number)));
        changed.clear();
    }

    private static int number(LocalDate date) {
        return (int) Math.floorDiv(date.toEpochDay(), PAGE_DAYS);
    }

    private static int index(LocalDate date) {
        return Math.floorMod(date.toEpochDay(), PAGE_DAYS);
    }

    private static LocalDate date(int number, int index) {
        return LocalDate.ofEpochDay((long) number * PAGE_DAYS + index);
    }

    void merge(ReportedDay day) {
        if (day.counts().isEmpty() && day.samples().isEmpty()) {
            return;
        }
        Page page = pages.computeIfAbsent(number(day.date()), absent -> new Page());
        int index = index(day.date());
        day.counts()
                .forEach((count, value) ->
                        page.columns.computeIfAbsent(count, absent -> Vectors.unknown(PAGE_DAYS))[index] = value);
        if (!day.samples().isEmpty()) {
            ReportedDay before =
                    new ReportedDay(day.date(), Map.of(), page.samples.getOrDefault(day.date(), List.of()));
            page.samples.put(day.date(), before.revisedBy(day).samples());
        }
        changed.add(number(day.date()));
    }

    /** Forgets the days from one date to another inclusive. */
    void remove(LocalDate from, LocalDate to) {
        for (int number : List.copyOf(pages.keySet())) {
            Page page = pages.getOrDefault(number, new Page());
            for (int index = 0; index < PAGE_DAYS; index++) {
                LocalDate date = date(number, index);
                if (!date.isBefore(from) && !date.isAfter(to)) {
                    for (double[] column : page.columns.values()) {
                        column[index] = Double.NaN;
                    }
                    page.samples.remove(date);
                    changed.add(number);
                }
            }
            page.columns.values().removeIf(column -> Arrays.stream(column).allMatch(Double::isNaN));
            if (page.columns.isEmpty() && page.samples.isEmpty()) {
                pages.remove(number);
            }
        }
    }

    boolean isEmpty() {
        return pages.isEmpty();
    }

    LocalDate first() {
        return nearest(date(pages.firstKey(), 0), 1);
    }

    LocalDate last() {
        return nearest(date(pages.lastKey(), PAGE_DAYS - 1), -1);
    }

    private LocalDate nearest(LocalDate edge, int direction) {
        Page page = pages.getOrDefault(number(edge), new Page());
        for (LocalDate date = edge; ; date = date.plusDays(direction)) {
            for (double[] column : page.columns.values()) {
                if (!Double.isNaN(column[index(date)])) {
                    return date;
                }
            }
            if (page.samples.containsKey(date)) {
                return date;
            }
        }
    }

    /** NaN where it was not reported. */
    double get(Count count, LocalDate date) {
        Page page = pages.get(number(date));
        double[] column = page == null ? null : page.columns.get(count);
        return column == null ? Double.NaN : column[index(date)];
    }

    /** The days from one date to another inclusive. */
    Period period(LocalDate start, LocalDate end) {
        int length = (int) ChronoUnit.DAYS.between(start, end) + 1;
        Map<Count, double[]> columns = new EnumMap<>(Count.class);
        SortedMap<LocalDate, List<Sample>> samples = new TreeMap<>();
        pages.subMap(number(start), true, number(end), true).forEach((number, page) -> {
            int offset = (int) ((long) number * PAGE_DAYS - start.toEpochDay());
            int from = Math.max(-offset, 0);
            int to = Math.min(length - offset, PAGE_DAYS);
            page.columns.forEach((count, column) -> System.arraycopy(
                    column,
                    from,
                    columns.computeIfAbsent(count, absent -> Vectors.unknown(length)),
                    offset + from,
                    to - from));
            samples.putAll(page.samples.subMap(start, true, end, true));
        });
        return new Period(start, length, columns, samples);
    }
}
