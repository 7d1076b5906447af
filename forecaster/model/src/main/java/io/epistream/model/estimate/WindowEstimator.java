package io.epistream.model.estimate;

import io.epistream.model.fit.LevenbergMarquardt;
import io.epistream.model.fit.Optimum;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Report;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits weekly phases of β and ε to the new cases of a moving window. */
final class WindowEstimator {
    /** In χ². The parameters are then within a small fraction of a standard error of the optimum. */
    private static final double TOLERANCE = 0.01;

    private WindowEstimator() {}

    /** The fit, from {@code stored} if that reaches this window; null if no search converged. */
    static @Nullable Solution fit(
            Evidence evidence,
            Population population,
            Parameters<EstimatorOption> options,
            List<Report> reports,
            List<Double> stored) {
        WeighedReports data =
                ReportSmoother.weigh(evidence.period(), reports, options.get(EstimatorOption.HOLIDAYS) > 0);
        WindowProblem problem =
                new WindowProblem(evidence, population, data, options.get(EstimatorOption.CONTACT_STEP_SD));
        int budget = (int) options.get(EstimatorOption.MAX_EVALUATIONS);

        WarmStart start = new WarmStart(stored, evidence.period());
        int opening = data.firstDay - 1;
        Attempts attempts = Attempts.of(
                problem,
                start.reaches(opening)
                        ? () -> new LevenbergMarquardt(budget, TOLERANCE, 0, 1e-9)
                                .minimize(problem, start.point(problem, opening))
                        : null,
                () -> new LevenbergMarquardt(budget, TOLERANCE, 0, 1e-3).minimize(problem, problem.neutralPoint()));
        Optimum optimum = attempts.best();
        if (!optimum.converged()) {
            return null;
        }

        double[] point = optimum.point();
        int today = evidence.period().lastDay();
        Path path = problem.path(point, today);
        double narrowing =
                1 - errors(problem, optimum, path, population, today).epsilon() / WindowProblem.EPSILON_LEVEL_SD;
        return new Solution(
                path,
                data.lastDay,
                day -> errors(problem, optimum, path, population, day),
                new Fit.Quality(
                        Method.WINDOW,
                        attempts.warm(),
                        attempts.evaluations(),
                        reports.size(),
                        problem.residualSd(),
                        Math.max(narrowing, 0)),
                data.outliers,
                WarmStart.pack(problem, point, path, evidence.period()));
    }

    /** By the delta method. A rate on a day is a weighted mean of the targets of the phases so far. */
    private static Solution.Errors errors(
            WindowProblem problem, Optimum optimum, Path path, Population population, int day) {
        double[] point = optimum.point();
        double[] ofBeta = new double[point.length];
        double[] ofEpsilon = new double[point.length];
        double unassigned = 1;
        for (int phase = problem.phaseOf(day); phase >= 0; phase--) {
            double earlier =
                    phase == 0 ? 0 : Math.exp(-WeeklyCourse.PHASE_SPEED * (day - problem.lastDayOf(phase - 1)));
            double weight = unassigned - earlier;
            unassigned = earlier;
            ofBeta[1 + phase] = weight * problem.betaTarget(point, phase) / path.beta(day);
            double epsilonShare = weight * problem.epsilonTarget(point, phase) / path.epsilon(day);
            for (int knot = 0; knot < WindowProblem.EPSILON_KNOTS; knot++) {
                ofEpsilon[1 + problem.phases() + knot] += epsilonShare * problem.knotWeight(knot, phase);
            }
        }
        return Solution.Errors.of(ofBeta, ofEpsilon, population.equations(), path.epsilon(day), optimum::variance);
    }
}
