package io.epistream.ingest.feed;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.SiteSample;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One region's counts by day, an array for each field: the US counties alone are millions of days. */
public final class DailyCounts {
    private static final Field[] FIELDS = Field.values();

    private final Map<Field, long[]> columns = new EnumMap<>(Field.class);
    /** Few days have any. A day's list is in order of site, and is replaced whole, so copies can share it. */
    private final NavigableMap<LocalDate, List<SiteSample>> samples = new TreeMap<>();

    private int firstDay;
    private int capacity;

    /** Stores a count; {@code MISSING} leaves what is there. */
    public void set(Field field, LocalDate date, long value) {
        set(field, (int) date.toEpochDay(), value);
    }

    private void set(Field field, int day, long value) {
        if (value != MISSING) {
            makeRoom(day);
            column(field)[day - firstDay] = value;
        }
    }

    private long[] column(Field field) {
        long[] column = columns.get(field);
        if (column == null) {
            column = empty(capacity);
            columns.put(field, column);
        }
        return column;
    }

    /** Stores the counts of consecutive days, as {@link #set} would one by one. */
    public void setAll(Field field, LocalDate first, long[] values, int length) {
        int from = 0;
        while (from < length && values[from] == MISSING) {
            from++;
        }
        if (from < length) {
            int day = (int) first.toEpochDay();
            makeRoom(day + from);
            makeRoom(day + length - 1);
            long[] column = column(field);
            for (int i = from; i < length; i++) {
                if (values[i] != MISSING) {
                    column[day + i - firstDay] = values[i];
                }
            }
        }
    }

    /** Forgets the days from one to another, inclusive. */
    void clear(LocalDate from, LocalDate to) {
        int start = (int) Math.max(from.toEpochDay() - firstDay, 0);
        int end = lastDay(to) - firstDay + 1;
        if (start < end) {
            columns.values().forEach(column -> Arrays.fill(column, start, end, MISSING));
            samples.subMap(from, true, to, true).clear();
        }
    }

    DailyCounts copy() {
        DailyCounts copy = new DailyCounts();
        copy.firstDay = firstDay;
        copy.capacity = capacity;
        columns.forEach((field, column) -> copy.columns.put(field, column.clone()));
        copy.samples.putAll(samples);
        return copy;
    }

    /** The number of days that there is room for, which is what a copy costs. */
    int capacity() {
        return capacity;
    }

    /** The count, or {@code MISSING}. */
    public long get(Field field, LocalDate date) {
        return get(columns.get(field), (int) date.toEpochDay());
    }

    private long get(long @Nullable [] column, int day) {
        return column == null || day < firstDay || day >= firstDay + capacity ? MISSING : column[day - firstDay];
    }

    public boolean has(Field field) {
        return columns.containsKey(field);
    }

    /** The day's samples, in order of site. */
    public List<SiteSample> samples(LocalDate date) {
        return samples.getOrDefault(date, List.of());
    }

    /** Lays the day's counts over those stored, and its samples over those of the same sites. */
    public void merge(DayReport day) {
        int number = (int) day.getDate().toEpochDay();
        if (day.getSamples() != null && !day.getSamples().isEmpty()) {
            makeRoom(number);
            Map<String, SiteSample> bySite = new TreeMap<>();
            samples(day.getDate()).forEach(sample -> bySite.put(sample.getSite(), sample));
            day.getSamples().forEach(sample -> bySite.put(sample.getSite(), sample));
            samples.put(day.getDate(), List.copyOf(bySite.values()));
        }
        for (Field field : FIELDS) {
            Long value = field.of(day);
            if (value != null) {
                set(field, number, value);
            }
        }
    }

    /** The first day with a count or a sample. */
    public @Nullable LocalDate firstDate() {
        return IntStream.range(firstDay, firstDay + capacity)
                .mapToObj(LocalDate::ofEpochDay)
                .filter(date -> lastDate(date) != null)
                .findFirst()
                .orElse(null);
    }

