package io.epistream.model.estimate.internal.window;

import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.Fit;
import io.epistream.model.estimate.Method;
import io.epistream.model.estimate.Path;
import io.epistream.model.estimate.Solution;
import io.epistream.model.estimate.WeeklyCourse;
import io.epistream.model.estimate.internal.detection.Detection;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.SearchResult;
import io.epistream.model.estimate.internal.smoothing.ReportSmoother;
import io.epistream.model.estimate.internal.smoothing.WeightedReports;
import io.epistream.model.fit.LevenbergMarquardt;
import io.epistream.model.fit.Optimum;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Fits phases of β and of detection to the reports of a moving window. */
public final class WindowEstimator {
    /** In χ². The parameters are then within a small fraction of a standard error of the optimum. */
    private static final double TOLERANCE = 0.01;

    private final FitSetup setup;
    private final WindowProblem problem;
    private final Optimum optimum;
    private final double[] point;
    private final Path path;
    private final boolean widened;

    /** By day. The history asks for the end of a phase once for each of its days. */
    private final Map<Integer, Solution.Errors> errors = new ConcurrentHashMap<>();

    private WindowEstimator(FitSetup setup, WindowProblem problem, Optimum optimum, boolean widened) {
        this.setup = setup;
        this.problem = problem;
        this.optimum = optimum;
        this.widened = widened;
        point = optimum.point();
        int today = setup.evidence().period().lastDay();
        path = problem.transmission.path(point);
        double[] diagnoses = new double[today + 1];
        Arrays.setAll(diagnoses, day -> day < path.firstDay() ? 0 : path.cases(day));
        double[] signal = problem.delayed(diagnoses);
        for (int day = path.firstDay(); day <= today; day++) {
            double trailing = signal[day] == diagnoses[day] ? 1 : signal[day] / diagnoses[day];
            path.setObservation(
                    day, problem.detection.factor(point, day) * trailing, problem.transmission.imports(day));
        }
    }

    /**
     * The fit, from {@code start} if that reaches this window; null if no search converged.
     *
     * @param widened whether β's error grows after the last report, as it must when the days since were left out
     */
    public static @Nullable Solution fit(
            FitSetup setup, List<Report> reports, @Nullable WarmStart start, boolean widened) {
        Period period = setup.evidence().period();
        WeightedReports data = ReportSmoother.weigh(
                period, reports, setup.evidence().context(), setup.options().get(EstimatorOption.HOLIDAYS) > 0);
        WindowProblem problem = new WindowProblem(setup, data);
        int budget = (int) setup.options().get(EstimatorOption.MAX_EVALUATIONS);
        SearchResult search = SearchResult.of(
                problem,
                start != null && start.reaches(period.date(data.firstDay() - 1))
                        ? () -> new LevenbergMarquardt(budget, TOLERANCE, 0, 1e-9)
                                .minimize(problem, start.point(problem, period))
                        : null,
                () -> new LevenbergMarquardt(budget, TOLERANCE, 0, 1e-3).minimize(problem, problem.neutralPoint()));
        if (!search.best().converged()) {
            return null;
        }
        double residualSd = problem.residualSd(search.best().point());
        WindowEstimator fitted = new WindowEstimator(setup, problem, search.best(), widened);
        for (int day = Math.max(data.lastDay() - 6, 0); day <= data.lastDay(); day++) {
            fitted.path.setWeekdayFactor(day, data.weekdayFactors()[day]);
        }
        // The prior lets detection drift too, so only the level's error is compared.
        double narrowing = 1 - setup.level().logSd() / Detection.PRIOR_SD;
        return new Solution(
                fitted.path,
                data.lastDay(),
                day -> fitted.errors.computeIfAbsent(day, fitted::errors),
                new Fit.Quality(
                        Method.WINDOW, search.warm(), search.evaluations(), reports.size(), residualSd, narrowing),
                data.outliers(),
                WarmStart.of(problem.phases, fitted.point, fitted.path, period).toList());
    }

    /** By the delta method. β on a day is a weighted mean of the targets of the phases so far. */
    private Solution.Errors errors(int day) {
        Phases phases = problem.phases;
        double[] ofBeta = new double[point.length];
        double unassigned = 1;
        for (int phase = phases.of(day); phase >= 0 && unassigned > 1e-6; phase--) {
            double earlier = phase == 0 ? 0 : Math.exp(-WeeklyCourse.PHASE_SPEED * (day - phases.lastDayOf(phase - 1)));
            ofBeta[1 + phase] = (unassigned - earlier) * Math.exp(point[1 + phase]) / path.beta(day);
            unassigned = earlier;
        }
        double drift = widened ? problem.contact.drift(Math.max(day - phases.lastDay(), 0), phases.days()) : 0;
        double beta = Math.sqrt(optimum.variance(ofBeta) + drift * drift);
        return new Solution.Errors(beta, Math.hypot(setup.level().logSd(), trendSd(day)), beta);
    }

    /** Only the last day's is published, so the history does not pay for it. */
    private double trendSd(int day) {
        if (problem.detection.size() == 0 || day < setup.evidence().period().lastDay()) {
            return 0;
        }
        double[][] derivatives = new double[point.length][1];
        problem.detection.addDerivatives(day, 1, derivatives, 0);
        return Math.sqrt(optimum.variance(
                Arrays.stream(derivatives).mapToDouble(column -> column[0]).toArray()));
    }
}
