package io.epistream.model.series;

import io.epistream.model.series.internal.DayColumns;
import io.epistream.model.series.internal.PooledSamples;
import io.epistream.model.series.internal.Series;
import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a region reported over consecutive days, which are numbered from 0. */
public final class Period {
    private final LocalDate start;
    private final long startDay;
    private final int leadDays;
    private final int length;

    /** Each count that occurs, with the lead days first. */
    private final Map<Count, double[]> columns = new EnumMap<>(Count.class);

    private final SortedMap<LocalDate, List<Sample>> samples = new TreeMap<>();

    private @Nullable PooledSamples pooled;

    /** A fit asks for the same changes several times. */
    private final Map<Series, Changes> changes = new ConcurrentHashMap<>();

    /** The days from {@code start} on; null for one without a row. */
    public Period(LocalDate start, List<@Nullable ReportedDay> days) {
        this(start, 0, days);
    }

    /**
     * A period that also knows some days before its start, from which its first changes are counted.
     *
     * @param days from {@code leadDays} before {@code start} on
     */
    public Period(LocalDate start, int leadDays, List<@Nullable ReportedDay> days) {
        this.start = start;
        startDay = start.toEpochDay();
        this.leadDays = leadDays;
        length = days.size();
        int index = 0;
        for (ReportedDay day : days) {
            if (day != null) {
                int row = index;
                day.counts()
                        .forEach((count, value) ->
                                columns.computeIfAbsent(count, absent -> Vectors.unknown(length))[row] = value);
                if (!day.samples().isEmpty()) {
                    samples.put(day.date(), day.samples());
                }
            }
            index++;
        }
    }

    /** The same from columns, which may begin before {@code start}. They are not copied. */
    public Period(LocalDate start, DayColumns days) {
        this.start = start;
        startDay = start.toEpochDay();
        length = days.length();
        leadDays = (int) (start.toEpochDay() - days.first().toEpochDay());
        columns.putAll(days.columns());
        samples.putAll(days.samples());
    }

    /** The period from one date to another inclusive, with those of these days that fall in it. */
    public static Period of(List<ReportedDay> days, LocalDate start, LocalDate end) {
        Map<LocalDate, ReportedDay> byDate = days.stream().collect(Collectors.toMap(ReportedDay::date, day -> day));
        return new Period(
                start, start.datesUntil(end.plusDays(1)).map(byDate::get).toList());
    }

    private double[] column(@Nullable Count count) {
        double[] column = columns.get(count);
        return column == null ? Vectors.unknown(length) : column;
    }

    public int lastDay() {
        return length - leadDays - 1;
    }

    public LocalDate date(int day) {
        return start.plusDays(day);
    }

    public int day(LocalDate date) {
        return (int) (date.toEpochDay() - startDay);
    }

    /** 0 for Monday to 6 for Sunday. */
    public int weekday(int day) {
        // 1970-01-01 was a Thursday.
        return Math.floorMod(startDay + 3 + day, 7);
    }

    /** One count for each day; NaN where it was not reported. */
    public double[] values(Count count) {
        return Arrays.copyOfRange(column(count), leadDays, length);
    }

    /** The samples pooled over their sites, by day; those of the lead days have negative numbers. The result is internal. */
    public synchronized PooledSamples pooledSamples() {
        if (pooled == null) {
            pooled = new PooledSamples(samples, start);
        }
        return pooled;
    }

    public boolean has(Count count) {
        return count == Count.WASTEWATER ? !samples.isEmpty() : columns.containsKey(count);
    }

    public boolean has(Signal signal) {
        return has(signal.series());
    }

    public boolean has(Series series) {
        return has(series.news()) || columns.containsKey(series.totals());
    }

    /** How many days have a value for a signal. */
    public int rows(Signal signal) {
        return rowDays(signal).length;
    }

    /** The days that have a value for a signal. */
    int[] rowDays(Signal signal) {
        if (signal.series().isSampled()) {
            return samples.tailMap(start).keySet().stream().mapToInt(this::day).toArray();
        }
        double[] news = column(signal.series().news());
        double[] totals = column(signal.series().totals());
        int[] rows = new int[length];
        int count = 0;
        for (int day = leadDays; day < length; day++) {
            if (!Double.isNaN(news[day]) || !Double.isNaN(totals[day])) {
                rows[count++] = day - leadDays;
            }
        }
        return Arrays.copyOf(rows, count);
    }

    /** Active cases as reported, or else cases less deaths and recoveries where all three are known. */
    public double[] active() {
        double[] active = values(Count.ACTIVE);
        double[] cases = values(Count.TOTAL_CASES);
        double[] deaths = values(Count.TOTAL_DEATHS);
        double[] recovered = values(Count.TOTAL_RECOVERED);
        double mostRecovered = 0;
        for (int day = 0; day < active.length; day++) {
            // A feed that stops counting recoveries may write 0 from then on.
            boolean abandoned = recovered[day] == 0 && mostRecovered > 0;
            if (Double.isNaN(active[day]) && !abandoned) {
                active[day] = cases[day] - deaths[day] - recovered[day];
            }
            mostRecovered = recovered[day] > mostRecovered ? recovered[day] : mostRecovered;
        }
        return active;
    }

    public Changes cases() {
        return changes(Series.CASES);
    }

    public Changes deaths() {
        return changes(Series.DEATHS);
    }

    public Changes tests() {
        return changes(Series.TESTS);
    }

    /** Those of the cases who were infected elsewhere. */
    public Changes imports() {
        return changes(Series.IMPORTS);
    }

    /** A signal's values, times its {@link Signal#scale}. */
    public Changes changes(Signal signal) {
        return changes(signal.series());
    }

    public Changes changes(Series series) {
        return changes.computeIfAbsent(series, absent -> {
            if (series.isSampled()) {
                return Levels.of(pooledSamples(), lastDay() + 1, Cadence.of(this, Signal.of(series)));
            }
            Changes all = series.isLevel()
                    ? Shares.of(column(series.news()), Cadence.of(this, Signal.of(series)))
                    : new Changes(column(series.totals()), column(series.news()));
            return leadDays == 0 ? all : all.from(leadDays);
        });
    }
}
