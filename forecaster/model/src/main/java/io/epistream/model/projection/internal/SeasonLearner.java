package io.epistream.model.projection.internal;

import io.epistream.model.forecast.internal.pooling.WeeklyPanel;
import io.epistream.model.series.internal.Floats;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns each region's outlook from its source's weeks. A region's logarithms are a multiple of the {@link CommonCurve}
 * plus a departure, which has a level and a shape of its own. The multiple is under 1 where counts are so small that
 * log(count + 1) hardly moves.
 */
public final class SeasonLearner {
    /** Departures are noisy, and there are enough of them to show whether they return. */
    private static final SeasonalShapes.Prior DEPARTURES = new SeasonalShapes.Prior(4, 0.3, 0.1);

    /** The sum of the common curve's squares that a multiple of 1 is worth. */
    private static final double MULTIPLE_PRIOR = 20;

    /** The lag at which the anomalies' memory is measured, against that of one week, which has as little noise. */
    private static final int MEMORY_LAG = 8;

    private static final double USUAL_MEMORY_CORRELATION = 0.5;
    private static final double MIN_OWN_VARIANCE = 0.003;

    /** A region's last weeks without a report are projected, up to this many. */
    private static final int MAX_MISSING_WEEKS = 4;

    private final WeeklyPanel panel;
    private final int first;
    private final double[][] logs;
    private final Cycle cycle;
    private final CommonCurve common;
    private final double[] multiples;
    private final SeasonalShapes own;

    /** By region and phase, and by region and week. */
    private final double[][] usual;

    private final double[][] anomalies;

    private SeasonLearner(WeeklyPanel panel, int first) {
        this.panel = panel;
        this.first = first;
        int regions = panel.regions();
        logs = new double[regions][panel.weeks() - first];
        for (int week = first; week < panel.weeks(); week++) {
            double[] column = panel.logs(week);
            for (int region = 0; region < regions; region++) {
                logs[region][week - first] = column[region];
            }
        }
        cycle = Cycle.of(logs);
        double[] curve = commonCurve();
        common = new CommonCurve(curve, cycle);
        multiples = Rows.of(regions, region -> multiple(logs[region], curve));
        double[][] departures = new double[regions][];
        Arrays.setAll(departures, region -> Rows.minus(logs[region], multiples[region], curve));
        own = new SeasonalShapes(departures, cycle, common.weights, common.cyclesSeen, DEPARTURES);
        double[] recent = Rows.of(
                cycle.weeks, week -> Math.exp(-cycle.age(week) / CommonCurve.LEVEL_CYCLES) * common.likeness[week]);
        usual = new double[regions][];
        anomalies = new double[regions][];
        for (int region = 0; region < regions; region++) {
            double[] shape = own.shapes[region];
            double level = Rows.mean(cycle.without(departures[region], shape), recent);
            double multiple = multiples[region];
            usual[region] = Rows.of(cycle.phases, phase -> multiple * common.usual[phase] + level + shape[phase]);
            anomalies[region] = cycle.without(logs[region], usual[region]);
        }
    }

    /** The outlook of each region that has a report, by its place in the panel. */
    public static Map<Integer, SeasonalOutlook> outlooks(WeeklyPanel panel) {
        for (int week = 0; week < panel.weeks(); week++) {
            if (DoubleStream.of(panel.logs(week)).anyMatch(Double::isFinite)) {
                return new SeasonLearner(panel, week).outlooks();
            }
        }
        return Map.of();
    }

    /** Each region counts from its own mean, so that one that joins or leaves does not move the curve. */
    private double[] commonCurve() {
        double[] alike = Rows.of(cycle.weeks, week -> 1);
        double[] sums = new double[cycle.weeks];
        int[] counts = new int[cycle.weeks];
        for (double[] row : logs) {
            double mean = Rows.mean(row, alike);
            for (int week = 0; week < row.length; week++) {
                if (!Double.isNaN(row[week])) {
                    sums[week] += row[week] - mean;
                    counts[week]++;
                }
            }
        }
        return Rows.of(cycle.weeks, week -> sums[week] / counts[week]);
    }

    private static double multiple(double[] row, double[] curve) {
        double count = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        for (int week = 0; week < row.length; week++) {
            if (!Double.isNaN(row[week])) {
                count++;
                x += curve[week];
                y += row[week];
                xx += curve[week] * curve[week];
                xy += curve[week] * row[week];
            }
        }
        return Math.max(0, Math.min((xy - x * y / count + MULTIPLE_PRIOR) / (xx - x * x / count + MULTIPLE_PRIOR), 2));
    }