    /** The last day with a count or a sample, up to {@code until}. */
    public @Nullable LocalDate lastDate(LocalDate until) {
        LocalDate sampled = samples.floorKey(until);
        for (int day = lastDay(until); day >= (sampled == null ? firstDay : sampled.toEpochDay()); day--) {
            for (long[] column : columns.values()) {
                if (column[day - firstDay] != MISSING) {
                    return LocalDate.ofEpochDay(day);
                }
            }
        }
        return sampled;
    }

    /** Every day up to {@code until}, in order. */
    public List<DayReport> days(LocalDate until) {
        return daysUnlike(new DailyCounts(), until, true);
    }

    /**
     * The days up to {@code until} with a count or a sample that {@code known} lacks, each whole.
     *
     * @param revisions whether a count that differs from the known one is news too, or is left as it is known
     */
    public List<DayReport> daysUnlike(DailyCounts known, LocalDate until, boolean revisions) {
        boolean[] differs = new boolean[Math.max(lastDay(until) - firstDay + 1, 0)];
        columns.forEach((field, column) -> {
            long[] other = known.columns.get(field);
            for (int i = firstUnlike(column, known, other, 0, differs.length);
                    i < differs.length;
                    i = firstUnlike(column, known, other, i + 1, differs.length)) {
                long before = known.get(other, firstDay + i);
                differs[i] |= column[i] != MISSING && column[i] != before && (revisions || before == MISSING);
            }
        });
        samples.headMap(until, true)
                .forEach((date, own) -> differs[(int) date.toEpochDay() - firstDay] |= revisions
                        ? !known.samples(date).containsAll(own)
                        : !ofOtherSites(own, known.samples(date)).isEmpty());
        List<DayReport> days = new ArrayList<>();
        for (int i = 0; i < differs.length; i++) {
            if (differs[i]) {
                DayReport day = new DayReport();
                day.setDate(LocalDate.ofEpochDay((long) firstDay + i));
                for (Map.Entry<Field, long[]> column : columns.entrySet()) {
                    long value = column.getValue()[i];
                    if (value != MISSING && (revisions || known.get(column.getKey(), day.getDate()) == MISSING)) {
                        column.getKey().set(day, value);
                    }
                }
                List<SiteSample> sampled = revisions
                        ? samples(day.getDate())
                        : ofOtherSites(samples(day.getDate()), known.samples(day.getDate()));
                day.setSamples(sampled.isEmpty() ? null : sampled);
                days.add(day);
            }
        }
        return days;
    }

    private static List<SiteSample> ofOtherSites(List<SiteSample> own, List<SiteSample> known) {
        return own.stream()
                .filter(sample ->
                        known.stream().noneMatch(other -> other.getSite().equals(sample.getSite())))
                .toList();
    }

    /** Passes over a run of days that both hold and that are equal, which on a usual day is all but the last. */
    private int firstUnlike(long[] column, DailyCounts known, long @Nullable [] other, int from, int to) {
        int shift = firstDay - known.firstDay;
        int end = Math.min(to, known.capacity - shift);
        if (other == null || from + shift < 0 || from >= end) {
            return from;
        }
        int mismatch = Arrays.mismatch(column, from, end, other, from + shift, end + shift);
        return mismatch < 0 ? end : from + mismatch;
    }

    private int lastDay(LocalDate until) {
        return (int) Math.min(until.toEpochDay(), firstDay + capacity - 1L);
    }

    private void makeRoom(int day) {
        if (capacity == 0) {
            firstDay = day;
        }
        if (day >= firstDay && day < firstDay + capacity) {
            return;
        }
        int slack = capacity / 2 + 8;
        int newFirst = day < firstDay ? day - slack : firstDay;
        int newCapacity = (day < firstDay ? firstDay + capacity : day + slack) - newFirst;
        columns.replaceAll((field, column) -> {
            long[] grown = empty(newCapacity);
            System.arraycopy(column, 0, grown, firstDay - newFirst, capacity);
            return grown;
        });
        firstDay = newFirst;
        capacity = newCapacity;
    }

    private static long[] empty(int length) {
        long[] column = new long[length];
        Arrays.fill(column, MISSING);
        return column;
    }
}
