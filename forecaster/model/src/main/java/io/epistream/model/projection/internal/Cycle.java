package io.epistream.model.projection.internal;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places a source's past weeks in its cycle of one or two years. Phase 0 is that of the week after the last. */
final class Cycle {
    static final double WEEKS_PER_YEAR = 365.25 / 7;
    static final int PHASES_PER_YEAR = 52;

    /** A two-yearly cycle must have been seen to repeat for this long, and to halve the squared differences. */
    private static final double MIN_TWO_YEARLY_WEEKS = 3.5 * WEEKS_PER_YEAR;

    private static final double TWO_YEARLY_RATIO = 0.5;

    final int weeks;
    final int phases;

    /** In weeks. */
    final double length;

    private final int[] phaseOfWeek;

    private Cycle(int weeks, int years) {
        this.weeks = weeks;
        phases = years * PHASES_PER_YEAR;
        length = years * WEEKS_PER_YEAR;
        phaseOfWeek = IntStream.range(0, weeks)
                .map(week -> phase(week - weeks, phases))
                .toArray();
    }

    /** Two years where the regions are much more like themselves two years before than one year before. */
    static Cycle of(double[][] logs) {
        int weeks = logs[0].length;
        if (weeks < MIN_TWO_YEARLY_WEEKS) {
            return new Cycle(weeks, 1);
        }
        double[][] quarters =
                Stream.of(logs).map(row -> Rows.runningMean(row, 13)).toArray(double[][]::new);
        double[] alike = Rows.of(weeks, week -> 1);
        double oneYear = new Rows.Pairs().add(quarters, PHASES_PER_YEAR, alike).meanSquaredDifference();
        double twoYears =
                new Rows.Pairs().add(quarters, 2 * PHASES_PER_YEAR, alike).meanSquaredDifference();
        return new Cycle(weeks, twoYears < TWO_YEARLY_RATIO * oneYear ? 2 : 1);
    }

    /** The phase of a week, counted from 0 for the one after the last. */
    static int phase(int ahead, int phases) {
        return Math.floorMod((int) Math.floor((ahead + 0.5) * PHASES_PER_YEAR / WEEKS_PER_YEAR), phases);
    }

    /** In cycles before the last week. */
    double age(int week) {
        return (weeks - 1 - week) / length;
    }

    /** The weeks in a number of cycles. */
    int lag(int cycles) {
        return (int) Math.round(cycles * length);
    }

    /** A row less a value for each phase. */
    double[] without(double[] row, double[] byPhase) {
        return Rows.of(weeks, week -> row[week] - byPhase[phaseOfWeek[week]]);
    }

    /** The weights of a Gaussian smoother around the cycle, twice over. None is 0, so that it bridges any gap. */
    double[] kernel(double sdWeeks) {
        return Rows.of(2 * phases, step -> {
            double distance = Math.min(step % phases, phases - step % phases) / sdWeeks;
            return Math.exp(-distance * distance / 2) + 1e-9;
        });
    }

    /** A row's weighted mean around each phase; 0 for a row without reports. */
    double[] byPhase(double[] row, double[] weights, double[] kernel) {
        double[] sums = new double[phases];
        double[] totals = new double[phases];
        for (int week = 0; week < weeks; week++) {
            if (!Double.isNaN(row[week])) {
                sums[phaseOfWeek[week]] += weights[week] * row[week];
                totals[phaseOfWeek[week]] += weights[week];
            }
        }
        double[] means = new double[phases];
        for (int phase = 0; phase < phases; phase++) {
            double sum = 0;
            double total = 0;
            for (int other = 0; other < phases; other++) {
                double nearness = kernel[phases - phase + other];
                sum += nearness * sums[other];
                total += nearness * totals[other];
            }
            means[phase] = total > 0 ? sum / total : 0;
        }
        return means;
    }

    /** The cycles of equal weight that a row is worth: (Σw)² / Σw² in the mean phase, and at least a half. */
    double cyclesSeen(double[] row, double[] weights) {
        double[] sums = new double[phases];
        double[] squares = new double[phases];
        for (int week = 0; week < weeks; week++) {
            double weight = Double.isNaN(row[week]) ? 0 : weights[week];
            sums[phaseOfWeek[week]] += weight;
            squares[phaseOfWeek[week]] += weight * weight;
        }
        double seen = IntStream.range(0, phases)
                .mapToDouble(phase -> Rows.orElse(sums[phase] * sums[phase] / squares[phase], 0))
                .sum();
        return Math.max(seen / phases, 0.5);
    }
}
