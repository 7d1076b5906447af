package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.estimate.internal.detection.Immunity;
import io.epistream.model.estimate.internal.detection.Infections;
import io.epistream.model.estimate.internal.disease.Renewal;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.GammaDays;
import org.jspecify.annotations.Nullable;

/**
 * An estimate together with what it was made from.
 *
 * @param model present exactly when the estimate's status is OK
 * @param signalModel the fit to the signal's own reports, which forecasts go on from. It differs from {@code model} only
 *     where that was fitted to active cases.
 * @param infections the running sums on the last day; null where they cannot be counted
 */
public record Assessment(
        Evidence evidence,
        RegionEstimate estimate,
        @Nullable FittedModel model,
        @Nullable FittedModel signalModel,
        @Nullable Infections infections) {
    /** @deprecated use the canonical constructor */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Assessment(Evidence evidence, RegionEstimate estimate, @Nullable FittedModel model) {
        this(evidence, estimate, model, model, null);
    }

    /**
     * A solution and the population that it is about.
     *
     * @param deathRate deaths per day for each person in C, as fitted
     * @param signalPerCase the signal's count for each of the model's diagnoses
     * @param maxDetection the most that a path's relative detection can stand for
     */
    public record FittedModel(
            Population population, Solution solution, double deathRate, double signalPerCase, double maxDetection) {
        /** @deprecated use the canonical constructor */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester")
        public FittedModel(Population population, Solution solution, double deathRate) {
            this(population, solution, deathRate, 1, 1);
        }

        /** The signal's count on a day of the path, free of the weekday pattern. */
        public double signalOn(int day) {
            Path path = solution.path();
            return (path.cases(day) * path.detection(day) + path.imports(day)) * population.size() * signalPerCase;
        }

        /** What the population's rates of diagnosis are multiplied by on a day. */
        double detectionOn(int day) {
            return Math.min(solution.path().detection(day), maxDetection);
        }
    }

    /** The fitted model on a day of the period; null outside the fitted window. */
    public @Nullable FittedDay on(int day) {
        if (model == null || day <= model.solution().path().firstDay()) {
            return null;
        }
        Path path = model.solution().path();
        Equations equations = model.population().equations();
        double[] state = path.state(day);
        double epsilon = path.epsilon(day);
        double susceptible = equations.susceptibility(state);
        Uncertain r0 = new Uncertain(equations.r0(path.beta(day), epsilon), r0LogSd(model.solution(), day));
        Uncertain rt = r0.times(susceptible);
        GammaDays generationTime = evidence.context().traits().assumedGenerationTime();
        if (generationTime != null) {
            rt = new Renewal(model.population().rates(), epsilon).restated(rt, generationTime);
            r0 = rt.times(1 / susceptible);
        }
        r0 = r0.widened(Immunity.logSd(
                state, model.population().rates(), evidence.context().traits()));
        FittedModel ofSignal =
                signalModel != null && day > signalModel.solution().path().firstDay() ? signalModel : model;
        double detection = model.detectionOn(day);
        Series series = evidence.context().series();
        // A level is fitted as a sum, of which each of a period's days holds a part.
        int days = series.isLevel()
                ? evidence.context().cadence().periodDays(evidence.period().date(day))
                : 1;
        return new FittedDay(
                ofSignal.signalOn(day) * days / series.scale(),
                model.deathRate()
                        * state[Compartment.C.index()]
                        * model.population().size(),
                r0,
                rt,
                path.beta(day),
                epsilon * detection,
                equations.newCases(equations.occupancy(0, epsilon), epsilon) * detection);
    }

    /** The error dips early in each phase, an artefact of the grid, so it is interpolated between their ends. */
    private double r0LogSd(Solution solution, int day) {
        int days = evidence.context().cadence().phaseDays();
        int untilEnd = day > solution.lastReportDay() ? 0 : (solution.lastReportDay() - day) % days;
        double atEnd = solution.errors().apply(day + untilEnd).r0();
        int start = day + untilEnd - days;
        return untilEnd == 0 || start <= solution.path().firstDay()
                ? atEnd
                : atEnd + (solution.errors().apply(start).r0() - atEnd) * untilEnd / days;
    }
}
