package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import org.jspecify.annotations.Nullable;

/**
 * An estimate together with what it was made from.
 *
 * @param model present exactly when the estimate's status is OK
 */
public record Assessment(
        Evidence evidence,
        RegionEstimate estimate,
        @Nullable FittedModel model) {

    /**
     * A solution and the population that it is about.
     *
     * @param deathRate δ as fitted, per day
     */
    public record FittedModel(Population population, Solution solution, double deathRate) {}

    /** The fitted model on a day of the period; null outside the fitted window. */
    public @Nullable FittedDay on(int day) {
        if (model == null || day <= model.solution().path().firstDay()) {
            return null;
        }
        Path path = model.solution().path();
        Equations equations = model.population().equations();
        double people = model.population().size();
        double[] state = path.state(day);
        Uncertain r0 = new Uncertain(equations.r0(path.beta(day), path.epsilon(day)), r0LogSd(model.solution(), day));
        return new FittedDay(
                path.cases(day) * people,
                model.deathRate() * state[Compartment.C.index()] * people,
                r0,
                r0.times(equations.susceptibility(state)),
                path.beta(day),
                path.epsilon(day));
    }

    /** The error dips early in each weekly phase, an artefact of the grid, so it is interpolated between their ends. */
    private static double r0LogSd(Solution solution, int day) {
        int untilEnd = day > solution.lastReportDay() ? 0 : (solution.lastReportDay() - day) % 7;
        double atEnd = solution.errors().apply(day + untilEnd).r0();
        int start = day + untilEnd - 7;
        return untilEnd == 0 || start <= solution.path().firstDay()
                ? atEnd
                : atEnd + (solution.errors().apply(start).r0() - atEnd) * untilEnd / 7;
    }
}
