package io.epistream.model.projection.internal;

import io.epistream.model.forecast.QuantileForecast;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Whole ways in which the weeks to come may go. Each week has the distribution that its {@link ExpectedCurve} gives it.
 * That variance is shared among four causes, which tie the weeks together: the season's timing, the level over years,
 * waves, and the noise of a week's report.
 */
public final class ExpectedPaths {
    static final int PATHS = 128;

    /** The standard deviation of a season's timing, in weeks, and the most of a week's variance that it explains. */
    private static final double TIMING_SD = 4;

    private static final double MAX_TIMING_SHARE = 0.8;

    /** The level's share of what timing, noise and its own drift leave. */
    private static final double LEVEL_SHARE = 0.3;

    /** Reports fall short more often than they overshoot, so only this share of their noise is left to make a peak. */
    private static final double NOISE_SHARE = 0.5;

    private static final double MAX_NOISE_SHARE = 0.7;

    final ExpectedCurve curve;

    /** By week and path. */
    final float[][] values;

    private ExpectedPaths(ExpectedCurve curve, float[][] values) {
        this.curve = curve;
        this.values = values;
    }

    /** The paths of what will be reported. */
    public static ExpectedPaths of(ExpectedCurve curve) {
        return of(curve, ExpectedCurve.WEEKS, true);
    }

    /** The first weeks of the paths, with the reports' noise or without. */
    static ExpectedPaths of(ExpectedCurve curve, int weeks, boolean noisy) {
        double[][] waves = PathNoise.waves(curve.outlook.memoryWeeks());
        float[][] values = new float[weeks][];
        // Each step is a short loop of its own over all the paths, which the compiler turns into vector instructions.
        double[] row = new double[PATHS];
        for (int week = 0; week < weeks; week++) {
            normals(curve, week, waves[week], noisy, row);
            toDeviations(curve, week, row);
            values[week] = toValues(curve, week, row);
        }
        return new ExpectedPaths(curve, values);
    }

    /** Fills a row with each path's standard normal number for a week. */
    private static void normals(ExpectedCurve curve, int week, double[] waves, boolean noisy, double[] row) {
        double below = curve.below[week];
        double above = curve.above[week];
        double variance = Math.max((below * below + above * above) / 2, 1e-12);
        double slope =
                (curve.medians[Math.min(week + 1, ExpectedCurve.WEEKS - 1)] - curve.medians[Math.max(week - 1, 0)]) / 2;
        double noise = Math.min(NOISE_SHARE * curve.noises[week] / variance, MAX_NOISE_SHARE);
        double timing = Math.min(
                curve.released[week] * slope * slope * TIMING_SD * TIMING_SD / variance,
                MAX_TIMING_SHARE * (1 - noise));
        double byNoise = noisy ? Math.sqrt(noise) : 0;
        double byTiming = Math.copySign(Math.sqrt(timing), slope);
        double rest = 1 - noise - timing;
        double drift = Math.min(
                curve.released[week] * curve.outlook.drift() * week / Cycle.WEEKS_PER_YEAR / variance, rest / 2);
        double byLevel = Math.sqrt(drift + (rest - drift) * LEVEL_SHARE);
        double byWaves = Math.sqrt((rest - drift) * (1 - LEVEL_SHARE));
        double[] noises = PathNoise.WEEKLY[week];
        double[] timings = PathNoise.TIMING[week];
        double[] levels = PathNoise.LEVEL[week];
        for (int path = 0; path < row.length; path++) {
            row[path] =
                    byNoise * noises[path] + byTiming * timings[path] + byLevel * levels[path] + byWaves * waves[path];
        }
    }

    /** From normal numbers to distances from the week's median logarithm, which has one scale below it and one above. */
    private static void toDeviations(ExpectedCurve curve, int week, double[] row) {
        double mean = (curve.above[week] + curve.below[week]) / 2;
        double skew = (curve.above[week] - curve.below[week]) / 2;
        for (int path = 0; path < row.length; path++) {
            row[path] = mean * row[path] + skew * Math.abs(row[path]);
        }
        double headroom = curve.headroom(week);
        for (int path = 0; headroom < Double.POSITIVE_INFINITY && path < row.length; path++) {
            row[path] = ExpectedCurve.slowed(row[path], headroom);
        }
    }

