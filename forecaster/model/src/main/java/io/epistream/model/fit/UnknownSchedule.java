package io.epistream.model.fit;

import io.epistream.model.ode.Schedule;
import java.util.ArrayList;
import java.util.List;

/** A schedule to be fitted. Its unknowns are the initial value, then a start, a target and a speed for each phase. */
public record UnknownSchedule(List<Unknown> unknowns) {

    /** The schedule whose numbers start at {@code offset} in a list of values. */
    public Schedule at(double[] values, int offset) {
        List<Schedule.Phase> phases = new ArrayList<>();
        for (int i = offset + 1; i < offset + unknowns.size(); i += 3) {
            phases.add(new Schedule.Phase(values[i], values[i + 1], values[i + 2]));
        }
        return new Schedule(values[offset], phases);
    }

    /** The highest value that the bounds allow it. */
    public double max() {
        return at(unknowns.stream().mapToDouble(Unknown::max).toArray(), 0).max();
    }
}
