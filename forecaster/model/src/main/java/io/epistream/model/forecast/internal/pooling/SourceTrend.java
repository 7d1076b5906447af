package io.epistream.model.forecast.internal.pooling;

import io.epistream.model.series.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All the regions of a source after one week's reports, and what they have in common. */
final class SourceTrend {
    /** The weeks of common growth that are remembered. */
    private static final int LAGS = 4;

    /** The variance of a large region's weekly growth around the common growth. */
    private static final double REGIONAL_VARIANCE = 0.02;

    /** Huber's constant, in standard deviations. */
    private static final double MAX_PULL = 1.5;

    /** The share of the common growth that is expected to last a week, and the variance of its weekly steps. */
    private static final double GROWTH_KEPT = 0.7;

    private static final double STEP_VARIANCE = 0.04;

    /** The largest step of the common growth that one region alone can bring about. */
    private static final double MAX_STEP = 0.3;

    /** A weekly growth in logarithms beyond which more says little: such steps are mostly changes in reporting. */
    private static final double GROWTH_LIMIT = 0.4;

    private final RegionTrend[] regions;
    private final double[] growth;
    private final boolean measured;
    private final int reported;
    private final double relativeLevel;
    private final double shareOfHigh;
    private final double burden;

    private SourceTrend(RegionTrend[] regions, double[] growth, boolean measured, @Nullable SourceTrend before) {
        this.regions = regions;
        this.growth = growth;
        this.measured = measured;
        reported = (int) Arrays.stream(regions).filter(RegionTrend::reported).count();
        double levels = 0;
        double shares = 0;
        double burdens = 0;
        for (RegionTrend region : regions) {
            if (region.reported()) {

                levels += region.relativeLevel();
                shares += region.shareOfHigh();
                burdens += region.burden();
            }
        }
        if (reported == 0 && before != null) {
            relativeLevel = before.relativeLevel;
            shareOfHigh = before.shareOfHigh;
            burden = before.burden;
        } else {
            relativeLevel = levels / Math.max(reported, 1);
            shareOfHigh = shares / Math.max(reported, 1);
            burden = burdens / Math.max(reported, 1);
        }
    }

    static SourceTrend unseen(int size) {
        RegionTrend[] regions = new RegionTrend[size];
        Arrays.fill(regions, RegionTrend.UNSEEN);
        return new SourceTrend(regions, new double[LAGS], false, null);
    }

    /** The source a week later, given each region's log(1 + count). */
    SourceTrend next(double[] reports, boolean newest) {
        double common = commonGrowth(reports);
        double[] lags = new double[LAGS];
        lags[0] = Double.isNaN(common) ? GROWTH_KEPT * growth[0] : common;
        System.arraycopy(growth, 0, lags, 1, LAGS - 1);
        RegionTrend[] next = new RegionTrend[regions.length];
        Arrays.setAll(next, region -> regions[region].next(reports[region], lags[0], newest));
        return new SourceTrend(next, lags, !Double.isNaN(common), this);
    }

    /** A robust mean of the regions' growth, each weighted by its precision; NaN if none has two reports in a row. */
    private double commonGrowth(double[] reports) {
        int[] known = IntStream.range(0, regions.length)
                .filter(region -> !Double.isNaN(reports[region] - regions[region].report()))
                .toArray();
        if (known.length == 0) {
            return Double.NaN;
        }
        double[] steps = new double[known.length];
        double[] weights = new double[known.length];
        for (int i = 0; i < known.length; i++) {
            RegionTrend before = regions[known[i]];
            double report = reports[known[i]];
            steps[i] = report - before.report();
            weights[i] =
                    1 / (REGIONAL_VARIANCE + before.dispersion() * (Math.exp(-report) + Math.exp(-before.report())));
        }
        double mean = Vectors.median(steps.clone());
        for (int pass = 0; pass < 2; pass++) {
            double sum = 0;
            double total = 0;
            for (int i = 0; i < steps.length; i++) {
                double weight = weights[i] / Math.max(1, Math.abs(steps[i] - mean) * Math.sqrt(weights[i]) / MAX_PULL);
                sum += weight * steps[i];
                total += weight;
            }
            mean = sum / total;
        }
        return shrunk(mean, weights);
    }

    /** Few regions, or small counts, move the common growth only part of the way from where it was heading. */
    private double shrunk(double mean, double[] weights) {
        double expected = GROWTH_KEPT * growth[0];
        double noise = Math.max(1 / Arrays.stream(weights).sum() - REGIONAL_VARIANCE / weights.length, 0);
        double step = STEP_VARIANCE / (STEP_VARIANCE + noise) * (mean - expected);
        double limit = MAX_STEP * Math.sqrt(weights.length);
        return expected + Math.max(-limit, Math.min(step, limit));
    }

    /** A weekly growth, nearly unchanged while it is small, and never beyond the limit. */
    static double saturated(double growth) {
        double ratio = growth / GROWTH_LIMIT;
        return Math.abs(ratio) >= 3
                ? Math.copySign(GROWTH_LIMIT, growth)
                : growth * (27 + ratio * ratio) / (27 + 9 * ratio * ratio); // Padé approximant of tanh
    }

    RegionTrend region(int region) {
        return regions[region];
    }

    /** The common growth of log(1 + count) in the week that lies some weeks back. */
    double growth(int lag) {
        return growth[lag];
    }

    /** The regions that reported this week. */
    int reported() {
        return reported;
    }

    /** Whether this week's common growth comes from reports. */
    boolean measured() {
        return measured;
    }

    /** This and the next two are means over the regions that reported. */
    double relativeLevel() {
        return relativeLevel;
    }

    double shareOfHigh() {
        return shareOfHigh;
    }

    double burden() {
        return burden;
    }
}
