package io.epistream.model.estimate.internal.phases;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.compartment.ScheduledRun;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Fit;
import io.epistream.model.estimate.Method;
import io.epistream.model.estimate.Path;
import io.epistream.model.estimate.Population;
import io.epistream.model.estimate.Solution;
import io.epistream.model.estimate.internal.detection.Doses;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.OpeningState;
import io.epistream.model.estimate.internal.fitting.SearchResult;
import io.epistream.model.fit.CurveProblem;
import io.epistream.model.fit.LevenbergMarquardt;
import io.epistream.model.fit.Optimum;
import io.epistream.model.fit.Unknown;
import io.epistream.model.fit.UnknownSchedule;
import io.epistream.model.ode.Schedule;
import io.epistream.model.parameter.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's fit on a moving window: a few phases of β and one of ε, with free starts and speeds, against active
 * cases. Weak priors stand in for the bounds that a study file would narrow by hand.
 */
public final class PhasesEstimator {
    /** The fewest days with active cases that are fitted. */
    private static final int MIN_DAYS = 21;
    /** Of log active cases. It is well above the scatter, as the errors of a stock last from one day to the next. */
    private static final double LOG_SD = 0.1;
    /** Each unknown's prior standard deviation, as a share of its range. */
    private static final double PRIOR_SD = 0.3;

    private final Evidence evidence;
    private final Population population;
    private final Parameters<EstimatorOption> options;
    private final double[] active;
    private final int opening;
    private final int today;
    private final List<Unknown> unknowns = new ArrayList<>();
    private final UnknownSchedule contact;
    private final UnknownSchedule testing;
    private final OpeningState openingState;
    private final Doses doses;
    private final Path path;

    private PhasesEstimator(FitSetup setup, double[] active, int opening) {
        evidence = setup.evidence();
        population = setup.population();
        options = setup.options();
        doses = setup.doses();
        this.active = active;
        this.opening = opening;
        today = active.length - 1;
        path = new Path(opening, today);
        int days = today - opening;
        double first = population.rates().get(Rate.TESTING_RATE);
        double level = Math.max(evidence.cases().rises(opening - 3, opening + 3) / 7, 1);
        openingState = new OpeningState(setup, opening, level, 0, first);
        double steady =
                1 / population.equations().r0(1, first) / population.equations().susceptibility(openingState.scaled(1));

        List<Unknown> betas = new ArrayList<>(List.of(new Unknown("contact", steady, steady / 20, 5 * steady)));
        int phases = (int) options.get(EstimatorOption.CONTACT_PHASES);
        // Each phase starts in its own part of the window, and none in the last week, which cannot show it yet.
        double part = (days - 7.0) / phases;
        for (int phase = 0; phase < phases; phase++) {
            betas.addAll(
                    phase(part * phase, part * (phase + 1), new Unknown("target", steady, steady / 20, 5 * steady)));
        }
        List<Unknown> epsilons = new ArrayList<>(List.of(new Unknown("testing", first, first / 2, 2 * first)));
        epsilons.addAll(phase(0, days - 7, new Unknown("target", first, first / 2, 2 * first)));
        contact = new UnknownSchedule(betas);
        testing = new UnknownSchedule(epsilons);
        unknowns.add(new Unknown("log scale", 0, -3, 3));
        unknowns.addAll(betas);
        unknowns.addAll(epsilons);
    }

    private static List<Unknown> phase(double earliest, double latest, Unknown target) {
        return List.of(
                new Unknown("start", (earliest + latest) / 2, earliest, latest),
                target,
                new Unknown("speed", 0.1, 0.01, 0.35));
    }

    /** An estimator for this evidence; null unless it has active cases up to its last day, and enough of them. */
    public static @Nullable PhasesEstimator of(FitSetup setup) {
        Parameters<EstimatorOption> options = setup.options();
        double[] active = setup.evidence().period().active();
        int today = active.length - 1;
        int opening = Math.max(today - (int) options.get(EstimatorOption.WINDOW_DAYS), 1);
        while (opening < today && !(active[opening] > 0)) {
            opening++;
        }
        long known = Arrays.stream(active, opening, today + 1)
                .filter(people -> people > 0)
                .count();
        boolean cases =
                setup.isAbsolute() && setup.evidence().context().series().dependsOnTesting();
        return cases && active[today] > 0 && known >= MIN_DAYS ? new PhasesEstimator(setup, active, opening) : null;
    }

