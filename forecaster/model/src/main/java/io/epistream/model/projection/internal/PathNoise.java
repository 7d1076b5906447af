package io.epistream.model.projection.internal;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;

/** Standard normal numbers by week and path. All regions share them, so they cost nothing and a replay repeats them. */
final class PathNoise {
    /** For a week's own report, for a season's timing, and for the level over years. */
    static final double[][] WEEKLY = normals(0, 0, false);

    static final double[][] TIMING = normals(1, 40, false);
    static final double[][] LEVEL = normals(2, 80, false);

    private static final Map<Long, double[][]> WAVES = new ConcurrentHashMap<>();

    private PathNoise() {}

    /** For waves, which are smooth, in a source whose anomalies have this time constant. */
    static double[][] waves(double memoryWeeks) {
        return WAVES.computeIfAbsent(Math.round(memoryWeeks / 2), half -> normals(3, half / Math.sqrt(3), true));
    }

    /** A stationary autoregression, or if smooth that filtered once more (Matérn 3/2). Paths come in opposite pairs. */
    private static double[][] normals(long seed, double weeks, boolean smooth) {
        Random random = new Random(seed);
        double kept = Math.exp(-1 / weeks);
        int pairs = ExpectedPaths.PATHS / 2;
        double[] rough = Rows.of(pairs, path -> random.nextGaussian());
        double[] filtered = Rows.of(pairs, path -> (rough[path] + random.nextGaussian()) / 2);
        double[] chosen = smooth ? filtered : rough;
        double[][] normals = new double[ExpectedCurve.WEEKS][ExpectedPaths.PATHS];
        for (double[] week : normals) {
            double squares = 0;
            for (int path = 0; path < pairs; path++) {
                rough[path] = kept * rough[path] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
                filtered[path] = kept * filtered[path] + (1 - kept) * rough[path];
                squares += chosen[path] * chosen[path];
            }
            for (int path = 0; path < pairs; path++) {
                week[path] = chosen[path] / Math.sqrt(squares / pairs);
                week[pairs + path] = -week[path];
            }
        }
        return normals;
    }
}
