package io.epistream.model.compartment;

import io.epistream.model.ode.Dynamics;
import io.epistream.model.ode.RungeKutta;
import io.epistream.model.ode.Schedule;
import io.epistream.model.ode.ScheduleSampler;

/** The main model under schedules of β and ε and nothing else, day by day: what a fit of those schedules repeats. */
public final class ScheduledRun {
    private final RungeKutta solver = new RungeKutta(Equations.DIMENSION);
    private final double[] state;
    private final double[] kinks;
    private final double maxStep;
    private final Dynamics dynamics;
    private int day;

    /**
     * A run that changes {@code state} in place.
     *
     * @param maxStep in days. It must not depend on the fitted values, or the fit's surface would have steps.
     */
    public ScheduledRun(Equations equations, double[] state, Schedule contact, Schedule testing, double maxStep) {
        this.state = state;
        this.maxStep = maxStep;
        kinks = Schedule.kinks(contact, testing);
        ScheduleSampler beta = new ScheduleSampler(contact);
        ScheduleSampler epsilon = new ScheduleSampler(testing);
        dynamics = (time, now, slope) -> equations.slope(now, beta.at(time), epsilon.at(time), slope);
    }

    public void advance() {
        solver.advanceDay(dynamics, state, day++, kinks, maxStep);
    }
}
