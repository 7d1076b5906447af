package io.epistream.model.series.internal;

import io.epistream.model.series.Sample;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A region's samples as one load a day, that of a typical site among those sampling at the end. Each site's own offset is
 * taken out, so one that joins, leaves or changes laboratory makes no trend.
 */
public final class PooledSamples {
    /** The days that are read before a day, for the sites' offsets on it to be known. */
    public static final int LEAD_DAYS = 98;

    /** Offsets drift, and the work must not grow with the square of the days, so each fit serves this many. */
    private static final int FIT_DAYS = 140;

    private static final int TRAIL_DAYS = 28;

    /** In standard deviations: a sample counts as no further from the curve than the first, and is listed from the second. */
    private static final double MAX_RESIDUAL = 2.5;

    private static final double OUTLIER = 4;

    /** The load is 0 where nothing was detected within this many days either way. */
    private static final int CLEAR_DAYS = 14;

    private final LocalDate dayZero;
    private final NavigableMap<Integer, Day> days = new TreeMap<>();

    /** By the last day that each serves. */
    private final NavigableMap<Integer, Stretch> stretches = new TreeMap<>();

    /** A sample, and its value without its site's offset. */
    public record Adjusted(Sample sample, double value, boolean outlier) {}

    /** A day's pooled load, the variance of its logarithm, and its samples. */
    public record Day(double load, double variance, List<Adjusted> samples) {
        public Day times(double factor) {
            return new Day(
                    load * factor,
                    variance,
                    samples.stream()
                            .map(each -> new Adjusted(each.sample, each.value * factor, each.outlier))
                            .toList());
        }
    }

    /** A fit to the readings from {@code first} on, and what its curve is raised by to be the region's log load. */
    private record Stretch(SiteFit fit, int first, double shift) {
        double offset(int reading) {
            return fit.offset(reading - first) - shift;
        }
    }

    public PooledSamples(SortedMap<LocalDate, List<Sample>> samples, LocalDate dayZero) {
        this.dayZero = dayZero;
        List<Reading> readings = Reading.of(samples, dayZero);
        NavigableSet<Integer> detections = readings.stream()
                .filter(Reading::detected)
                .map(Reading::day)
                .collect(Collectors.toCollection(TreeSet::new));
        NavigableMap<Integer, Integer> firstOfDay = new TreeMap<>(Map.of(Integer.MAX_VALUE, readings.size()));
        IntStream.range(0, readings.size())
                .forEach(i -> firstOfDay.putIfAbsent(readings.get(i).day(), i));
        IntUnaryOperator countBefore =
                day -> firstOfDay.tailMap(day).values().iterator().next();
        Stretch later = null;
        for (int end = readings.size(); end > 0; ) {
            int lastDay = readings.get(end - 1).day();
            int first = countBefore.applyAsInt(lastDay - FIT_DAYS - LEAD_DAYS);
            int to = countBefore.applyAsInt(lastDay + TRAIL_DAYS);
            SiteFit fit = new SiteFit(readings.subList(first, to));
            Stretch next = later;
            // Where two fits overlap, they must give the samples the same offsets.
            double shift = next == null || next.first >= to
                    ? fit.typicalOffset(lastDay)
                    : IntStream.range(next.first, to)
                            .mapToDouble(i -> fit.offset(i - first) - next.offset(i))
                            .average()
                            .orElseThrow();
            later = new Stretch(fit, first, shift);
            stretches.put(lastDay, later);
            while (end > 0 && readings.get(end - 1).day() > lastDay - FIT_DAYS) {
                int day = readings.get(end - 1).day();
                int from = countBefore.applyAsInt(day);
                boolean clear = detections
                        .subSet(day - CLEAR_DAYS, true, day + CLEAR_DAYS, true)
                        .isEmpty();
                days.put(day, pool(readings, from, end, later, clear));
                end = from;
            }
        }
    }

    private static Day pool(List<Reading> readings, int from, int to, Stretch stretch, boolean clear) {
        SiteFit fit = stretch.fit;
        List<Adjusted> samples = new ArrayList<>();
        double sum = 0;
        double weights = 0;
        for (int i = from; i < to; i++) {
            Reading reading = readings.get(i);
            double z = fit.residual(i - stretch.first) / fit.sd();
            double weight = fit.weight(i - stretch.first);
            sum += weight * Math.max(-MAX_RESIDUAL, Math.min(z, MAX_RESIDUAL)) * fit.sd();
            weights += weight;
            samples.add(new Adjusted(
                    reading.sample(),
                    reading.sample().value() / Math.exp(stretch.offset(i)),
                    reading.detected() && Math.abs(z) > OUTLIER));
        }
        return new Day(
                clear ? 0 : Math.exp(fit.curve(readings.get(from).day()) + stretch.shift + sum / weights),
                1 / weights,
                samples);
    }

    /** The days with samples, numbered from the day that was given as 0. */
    public SortedMap<Integer, Day> days() {
        return Collections.unmodifiableSortedMap(days);
    }

    /** What turns the loads into those of a typical site on an earlier date, which a result of that date was stated for. */
    public double factorOn(LocalDate date) {
        Integer day = days.floorKey((int) ChronoUnit.DAYS.between(dayZero, date));
        Map.Entry<Integer, Stretch> serving = day == null ? null : stretches.ceilingEntry(day);
        return day == null || serving == null
                ? 1
                : Math.exp(serving.getValue().fit.typicalOffset(day) - serving.getValue().shift);
    }
}
