package io.epistream.model.series.internal;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Sample;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What was reported on some consecutive days, as a column of numbers for each count that occurs. NaN is no report. */
public final class DayColumns {
    private final LocalDate first;
    private final long firstDay;
    private final int length;
    private final Map<Count, double[]> columns = new EnumMap<>(Count.class);
    private final NavigableMap<LocalDate, List<Sample>> samples = new TreeMap<>();

    /** Days on which nothing has been reported yet. */
    public DayColumns(LocalDate first, int length) {
        this.first = first;
        this.length = length;
        firstDay = first.toEpochDay();
    }

    /** A month with these days. If they are a {@link #days} list, its own columns are returned, and must not be changed. */
    public static DayColumns of(YearMonth month, List<ReportedDay> days) {
        if (days instanceof Days view) {
            return view.owner();
        }
        DayColumns columns = new DayColumns(month.atDay(1), month.lengthOfMonth());
        days.forEach(columns::merge);
        return columns;
    }

    public LocalDate first() {
        return first;
    }

    public int length() {
        return length;
    }

    /** The columns themselves, not copies. Each has a report. */
    public Map<Count, double[]> columns() {
        return columns;
    }

    /** The samples themselves, for each date that has any. */
    public NavigableMap<LocalDate, List<Sample>> samples() {
        return samples;
    }

    public boolean isEmpty() {
        return columns.isEmpty() && samples.isEmpty();
    }

    private int index(LocalDate date) {
        return (int) (date.toEpochDay() - firstDay);
    }

    public double get(Count count, LocalDate date) {
        double[] column = columns.get(count);
        return column == null ? Double.NaN : column[index(date)];
    }

    /** Whether anything was reported on a date. */
    public boolean has(LocalDate date) {
        int index = index(date);
        for (double[] column : columns.values()) {
            if (!Double.isNaN(column[index])) {
                return true;
            }
        }
        return samples.containsKey(date);
    }

    /** The first date with a report. There must be one. */
    public LocalDate firstReport() {
        return first.plusDays(nearestReport(0, 1));
    }

    public LocalDate lastReport() {
        return first.plusDays(nearestReport(length - 1, -1));
    }

    /** The index of the first report from one on, going forward (1) or back (−1); just outside the days if there is none. */
    private int nearestReport(int from, int direction) {
        LocalDate date = first.plusDays(from);
        LocalDate sampled = direction > 0 ? samples.ceilingKey(date) : samples.floorKey(date);
        int nearest = sampled != null ? index(sampled) : direction > 0 ? length : -1;
        for (double[] column : columns.values()) {
            int index = from;
            while (index != nearest && Double.isNaN(column[index])) {
                index += direction;
            }
            nearest = index;
        }
        return nearest;
    }

    /** Lays a day's counts and samples over those stored. True if that changed anything. */
    public boolean merge(ReportedDay day) {
        int index = index(day.date());
        boolean changed = false;
        for (Map.Entry<Count, Long> count : day.counts().entrySet()) {
            double[] column = column(count.getKey());
            double value = count.getValue().doubleValue();
            changed |= column[index] != value;
            column[index] = value;
        }
        if (!day.samples().isEmpty()) {
            List<Sample> before = samples.getOrDefault(day.date(), List.of());
            List<Sample> after =
                    new ReportedDay(day.date(), Map.of(), before).revisedBy(day).samples();
            changed |= !after.equals(before);
            samples.put(day.date(), after);
        }
        return changed;
    }

    /** A count's column, which is added if it is missing. The caller must then put a report in it. */
    public double[] column(Count count) {
        double[] column = columns.get(count);
        if (column == null) {
            column = Vectors.unknown(length);
            columns.put(count, column);
        }
        return column;
    }

    /** Forgets those of its days that lie from one date to another inclusive. True if it has such days. */
    public boolean remove(LocalDate from, LocalDate to) {
        long start = Math.max(from.toEpochDay() - firstDay, 0);
        long end = Math.min(to.toEpochDay() - firstDay + 1, length);
        if (start >= end) {
            return false;
        }
        columns.values().forEach(column -> Arrays.fill(column, (int) start, (int) end, Double.NaN));
        columns.values().removeIf(column -> !anyReport(column, 0, length));
        samples.subMap(from, true, to, true).clear();
        return true;
    }

    /** Takes over the days that it shares with others. */
    public DayColumns copyFrom(DayColumns other) {
        int offset = (int) (other.firstDay - firstDay);
        int from = Math.max(-offset, 0);
        int to = Math.min(length - offset, other.length);
        other.columns.forEach((count, values) -> {
            if (anyReport(values, from, to)) {
                System.arraycopy(values, from, column(count), offset + from, to - from);
            }
        });
        if (!other.samples.isEmpty()) {
            samples.putAll(other.samples.subMap(first, first.plusDays(length)));
        }
        return this;
    }

    private static boolean anyReport(double[] column, int from, int to) {
        for (int index = from; index < to; index++) {
            if (!Double.isNaN(column[index])) {
                return true;
            }
        }
        return false;
    }

    /** The days that have a report, in order, each made when it is asked for. The columns must not change afterwards. */
    public List<ReportedDay> days() {
        return new Days();
    }

    private final class Days extends AbstractList<ReportedDay> {
        private @Nullable List<LocalDate> dates;

        private List<LocalDate> dates() {
            if (dates == null) {
                dates = first.datesUntil(first.plusDays(length))
                        .filter(DayColumns.this::has)
                        .toList();
            }
            return dates;
        }

        DayColumns owner() {
            return DayColumns.this;
        }

        @Override
        public ReportedDay get(int position) {
            LocalDate date = dates().get(position);
            Map<Count, Long> counts = new EnumMap<>(Count.class);
            columns.forEach((count, column) -> counts.compute(
                    count, (same, none) -> Double.isNaN(column[index(date)]) ? null : (long) column[index(date)]));
            return new ReportedDay(date, counts, samples.getOrDefault(date, List.of()));
        }

        @Override
        public int size() {
            return dates().size();
        }
    }
}
