package io.epistream.model.projection.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Finds the years that say little about those to come, such as a pandemic's, in the curve that regions share. */
final class UnusualYears {
    /** The root-mean-square difference of logarithms at which two years are half alike. */
    private static final double HALF_ALIKE = 0.7;

    /** The time constant, in cycles, of the years that each is compared with. */
    private static final double RECENT_CYCLES = 1.5;

    /** A year is extreme if its size is this far from that of the second highest, in logarithms: 4.5 times. */
    private static final double EXTREME = 1.5;

    private static final double EXTREME_WEIGHT = 0.05;
    private static final int MIN_WEEKS = 13;

    /** For each week, from 0 to 1: how like the recent years its own year is. */
    final double[] likeness;

    /** For each week: 1, or little in a year when the disease all but vanished or was a pandemic, unless that is the last one. */
    final double[] ordinary;

    UnusualYears(double[] common, Cycle cycle) {
        double[][] years = new double[(int) Math.ceil(cycle.weeks / cycle.length)][];
        Arrays.setAll(years, back -> {
            int first = cycle.weeks - cycle.lag(back + 1);
            return Rows.of(cycle.phases, phase -> first + phase < 0 ? Double.NaN : common[first + phase]);
        });
        double[] alike = Rows.of(years.length, back -> likeness(years[back], years));
        double most = known(alike).max().orElse(1);
        Arrays.setAll(alike, back -> Math.pow(Rows.orElse(alike[back] / most, 1), 2));
        likeness = Rows.of(cycle.weeks, week -> Rows.between(alike, cycle.age(week) - 0.5));

        double[] sizes = Rows.of(
                years.length,
                back -> known(years[back]).count() < MIN_WEEKS
                        ? Double.NaN
                        : Math.log(known(years[back]).map(Math::exp).average().orElseThrow()));
        double[] sorted = known(sizes).sorted().toArray();
        double second = sorted.length > 2 ? sorted[sorted.length - 2] : Double.NaN;
        ordinary = Rows.of(cycle.weeks, week -> {
            int back = (int) cycle.age(week);
            return back > 0 && Math.abs(sizes[back] - second) > EXTREME ? EXTREME_WEIGHT : 1;
        });
    }

    private static double likeness(double[] year, double[][] years) {
        double[] alike = Rows.of(years.length, back -> {
            double squared = known(Rows.minus(year, 1, years[back]))
                    .map(gap -> gap * gap)
                    .average()
                    .orElse(Double.NaN);
            return 1 / (1 + squared / (HALF_ALIKE * HALF_ALIKE));
        });
        return Rows.mean(
                alike,
                Rows.of(
                        years.length,
                        back -> Math.exp(-back / RECENT_CYCLES)
                                * known(years[back]).count()));
    }

    private static DoubleStream known(double[] row) {
        return DoubleStream.of(row).filter(value -> !Double.isNaN(value));
    }
}