    /** The fit, from {@code stored} if there is one; null if no search converged. */
    public @Nullable Solution fit(@Nullable PhasesStart stored) {
        int days = today - opening;
        double[] data = new double[days + unknowns.size()];
        Arrays.setAll(
                data,
                i -> i >= days
                        ? 0
                        : active[opening + 1 + i] > 0 ? Math.log(active[opening + 1 + i]) / LOG_SD : Double.NaN);
        CurveProblem problem = new CurveProblem(unknowns, (values, rough, curve) -> curve(values, curve), false, data);
        LevenbergMarquardt solver =
                new LevenbergMarquardt((int) options.get(EstimatorOption.MAX_EVALUATIONS), 1e-3, 1e-5, 1e-2);
        SearchResult search = SearchResult.of(
                problem,
                stored != null
                        ? () -> solver.minimize(
                                problem,
                                problem.point(
                                        stored.valuesFrom(evidence.period().date(opening))))
                        : null,
                () -> solver.minimize(problem, problem.point(problem.guesses())));
        Optimum optimum = search.best();
        if (!optimum.converged()) {
            return null;
        }
        double[] values = problem.values(optimum.point());
        double[] curve = new double[data.length];
        curve(values, curve);
        double[] squares = IntStream.range(0, days)
                .mapToDouble(i -> Math.pow((curve[i] - data[i]) * LOG_SD, 2))
                .filter(square -> square >= 0)
                .toArray();
        List<Double> packed =
                new ArrayList<>(List.of((double) evidence.period().date(opening).toEpochDay()));
        Arrays.stream(values).forEach(packed::add);
        // ε may be from half to twice its guess.
        double priorSd = PRIOR_SD * (2 - 0.5);
        Fit.Quality quality = new Fit.Quality(
                Method.PHASES,
                search.warm(),
                search.evaluations(),
                squares.length,
                Math.sqrt(Arrays.stream(squares).average().orElse(0)),
                Math.max(0, 1 - errors(problem, optimum, today).epsilon() / priorSd));
        return new Solution(path, today, day -> errors(problem, optimum, day), quality, List.of(), packed);
    }

    private Schedule contact(double[] values) {
        return contact.at(values, 1);
    }

    private Schedule testing(double[] values) {
        return testing.at(values, 1 + contact.unknowns().size());
    }

    /** Log active cases for each day after the opening, then the priors; all in standard deviations. */
    private void curve(double[] values, double[] curve) {
        double[] state = openingState.scaled(Math.exp(values[0]));
        double factor = Math.min(active[opening] / population.size(), 0.1) / Equations.active(state);
        for (Compartment diagnosed : List.of(Compartment.Q, Compartment.H, Compartment.C)) {
            state[Compartment.S.index()] -= (factor - 1) * state[diagnosed.index()];
            state[diagnosed.index()] *= factor;
        }
        Schedule beta = contact(values);
        Schedule epsilon = testing(values);
        ScheduledRun run = new ScheduledRun(
                population.equations(),
                state,
                beta,
                epsilon,
                1.25 / population.equations().fastestExit(testing.max()));
        path.set(opening, state, beta.initial(), epsilon.initial());
        int row = 0;
        for (int day = opening + 1; day <= today; day++) {
            state[Equations.CASES] = 0;
            doses.give(state, day);
            run.advance();
            path.set(day, state, beta.at(day - opening), epsilon.at(day - opening));
            curve[row++] = Math.log(Equations.active(state) * population.size()) / LOG_SD;
        }
        for (int i = 0; i < values.length; i++) {
            Unknown unknown = unknowns.get(i);
            curve[row++] = (values[i] - unknown.guess()) / (PRIOR_SD * (unknown.max() - unknown.min()));
        }
    }

    private Solution.Errors errors(CurveProblem problem, Optimum optimum, int day) {
        return Solution.Errors.of(
                logGradient(problem, optimum.point(), values -> contact(values).at(day - opening)),
                logGradient(problem, optimum.point(), values -> testing(values).at(day - opening)),
                population.equations(),
                path.epsilon(day),
                optimum::variance);
    }

    private static double[] logGradient(CurveProblem problem, double[] point, ToDoubleFunction<double[]> rate) {
        double here = rate.applyAsDouble(problem.values(point));
        double[] gradient = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            double[] moved = point.clone();
            moved[j] -= 1e-6;
            gradient[j] = Math.log(here / rate.applyAsDouble(problem.values(moved))) / 1e-6;
        }
        return gradient;
    }
}
