package io.epistream.model.series.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The share of hospitals, doctors or people that a series' counts cover. Counts are divided by it. */
public final class Coverage {
    /** A count from fewer says too little about the rest. */
    private static final double MIN_SHARE = 0.1;

    private Coverage() {}

    /** A rate has its own denominator, and deaths seldom come from those who report cases. */
    public static boolean appliesTo(Series series) {
        return series.canBeFitted() && series.countsPeople();
    }

    /**
     * What each row is divided by, beyond its nowcast; NaN for a row to be left out. A row without a share has the
     * nearest earlier one. Those who are only late are in the nowcast already, so a share is raised by that, up to the
     * share of the row before.
     *
     * @param stated from 0 to 1, oldest first; NaN where there is none
     * @param known by row, the share of its final count that the nowcast takes to be known
     */
    public static double[] shares(double[] stated, IntToDoubleFunction known) {
        double[] shares = new double[stated.length];
        double last = Arrays.stream(stated)
                .filter(share -> share >= MIN_SHARE)
                .findFirst()
                .orElse(1);
        for (int row = 0; row < shares.length; row++) {
            if (stated[row] >= MIN_SHARE) {
                double eventually = stated[row] / known.applyAsDouble(row);
                last = eventually > stated[row] ? Math.max(stated[row], Math.min(eventually, last)) : stated[row];
            }
            shares[row] = stated[row] < MIN_SHARE ? Double.NaN : last;
        }
        return shares;
    }
}
