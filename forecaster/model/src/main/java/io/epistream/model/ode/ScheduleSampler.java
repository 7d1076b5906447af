package io.epistream.model.ode;

import java.util.List;

/** A schedule for a solver, which asks for rising days and most of them twice: one exponential for each new day. */
public final class ScheduleSampler {
    private final Schedule schedule;
    private final double[] valuesAtStarts;
    private double lastDay = Double.NaN;
    private double lastValue;

    public ScheduleSampler(Schedule schedule) {
        this.schedule = schedule;
        valuesAtStarts = schedule.phases().stream()
                .mapToDouble(phase -> schedule.at(phase.start()))
                .toArray();
    }

    public double at(double day) {
        if (day != lastDay) {
            List<Schedule.Phase> phases = schedule.phases();
            int k = valuesAtStarts.length - 1;
            while (k >= 0 && day < phases.get(k).start()) {
                k--;
            }
            lastDay = day;
            lastValue = k < 0
                    ? schedule.initial()
                    : phases.get(k).relax(valuesAtStarts[k], day - phases.get(k).start());
        }
        return lastValue;
    }
}
