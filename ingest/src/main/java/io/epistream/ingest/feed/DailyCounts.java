package io.epistream.ingest.feed;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.schemas.avro.DayReport;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One region's counts by day, an array for each field: the US counties alone are millions of days. */
public final class DailyCounts {
    private final Map<Field, long[]> columns = new EnumMap<>(Field.class);
    private int firstDay;
    private int capacity;

    /** Stores a count; {@code MISSING} leaves what is there. */
    public void set(Field field, LocalDate date, long value) {
        if (value != MISSING) {
            int day = (int) date.toEpochDay();
            makeRoom(day);
            columns.computeIfAbsent(field, absent -> empty(capacity))[day - firstDay] = value;
        }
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

    /** Lays the day's counts over those stored. */
    public void merge(DayReport day) {
        for (Field field : Field.ALL) {
            Long value = field.of(day);
            set(field, day.getDate(), value == null ? MISSING : value);
        }
    }

    /** The last day with a count, up to {@code until}. */
    public @Nullable LocalDate lastDate(LocalDate until) {
        for (int day = lastDay(until); day >= firstDay; day--) {
            for (long[] column : columns.values()) {
                if (column[day - firstDay] != MISSING) {
                    return LocalDate.ofEpochDay(day);
                }
            }
        }
        return null;
    }

    /** Every day up to {@code until}, in order. */
    public List<DayReport> days(LocalDate until) {
        return daysUnlike(new DailyCounts(), until, true);
    }

    /**
     * The days up to {@code until} with a count that {@code known} lacks, each whole.
     *
     * @param revisions whether a count that differs from the known one is news too, or is left as it is known
     */
    public List<DayReport> daysUnlike(DailyCounts known, LocalDate until, boolean revisions) {
        boolean[] differs = new boolean[Math.max(lastDay(until) - firstDay + 1, 0)];
        columns.forEach((field, column) -> {
            long[] other = known.columns.get(field);
            for (int i = 0; i < differs.length; i++) {
                long before = known.get(other, firstDay + i);
                differs[i] |= column[i] != MISSING && column[i] != before && (revisions || before == MISSING);
            }
        });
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
                days.add(day);
            }
        }
        return days;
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