    /** It takes e^x as the 64th power of a series in x/64, which is within 0.1% up to |x| = 8. Math.exp does not vectorise. */
    private static float[] toValues(ExpectedCurve curve, int week, double[] row) {
        for (int path = 0; path < row.length; path++) {
            double x = row[path];
            double power = 1 + x * (1.0 / 64 + x * (1.0 / 8192 + x * (1.0 / 1_572_864)));
            row[path] = power * power;
        }
        for (int path = 0; path < row.length; path++) {
            double fourth = row[path] * row[path];
            double eighth = fourth * fourth;
            double sixteenth = eighth * eighth;
            row[path] = sixteenth * sixteenth;
        }
        double median = Math.exp(curve.medians[week]);
        double offset = curve.offset;
        for (int path = 0; path < row.length; path++) {
            double value = median * row[path] * row[path] - offset;
            row[path] = (value + Math.abs(value)) * 0.5;
        }
        double most = curve.most(week);
        float[] values = new float[PATHS];
        for (int path = 0; path < values.length; path++) {
            values[path] = (float) (row[path] > most ? most : row[path]);
        }
        return values;
    }

    /** These paths with each value multiplied by its own factor, given by path and week. */
    ExpectedPaths times(List<double[]> factors) {
        float[][] changed = new float[values.length][PATHS];
        for (int week = 0; week < values.length; week++) {
            for (int path = 0; path < PATHS; path++) {
                changed[week][path] = (float) Math.min(
                        values[week][path] * factors.get(path)[week],
                        curve.target().series().highest());
            }
        }
        return new ExpectedPaths(curve, changed);
    }

    /** This season (0) or the next (1). */
    public Season season(int later) {
        return new Season(this, curve.seasonStart(later), curve.seasonStart(later + 1));
    }

    /** Each path's sum over the weeks to come from one until before another. */
    double[] sums(int from, int until) {
        double[] sums = new double[PATHS];
        for (int week = Math.max(from, 0); week < Math.min(until, values.length); week++) {
            float[] row = values[week];
            for (int path = 0; path < PATHS; path++) {
                sums[path] += row[path];
            }
        }
        return sums;
    }

    /** How much less than these paths others hold in the weeks that end between two dates, at the forecasts' levels. */
    public List<Double> averted(ExpectedPaths changed, LocalDate first, LocalDate last) {
        int from = curve.week(first);
        int until = curve.week(last.plusDays(1));
        return quantiles(Rows.minus(sums(from, until), 1, changed.sums(from, until)));
    }

    /**
     * A week's quantile in paths that were made from these by a change. It is the curve's own, moved as the paths' is,
     * so that it has no sampling error where nothing changed.
     */
    public double quantile(ExpectedPaths changed, int week, double level, double normal) {
        double exact = curve.quantile(week, normal);
        if (week < 0 || week >= values.length) {
            return exact;
        }
        double before = sampled(week, level);
        double moved =
                exact + (exact + curve.offset) * (changed.sampled(week, level) - before) / (before + curve.offset);
        return Math.max(0, Math.min(moved, curve.target().series().highest()));
    }

    private double sampled(int week, double level) {
        float[] sorted = values[week].clone();
        Arrays.sort(sorted);
        return sorted[(int) (level * PATHS)];
    }

    /** One value of each path, at the forecasts' levels: whole people, or else the digits that a float has. */
    List<Double> quantiles(double[] byPath) {
        double[] sorted = byPath.clone();
        Arrays.sort(sorted);
        boolean whole = curve.target().series().countsPeople();
        List<Double> quantiles = new ArrayList<>();
        for (double level : QuantileForecast.LEVELS) {
            double value = sorted[(int) (level * PATHS)];
            quantiles.add(
                    whole
                            ? Math.rint(value) + 0.0
                            : BigDecimal.valueOf(value)
                                    .round(new MathContext(6))
                                    .doubleValue());
        }
        return quantiles;
    }
}
