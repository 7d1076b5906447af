package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.series.Period;
import java.util.ArrayList;
import java.util.List;

/**
 * Carries a window's solution over to a later window, whose phases start on other days. It is kept by date: the
 * opening day, ε's knots, then log β's target and log E for each day.
 */
final class WarmStart {
    private static final int HEADER = 1 + WindowProblem.EPSILON_KNOTS;

    private final List<Double> packed;
    private final int openingDay;
    private final int days;

    WarmStart(List<Double> packed, Period period) {
        this.packed = packed;
        days = (packed.size() - HEADER) / 2;
        openingDay =
                packed.isEmpty() ? 0 : (int) (packed.get(0) - period.date(0).toEpochDay());
    }

    static List<Double> pack(WindowProblem problem, double[] point, Path path, Period period) {
        List<Double> packed = new ArrayList<>();
        packed.add((double) period.date(path.firstDay()).toEpochDay());
        for (int knot = 0; knot < WindowProblem.EPSILON_KNOTS; knot++) {
            packed.add(point[1 + problem.phases() + knot]);
        }
        for (int day = path.firstDay(); day <= problem.lastDayOf(problem.phases() - 1); day++) {
            packed.add(point[1 + Math.max(problem.phaseOf(day), 0)]);
            packed.add(Math.log(path.state(day)[Compartment.E.index()]));
        }
        return packed;
    }

    /** Whether the stored solution covers the opening of a window that starts after {@code day}, give or take a week. */
    boolean reaches(int day) {
        return days > 0 && day >= openingDay - 7 && day < openingDay + days;
    }

    double[] point(WindowProblem problem, int opening) {
        double[] point = new double[problem.parameterCount()];
        point[0] = at(opening, 1) - Math.log(problem.openingState(0)[Compartment.E.index()]);
        for (int phase = 0; phase < problem.phases(); phase++) {
            int last = problem.lastDayOf(phase);
            int first = Math.max(last - 6, opening + 1);
            for (int day = first; day <= last; day++) {
                point[1 + phase] += at(day, 0) / (last - first + 1);
            }
        }
        for (int knot = 0; knot < WindowProblem.EPSILON_KNOTS; knot++) {
            point[1 + problem.phases() + knot] = packed.get(1 + knot);
        }
        return point;
    }

    private double at(int day, int field) {
        return packed.get(HEADER + 2 * Math.max(0, Math.min(day - openingDay, days - 1)) + field);
    }
}
