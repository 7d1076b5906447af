package io.epistream.model.forecast.internal.peak;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The earlier seasons, each also some weeks earlier and later, weighted by their likeness to this season's last weeks. */
final class SeasonTemplates {
    private static final double WEEKS_PER_YEAR = 365.25 / 7;

    /** An earlier season needs this many reports. */
    private static final int MIN_WEEKS = 26;

    /** How far a season's timing differs from another's, in weeks. */
    private static final int MAX_SHIFT = 12;

    private static final double SHIFT_SD = 4.5;

    /** How far its level differs, and its shape over the weeks compared, in logarithms. */
    private static final double LEVEL_SD = 0.8;

    private static final double SHAPE_SD = 0.2;

    /** The weeks that are compared, ending with the last one forecast. */
    private static final int COMPARED = 8;

    /** A season's weight, as a share of the next one's. */
    private static final double YEAR_KEPT = 0.8;

    private final double[] earlier;
    private final List<Integer> starts = new ArrayList<>();
    private final List<Double> cumulativeWeights = new ArrayList<>();
    private double totalWeight;

    /**
     * Weighs the templates.
     *
     * @param before the logarithms of the weeks before this season, NaN where unknown
     * @param season those of its own weeks, reported and then forecast
     */
    SeasonTemplates(List<Float> before, double[] season) {
        earlier = withoutGaps(before);
        for (int years = 1; (years - 1) * WEEKS_PER_YEAR < earlier.length; years++) {
            int start = earlier.length - (int) Math.round(years * WEEKS_PER_YEAR);
            long reports = IntStream.range(Math.max(start, 0), start + (int) WEEKS_PER_YEAR)
                    .filter(week -> !before.get(week).isNaN())
                    .count();
            for (int shift = -MAX_SHIFT; reports >= MIN_WEEKS && shift <= MAX_SHIFT; shift++) {
                double timing = shift / SHIFT_SD;
                totalWeight +=
                        Math.pow(YEAR_KEPT, years) * Math.exp(-timing * timing / 2) * likeness(start - shift, season);
                starts.add(start - shift);
                cumulativeWeights.add(totalWeight);
            }
        }
    }

    /** Heavy-tailed, since no season is much like any earlier one. */
    private double likeness(int start, double[] season) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int week = Math.max(season.length - COMPARED, 0); week < season.length; week++) {
            double gap = season[week] - at(start, week);
            if (!Double.isNaN(gap)) {
                sum += gap;
                squares += gap * gap;
                count++;
            }
        }
        double level = sum / count;
        double misfit =
                level * level / (LEVEL_SD * LEVEL_SD) + (squares / count - level * level) / (SHAPE_SD * SHAPE_SD);
        return Math.pow(1 + misfit / 4, -3);
    }

    /** Draws straight lines across the weeks without a report. */
    private static double[] withoutGaps(List<Float> values) {
        double[] filled = new double[values.size()];
        int known = -1;
        for (int week = 0; week < filled.length; week++) {
            double value = values.get(week);
            if (Double.isNaN(value)) {
                filled[week] = known < 0 ? 0 : filled[known];
                continue;
            }
            double from = known < 0 ? value : filled[known];
            for (int gap = known + 1; gap <= week; gap++) {
                filled[gap] = from + (value - from) * (gap - known) / (week - known);
            }
            known = week;
        }
        return filled;
    }

    boolean isEmpty() {
        return !(totalWeight > 0);
    }

    /** The template at a share, from 0 to 1, of the total weight. */
    int pick(double share) {
        int index = 0;
        while (index < starts.size() - 1 && cumulativeWeights.get(index) < share * totalWeight) {
            index++;
        }
        return starts.get(index);
    }

    /** A template's logarithm in a week of the season. */
    double at(int template, int week) {
        return earlier[Math.max(0, Math.min(template + week, earlier.length - 1))];
    }
}
