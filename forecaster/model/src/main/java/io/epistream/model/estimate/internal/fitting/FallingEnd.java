package io.epistream.model.estimate.internal.fitting;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Changes;
import java.util.Arrays;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Notices a series whose end falls faster than an epidemic can, even with no new infection. Its last reports are then
 * incomplete, although nobody has said so.
 */
public final class FallingEnd {
    /** In standard deviations: how far the fall must exceed the fastest possible. */
    private static final double EVIDENCE = 2.5;

    private static final int MAX_LEFT_OUT = 14;

    /** The rows whose scatter stands for the noise. */
    private static final int REFERENCE_ROWS = 12;

    private FallingEnd() {}

    /**
     * The days to leave out at the end; 0 if it is plausible.
     *
     * @param fastestDecline per day
     */
    public static int days(Changes changes, Cadence cadence, double fastestDecline) {
        return switch (cadence) {
            case DAILY -> daily(changes, fastestDecline);
            case WEEKLY -> weekly(changes, fastestDecline);
            default -> 0;
        };
    }

    /** Days are set against the same weekdays a week before, which takes the weekday pattern out. */
    private static int daily(Changes changes, double fastestDecline) {
        int last = changes.lastDay();
        // Zeros and single short days are days without a report, which are judged elsewhere.
        if (last < 14 + REFERENCE_ROWS || !(changes.on(last - 1) > 0 && changes.on(last - 2) > 0)) {
            return 0;
        }
        double[] reference = new double[REFERENCE_ROWS + 1];
        Arrays.setAll(reference, i -> weeklyGrowth(changes, last - 7 - i, 1));
        double noise = noise(reference);
        double usual = new Median().evaluate(reference);
        if (!(weeklyGrowth(changes, last - 1, 1) < usual - 2 * noise)) {
            return 0;
        }
        for (int days = 2; days <= 3; days++) {
            // A spike a week ago would look like a fall now, so the week before that must show it too.
            double fall = weeklyGrowth(changes, last - days, days) - weeklyGrowth(changes, last, days);
            fall += Math.min(weeklyGrowth(changes, last - 7 - days, days) - weeklyGrowth(changes, last - 7, days), 0);
            double variance = 2 * noise * noise / days + 1 / (changes.rises(last - days + 1, last) + 1);
            if (fall > days * fastestDecline + EVIDENCE * Math.sqrt(variance)) {
                int low = 2;
                while (low < 7 && weeklyGrowth(changes, last - low, 1) < usual - Math.max(noise, 0.1)) {
                    low++;
                }
                // A delay has a tail, so days that no longer look low are still short.
                return Math.min(2 * low, MAX_LEFT_OUT);
            }
        }
        return 0;
    }

    private static int weekly(Changes changes, double fastestDecline) {
        int last = changes.lastDay();
        if (last < 7 * 8 || !(changes.on(last) > 0)) {
            return 0;
        }
        double[] reference = new double[6];
        Arrays.setAll(reference, i -> weeklyGrowth(changes, last - 7 * (i + 1), 1));
        double noise = Math.sqrt(Math.pow(noise(reference), 2) + 1 / changes.on(last));
        // After a spike the return to normal is no fall, so the week is set against the lower of the two before.
        double fall = -weeklyGrowth(changes, last, 1) - Math.max(reference[0], 0);
        // A fall that did not show in the week before can have lasted only about half of this one.
        double fastest = Math.min(7 * fastestDecline, 3.5 * fastestDecline + Math.max(-reference[0], 0));
        return fall > fastest + EVIDENCE * noise ? 7 : 0;
    }

    /** log(the rows of the days up to {@code last} / those of a week before); NaN if any is unknown or negative. */
    private static double weeklyGrowth(Changes changes, int last, int days) {
        double now = 0.5;
        double before = 0.5;
        for (int day = last - days + 1; day <= last; day++) {
            now += changes.on(day) >= 0 ? changes.on(day) : Double.NaN;
            before += changes.on(day - 7) >= 0 ? changes.on(day - 7) : Double.NaN;
        }
        return Math.log(now / before);
    }

    /** The standard deviation of a series about its own slow course, from the median step. */
    private static double noise(double[] series) {
        double[] steps = new double[series.length - 1];
        Arrays.setAll(steps, i -> Math.abs(series[i] - series[i + 1]));
        return 1.05 * new Median().evaluate(steps);
    }
}
