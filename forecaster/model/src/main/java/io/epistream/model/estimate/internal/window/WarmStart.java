package io.epistream.model.estimate.internal.window;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.estimate.Path;
import io.epistream.model.series.Period;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A window's solution by date, from which a later window starts although its phases begin on other days.
 *
 * @param opening the date of each list's first value
 * @param logContact log β's target on each day
 * @param logExposed log E on each day
 */
public record WarmStart(LocalDate opening, List<Double> logContact, List<Double> logExposed) {
    /** Starts its flat form, so that another method's or release's numbers are not taken for it. */
    private static final double MARK = 2;

    static WarmStart of(Phases phases, double[] point, Path path, Period period) {
        List<Double> logContact = new ArrayList<>();
        List<Double> logExposed = new ArrayList<>();
        for (int day = path.firstDay(); day <= phases.lastDay(); day++) {
            logContact.add(point[1 + Math.max(phases.of(day), 0)]);
            logExposed.add(Math.log(path.state(day)[Compartment.E.index()]));
        }
        return new WarmStart(period.date(path.firstDay()), logContact, logExposed);
    }

    /** The flat form, in which the public classes pass a solution on. */
    public List<Double> toList() {
        List<Double> flat = new ArrayList<>(List.of(MARK, (double) opening.toEpochDay()));
        flat.addAll(logContact);
        flat.addAll(logExposed);
        return flat;
    }

    /** Null unless the list is a {@link #toList flat form}. */
    public static @Nullable WarmStart fromList(List<Double> flat) {
        int days = flat.size() / 2 - 1;
        return days < 1 || flat.get(0) != MARK
                ? null
                : new WarmStart(
                        LocalDate.ofEpochDay(flat.get(1).longValue()),
                        flat.subList(2, 2 + days),
                        flat.subList(2 + days, 2 + 2 * days));
    }

    /** Whether it covers the opening of a window, give or take a week. */
    boolean reaches(LocalDate date) {
        return !date.isBefore(opening.minusDays(7)) && date.isBefore(opening.plusDays(logContact.size()));
    }

    double[] point(WindowProblem problem, Period period) {
        Phases phases = problem.phases;
        int offset = period.day(opening);
        double[] point = new double[problem.parameterCount()];
        point[0] = at(logExposed, phases.firstDay() - 1 - offset)
                - Math.log(problem.transmission.openingState(0)[Compartment.E.index()]);
        for (int phase = 0; phase < phases.count(); phase++) {
            int last = phases.lastDayOf(phase);
            int first = Math.max(last - phases.days() + 1, phases.firstDay());
            for (int day = first; day <= last; day++) {
                point[1 + phase] += at(logContact, day - offset) / (last - first + 1);
            }
        }
        return point;
    }

    private static double at(List<Double> values, int index) {
        return values.get(Math.max(0, Math.min(index, values.size() - 1)));
    }
}
