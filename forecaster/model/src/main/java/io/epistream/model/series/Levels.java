package io.epistream.model.series;

import io.epistream.model.series.internal.PooledSamples;
import io.epistream.model.series.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A share or a concentration, read as the changes of a total to which each day adds a seventh of it. A week's sum is
 * then the level itself, however many of its days have a row. A monthly row is the month's sum as it stands.
 */
final class Levels extends Changes {
    private final double[] levels;
    private final double[] variances;
    private final Cadence cadence;

    /** The values that were not taken as they stand, by day. */
    private final SortedMap<Integer, Double> setAside;

    Levels(double[] levels, double[] variances, SortedMap<Integer, Double> setAside, Cadence cadence) {
        this(levels, spans(levels, cadence), variances, setAside, cadence);
    }

    private Levels(
            double[] levels, int[] spans, double[] variances, SortedMap<Integer, Double> setAside, Cadence cadence) {
        super(
                IntStream.range(0, levels.length)
                        .mapToDouble(day -> levels[day] * (cadence.hasWeeks() ? spans[day] / 7.0 : 1))
                        .toArray(),
                spans,
                0);
        this.levels = levels;
        this.variances = variances;
        this.setAside = setAside;
        this.cadence = cadence;
    }

    /** The loads of {@code length} days. */
    static Levels of(PooledSamples samples, int length, Cadence cadence) {
        double scale = Count.WASTEWATER.scale();
        double[] levels = Vectors.unknown(length);
        double[] variances = new double[length];
        SortedMap<Integer, Double> outliers = new TreeMap<>();
        samples.days().tailMap(0).forEach((day, pooled) -> {
            levels[day] = pooled.load() * scale;
            variances[day] = pooled.variance();
            pooled.samples().stream()
                    .filter(PooledSamples.Adjusted::outlier)
                    .forEach(each -> outliers.merge(day, each.sample().value() * scale, Math::max));
        });
        return new Levels(levels, variances, outliers, cadence);
    }

    private static int[] spans(double[] levels, Cadence cadence) {
        int[] spans = new int[levels.length];
        for (int day = 0, previous = -cadence.rowDays(); day < levels.length; day++) {
            if (!Double.isNaN(levels[day])) {
                spans[day] = Math.min(day - previous, cadence.rowDays());
                previous = day;
            }
        }
        return spans;
    }

    @Override
    Levels from(int first) {
        SortedMap<Integer, Double> later = new TreeMap<>();
        setAside.tailMap(first).forEach((day, value) -> later.put(day - first, value));
        return new Levels(
                Arrays.copyOfRange(levels, first, levels.length),
                IntStream.range(first, levels.length).map(this::span).toArray(),
                Arrays.copyOfRange(variances, first, levels.length),
                later,
                cadence);
    }

    @Override
    public Levels dividedBy(double[] shares) {
        double[] divided = new double[levels.length];
        Arrays.setAll(divided, day -> levels[day] / shares[day]);
        return new Levels(
                divided, IntStream.range(0, levels.length).map(this::span).toArray(), variances, setAside, cadence);
    }

    @Override
    public SortedMap<Integer, Double> excursions() {
        return Collections.unmodifiableSortedMap(setAside);
    }

    @Override
    public double asWritten(double amount, int day) {
        return cadence.hasWeeks() && span(day) != 7 ? amount * 7 / span(day) : amount;
    }

    /** A zero says only that the level is under the smallest that can be seen. */
    @Override
    public double variance(int day) {
        return levels[day] == 0 ? 1 : variances[day];
    }

    @Override
    public double rises(int from, int to) {
        DoubleSummaryStatistics rows = IntStream.rangeClosed(Math.max(from, 0), Math.min(to, lastDay()))
                .mapToDouble(day -> levels[day])
                .filter(level -> level >= 0)
                .summaryStatistics();
        return cadence.hasWeeks() ? rows.getAverage() * ((to - from + 1) / 7.0) : rows.getSum();
    }

    @Override
    public double week(int last) {
        return IntStream.rangeClosed(Math.max(last - 6, 0), last).anyMatch(day -> levels[day] >= 0)
                ? rises(last - 6, last)
                : Double.NaN;
    }

    /** Any row counts, since the zeros that stand for no report have been taken out. */
    @Override
    public int lastRise(int until) {
        int day = until;
        while (day >= 0 && Double.isNaN(levels[day])) {
            day--;
        }
        return day;
    }

    /** Each row on its own, since none makes up for an earlier one. A zero counts as half the smallest level. */
    Reports reports() {
        double floor = Arrays.stream(levels).filter(level -> level > 0).min().orElse(0) / 2;
        List<Report> all = new ArrayList<>();
        for (int day = 0; day < levels.length; day++) {
            if (levels[day] >= 0) {
                int days = Math.min(span(day), day + 1);
                all.add(new Report(
                        day - days + 1,
                        day,
                        Math.max(levels[day], floor) * days / (cadence.hasWeeks() ? 7 : span(day))));
            }
        }
        return new Reports(all, List.of(), List.of());
    }
}
