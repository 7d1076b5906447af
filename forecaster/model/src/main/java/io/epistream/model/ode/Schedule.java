package io.epistream.model.ode;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A rate that changes in phases. From a phase's start t_k it relaxes from the value it had there:
 * x(t) = target + (x(t_k) − target) e^(−speed (t − t_k)).
 *
 * @param initial the value before the first phase
 * @param phases the phases, which are put in order of start
 */
public record Schedule(double initial, List<Phase> phases) {

    /**
     * One change of course.
     *
     * @param start the day on which it begins
     * @param target the value approached
     * @param speed how fast it is approached, per day
     */
    public record Phase(double start, double target, double speed) {

        /** The value {@code days} after the start, given the value at the start. */
        public double relax(double from, double days) {
            return target + (from - target) * Math.exp(-speed * days);
        }
    }

    public Schedule {
        phases =
                phases.stream().sorted(Comparator.comparingDouble(Phase::start)).toList();
    }

    public static Schedule constant(double value) {
        return new Schedule(value, List.of());
    }

    /** The highest value that it can take. */
    public double max() {
        return phases.stream().mapToDouble(Phase::target).reduce(initial, Math::max);
    }

    /** The days on which any of these schedules has a kink, in order. */
    public static double[] kinks(Schedule... schedules) {
        return Stream.of(schedules)
                .flatMap(schedule -> schedule.phases.stream())
                .mapToDouble(Phase::start)
                .sorted()
                .toArray();
    }

    public double at(double day) {
        double value = initial;
        for (int k = 0; k < phases.size() && day >= phases.get(k).start(); k++) {
            Phase phase = phases.get(k);
            double end = k + 1 < phases.size() ? Math.min(day, phases.get(k + 1).start()) : day;
            value = phase.relax(value, Math.max(end - phase.start(), 0));
        }
        return value;
    }
}
