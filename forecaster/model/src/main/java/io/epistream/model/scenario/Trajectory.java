package io.epistream.model.scenario;

import io.epistream.model.ode.RungeKutta;
import io.epistream.model.scenario.Course.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A model's state at the start of each day of a run. */
public final class Trajectory {
    /** The solver's step times the fastest rate. At this, values are good to about six digits. */
    public static final double PRECISE = 0.12;
    /** At this, they are good to a fraction of a percent, far within any fit's own error, at a tenth of the cost. */
    public static final double QUICK = 1;
    /** Ten years. */
    public static final int MAX_DAYS = 3650;
    /** Per day. Beyond it a run would take minutes, and describe nothing real. */
    public static final double MAX_RATE = 200;

    private final List<double[]> states = new ArrayList<>();
    private final List<Reading> readings = new ArrayList<>();
    private final List<Integer> switchDays;

    /**
     * Solves days 0 to {@code days} − 1.
     *
     * @throws IllegalArgumentException if the scenario drives a rate beyond all reason
     */
    public Trajectory(Course course, Levers levers, int days, double stepRate) {
        double[] state = course.initialState();
        RungeKutta solver = new RungeKutta(state.length);
        double[] kinks = course.kinks();
        for (int day = 0; day < days; day++) {
            readings.add(course.beginDay(day, state));
            states.add(state.clone());
            double fastest = course.fastestRate(state);
            if (!(fastest <= MAX_RATE)) {
                throw new IllegalArgumentException("on day " + day + " a rate is above " + (int) MAX_RATE + " a day");
            }
            solver.advanceDay(course, state, day, kinks, Math.min(stepRate / fastest, 1));
        }
        switchDays = List.copyOf(levers.switchDays());
    }

    public int days() {
        return readings.size();
    }

    /** A fraction of the population, by its place in the model's list of compartments. */
    public double compartment(int day, int index) {
        // Rounding can leave an emptied compartment a hair under zero.
        return Math.max(states.get(day)[index], 0);
    }

    public Reading on(int day) {
        return readings.get(day);
    }

    public Reading last() {
        return readings.get(days() - 1);
    }

    public double[] series(ToDoubleFunction<Reading> quantity) {
        return readings.stream().mapToDouble(quantity).toArray();
    }

    /** The first day with the most active cases. */
    public int peakDay() {
        int peak = 0;
        for (int day = 1; day < days(); day++) {
            peak = on(day).active() > on(peak).active() ? day : peak;
        }
        return peak;
    }

    /** The days on which a quarantine began and ended, in turn. */
    public List<Integer> switchDays() {
        return switchDays;
    }
}
