package io.epistream.model.estimate.internal.phases;

import io.epistream.model.ode.Schedule;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A solution of the paper's fit, from which a later one starts.
 *
 * @param opening day 0 of the schedules
 * @param logScale of the undetected on that day
 */
public record PhasesStart(LocalDate opening, double logScale, Schedule contact, Schedule testing) {
    /** From the opening's epoch day, the scale, then each schedule's initial value and phases. ε has one phase. */
    public static PhasesStart fromList(List<Double> flat) {
        int testingAt = flat.size() - 4;
        return new PhasesStart(
                LocalDate.ofEpochDay(flat.get(0).longValue()),
                flat.get(1),
                schedule(flat.subList(2, testingAt)),
                schedule(flat.subList(testingAt, flat.size())));
    }

    private static Schedule schedule(List<Double> flat) {
        List<Schedule.Phase> phases = new ArrayList<>();
        for (int i = 1; i < flat.size(); i += 3) {
            phases.add(new Schedule.Phase(flat.get(i), flat.get(i + 1), flat.get(i + 2)));
        }
        return new Schedule(flat.get(0), phases);
    }

    /** The unknowns' values for a window that opens on a later date. */
    double[] valuesFrom(LocalDate laterOpening) {
        double shift = (double) ChronoUnit.DAYS.between(opening, laterOpening);
        DoubleStream.Builder values = DoubleStream.builder().add(logScale);
        for (Schedule schedule : List.of(contact, testing)) {
            values.add(schedule.at(shift));
            schedule.phases()
                    .forEach(phase -> values.add(phase.start() - shift)
                            .add(phase.target())
                            .add(phase.speed()));
        }
        return values.build().toArray();
    }
}