    private Map<Integer, SeasonalOutlook> outlooks() {
        double[][] noises = new double[logs.length][];
        Arrays.setAll(noises, this::noise);
        double[] ownVariances = Rows.of(logs.length, region -> ownVariance(region, noises[region][0]));
        double meanVariance =
                DoubleStream.of(ownVariances).filter(Double::isFinite).average().orElse(0);
        double widening = (common.cyclesSeen + 1) / Math.max(common.cyclesSeen - own.regularity, 0.5);
        double memory = memoryWeeks();
        SeasonStart start = new SeasonStart(common, panel.weekEnd(panel.weeks() - 1));
        Map<Integer, SeasonalOutlook> outlooks = new HashMap<>();
        for (int region = 0; region < logs.length; region++) {
            if (Double.isFinite(ownVariances[region])) {
                outlooks.put(
                        region,
                        outlook(
                                region,
                                start.of(usual[region], own.seasonal && logs.length > 1),
                                widening * (ownVariances[region] + meanVariance) / 2,
                                noises[region][1],
                                memory));
            }
        }
        return outlooks;
    }

    /** The variance of a week about its neighbours' mean, and that as a multiple of what counting alone gives. */
    private double[] noise(int region) {
        double[] row = anomalies[region];
        double[] levels = logs[region];
        double squares = 0;
        double counting = 0;
        double total = 0;
        for (int week = 1; week < row.length - 1; week++) {
            double bend = row[week] - (row[week - 1] + row[week + 1]) / 2;
            if (!Double.isNaN(bend)) {
                double weight = common.varianceWeights[week];
                squares += weight * bend * bend / 1.5;
                counting += weight
                        * SeasonalOutlook.countingVariance(
                                Math.exp(-(levels[week - 1] + levels[week] + levels[week + 1]) / 3));
                total += weight;
            }
        }
        return total > 0 ? new double[] {squares / total, squares / counting} : new double[] {0, 1};
    }

    /** What neither the common curve nor noise explains; NaN for a region without reports. */
    private double ownVariance(int region, double noise) {
        double[] rest = Rows.minus(anomalies[region], multiples[region], common.anomalies);
        return Math.max(
                Rows.mean(Rows.of(rest.length, week -> rest[week] * rest[week]), common.varianceWeights) - noise,
                MIN_OWN_VARIANCE);
    }

    private double memoryWeeks() {
        double far = new Rows.Pairs()
                .add(anomalies, MEMORY_LAG, common.varianceWeights)
                .correlation();
        double near = new Rows.Pairs().add(anomalies, 1, common.varianceWeights).correlation();
        // Within less than a year, anomalies from their own mean seem to fade faster than they do.
        double kept = cycle.weeks >= cycle.phases && near > 0
                ? Rows.orElse(far / near, USUAL_MEMORY_CORRELATION)
                : USUAL_MEMORY_CORRELATION;
        return (1 - MEMORY_LAG) / Math.log(Math.max(0.1, Math.min(kept, 0.9)));
    }

    private SeasonalOutlook outlook(
            int region, @Nullable LocalDate start, double ownVariance, double noise, double memory) {
        int last = panel.weeks() - 1;
        int missing = IntStream.rangeClosed(0, Math.min(MAX_MISSING_WEEKS, last))
                .filter(back -> panel.value(region, last - back) >= 0)
                .findFirst()
                .orElse(0);
        LocalDate end = panel.weekEnd(last - missing);
        long seasonWeeks = start == null ? 0 : ChronoUnit.WEEKS.between(start, end) + 1;
        int recent = (int) Math.min(Math.max(seasonWeeks, ExpectedCurve.HALF_YEAR), last - missing + 1L);
        double logUnit = Math.log(panel.unit(region));
        double multiple = multiples[region];
        return new SeasonalOutlook(
                end,
                (float) panel.unit(region),
                start,
                start == null
                        ? 0
                        : (int) Math.max(Math.round(ChronoUnit.DAYS.between(panel.weekEnd(first), start) / 365.25), 1),
                Floats.of(cycle.phases, phase -> logUnit + usual[region][Math.floorMod(phase - missing, cycle.phases)]),
                Floats.of(
                        cycle.phases,
                        phase -> ownVariance
                                + multiple * multiple * common.variances[Math.floorMod(phase - missing, cycle.phases)]),
                (float) common.regularity,
                (float) (multiple * common.trend),
                (float) (multiple * multiple * common.drift),
                (float) noise,
                (float) memory,
                (float) (multiple * common.lastYear),
                (float) (logUnit
                        + DoubleStream.of(logs[region])
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0)),
                Float.MAX_VALUE,
                Floats.of(recent, week -> Rows.orElse(panel.value(region, last - missing - recent + 1 + week), -1)));
    }
}
