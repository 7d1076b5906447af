package io.epistream.model.forecast.internal.pooling;

import static io.epistream.model.forecast.internal.pooling.PooledRegression.HORIZONS;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What followed the same week of earlier years, in logarithms and by weeks ahead. All zero in a source's first year. */
final class EarlierYears {
    static final double WEEKS_PER_YEAR = 365.25 / 7;

    private static final int MAX_YEARS = 5;

    /** A year's weight, as a share of the next year's. */
    private static final double YEAR_KEPT = 0.8;

    /** The weight of "no pattern", against which one year counts for less than several that agree. */
    private static final double NO_PATTERN = 0.4;

    /** Seasons do not keep to the week, so each is averaged with this many on either side. */
    private static final int SMOOTHING = 2;

    /** The share of the weeks that must have been reported for a year to count. */
    private static final double MIN_MEASURED = 0.7;

    /** The common growth from that week on. */
    final double[] commonGrowth = new double[HORIZONS];

    /** How far the regions' levels then were above today's, on average. */
    final double[] levelGap = new double[HORIZONS];

    /** By region, its growth beyond the common growth. */
    final double[][] ownGrowth;

    EarlierYears(LevelHistory history, int week, SourceTrend today, int regions) {
        ownGrowth = new double[regions][HORIZONS];
        int[] sameWeeks = IntStream.rangeClosed(1, MAX_YEARS)
                .map(years -> week - (int) Math.round(years * WEEKS_PER_YEAR))
                .filter(then -> then > SMOOTHING && measured(history, then))
                .toArray();
        double[] weights = IntStream.of(sameWeeks)
                .mapToDouble(then -> Math.pow(YEAR_KEPT, (week - then) / WEEKS_PER_YEAR))
                .toArray();
        double total = NO_PATTERN;
        for (double weight : weights) {
            total += weight;
        }
        for (int year = 0; year < sameWeeks.length; year++) {
            add(history, sameWeeks[year], weights[year] / total, today);
        }
    }

    private static boolean measured(LevelHistory history, int then) {
        long weeks = IntStream.rangeClosed(then - SMOOTHING, then + HORIZONS + SMOOTHING)
                .filter(history::measured)
                .count();
        return weeks >= MIN_MEASURED * (HORIZONS + 2 * SMOOTHING + 1);
    }

    private void add(LevelHistory history, int then, double weight, SourceTrend today) {
        double[] common = new double[HORIZONS];
        for (int ahead = 0; ahead < HORIZONS; ahead++) {
            common[ahead] =
                    smoothed(history::common, then + ahead + 1, SMOOTHING) - smoothed(history::common, then, SMOOTHING);
            commonGrowth[ahead] += weight * common[ahead];
        }
        double[] gaps = new double[HORIZONS];
        int compared = 0;
        for (int i = 0; i < ownGrowth.length; i++) {
            int region = i;
            IntToDoubleFunction levels = week -> history.level(region, week);
            double start = smoothed(levels, then, SMOOTHING);
            if (Double.isNaN(start)) {
                continue;
            }
            RegionTrend now = today.region(region);
            compared += now.reported() ? 1 : 0;
            for (int ahead = 0; ahead < HORIZONS; ahead++) {
                double later = smoothed(levels, then + ahead + 1, SMOOTHING);
                ownGrowth[region][ahead] += weight * (later - start - common[ahead]);
                gaps[ahead] += now.reported() ? later - now.level() : 0;
            }
        }
        for (int ahead = 0; compared > 0 && ahead < HORIZONS; ahead++) {
            levelGap[ahead] += weight * gaps[ahead] / compared;
        }
    }

    /** A triangular mean over the weeks within {@code reach} of one. */
    static double smoothed(IntToDoubleFunction series, int week, int reach) {
        double sum = 0;
        for (int offset = -reach; offset <= reach; offset++) {
            sum += (reach + 1 - Math.abs(offset)) * series.applyAsDouble(week + offset);
        }
        return sum / ((reach + 1) * (reach + 1));
    }
}
