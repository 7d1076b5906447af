package io.epistream.cli.submission.internal;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.projection.internal.PathRanks;
import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.model.series.internal.Series;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** Values that follow a forecast's quantiles. */
final class Draws {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final double[] SCORES = QuantileForecast.LEVELS.stream()
            .mapToDouble(NORMAL::inverseCumulativeProbability)
            .toArray();

    private Draws() {}

    /** Values at evenly spaced levels, lowest first. Between and beyond the quantiles they are straight in the normal score. */
    static double[] evenly(QuantileForecast week, int count) {
        Series series = week.target().series();
        List<Double> quantiles = week.values();
        double[] values = new double[count];
        for (int i = 0, below = 0; i < count; i++) {
            double score = NORMAL.inverseCumulativeProbability((i + 0.5) / count);
            while (below < SCORES.length - 2 && SCORES[below + 1] < score) {
                below++;
            }
            double slope = (quantiles.get(below + 1) - quantiles.get(below)) / (SCORES[below + 1] - SCORES[below]);
            double value =
                    Math.max(0, Math.min(quantiles.get(below) + slope * (score - SCORES[below]), series.highest()));
            values[i] = Math.rint(value * series.scale()) / series.scale();
        }
        return values;
    }

    /**
     * Trajectories, by week and then by number. Each week's values are {@link #evenly} spaced, and are dealt out in the order
     * of the expected projection's paths, so that an error in one week carries into the next.
     */
    static double[][] trajectories(List<QuantileForecast> weeks, SeasonalOutlook outlook, int count) {
        List<List<Integer>> orders = PathRanks.of(outlook, weeks, count);
        double[][] values = new double[weeks.size()][count];
        for (int week = 0; week < values.length; week++) {

            double[] sorted = evenly(weeks.get(week), count);
            for (int rank = 0; rank < count; rank++) {
                values[week][orders.get(week).get(rank)] = sorted[rank];
            }
        }
        return values;
    }
}
