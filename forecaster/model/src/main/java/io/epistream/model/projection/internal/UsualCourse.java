package io.epistream.model.projection.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** The usual logarithms of the weeks to come, moved earlier or later as far as this season seems to run so. */
final class UsualCourse {
    /** The shifts that are tried, in weeks, and how far one season's timing differs from another's. */
    private static final int MAX_SHIFT = 12;

    private static final int SHIFT_STEP = 2;
    private static final double SHIFT_SD = 6;

    /** How far its level differs, and its shape over the weeks compared, in logarithms. */
    private static final double LEVEL_SD = 0.8;

    private static final double SHAPE_SD = 0.2;

    /** The weeks that are compared, ending with the last one forecast. */
    private static final int COMPARED = 8;

    /** The time constant of a lead or a lag, in weeks. */
    private static final double TIMING_WEEKS = 40;

    /** The share of the last year's level that lasts into the next, and then fades over a year. */
    private static final double LAST_YEAR_KEPT = 0.6;

    private static final int MARGIN = MAX_SHIFT + COMPARED;

    private UsualCourse() {}

    /**
     * One logarithm for each of {@link ExpectedCurve#WEEKS}.
     *
     * @param known the logarithm of each week up to {@code last}; NaN where there is none
     */
    static double[] of(SeasonalOutlook outlook, IntToDoubleFunction known, int last) {
        List<Float> cycle = outlook.usual();
        double[] usual =
                Rows.of(ExpectedCurve.WEEKS + 2 * MARGIN, at -> cycle.get(Cycle.phase(at - MARGIN, cycle.size())));
        double[] seen = Rows.of(COMPARED, back -> known.applyAsDouble(last - back));
        double shapeVariance = SHAPE_SD * SHAPE_SD
                + outlook.noise() * SeasonalOutlook.countingVariance(outlook.offset() * Math.exp(-seen[0])) / 2;
        int shifts = 2 * MAX_SHIFT / SHIFT_STEP + 1;
        double[] prior = Rows.of(shifts, i -> Math.exp(-Math.pow(shift(i) / SHIFT_SD, 2) / 2));
        double[] posterior =
                Rows.of(shifts, i -> prior[i] * likeness(seen, usual, MARGIN + last + shift(i), shapeVariance));
        double priors = DoubleStream.of(prior).sum();
        double posteriors = DoubleStream.of(posterior).sum();
        // The usual curve is a mean over timings already, so only the change in their weights is applied.
        double[] changes = Rows.of(shifts, i -> posterior[i] / posteriors - prior[i] / priors);
        return Rows.of(ExpectedCurve.WEEKS, week -> {
            double moved = 0;
            for (int i = 0; i < shifts; i++) {
                moved += changes[i] * usual[MARGIN + week + shift(i)];
            }
            // The usual level is that of about a year ago.
            return usual[MARGIN + week]
                    + outlook.trend() * (1 + week / Cycle.WEEKS_PER_YEAR)
                    + LAST_YEAR_KEPT * outlook.lastYear() * Math.exp(-week / Cycle.WEEKS_PER_YEAR)
                    + moved * Math.exp(-Math.max(week - last, 0) / TIMING_WEEKS);
        });
    }

    private static int shift(int index) {
        return index * SHIFT_STEP - MAX_SHIFT;
    }

    /** Heavy-tailed, since no season is much like the usual one. */
    private static double likeness(double[] seen, double[] usual, int last, double shapeVariance) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int back = 0; back < seen.length; back++) {
            double gap = seen[back] - usual[last - back];
            if (!Double.isNaN(gap)) {
                sum += gap;
                squares += gap * gap;
                count++;
            }
        }
        double level = sum / count;
        double misfit = level * level / (LEVEL_SD * LEVEL_SD) + (squares / count - level * level) / shapeVariance;
        return Math.pow(1 + misfit / 4, -3);
    }
}
