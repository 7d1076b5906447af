package io.epistream.model.estimate;

import io.epistream.model.compartment.Equations;
import io.epistream.model.fit.LeastSquaresProblem;
import io.epistream.model.series.Report;
import java.util.Arrays;
import java.util.List;

/**
 * The least-squares problem of the moving window: log reported cases against the model's, and the priors.
 *
 * <p>The parameters are the log scale of the opening state; log β's target in each weekly phase, counted back from the
 * last report; and log(ε / its prior) at a few knots, between which the phases' targets are interpolated.
 */
final class WindowProblem implements LeastSquaresProblem {
    static final int EPSILON_KNOTS = 3;
    /** Prior standard deviations of log ε: of its level, and of its change from one knot to the next. */
    static final double EPSILON_LEVEL_SD = 0.3;

    static final double EPSILON_STEP_SD = 0.15;
    private static final double MAX_LOG_EPSILON_SHIFT = 0.7;
    private static final double DIFFERENCE = 1e-6;

    /** Prior standard deviation of log β about the value at which Rt is 1. It holds back what few reports suggest. */
    private static final double CONTACT_LEVEL_SD = 1;
    /** The bendiness of the windows for which the configured step of β is meant. */
    private static final double TYPICAL_BENDINESS = 0.14;

    private final double stepSd;
    private final WeighedReports data;
    private final Population population;
    private final WeeklyCourse course;
    private final OpeningState opening;
    private final int phases;
    private final double[] epsilonPriors;
    /** For each phase, the log β at which Rt would be 1 with the opening immunity and the prior ε. */
    private final double[] neutralLogBetas;

    private final double[] logCounts;
    private final Path path;
    private final double[] reported;
    private final double[] state = new double[Equations.DIMENSION];

    WindowProblem(Evidence evidence, Population population, WeighedReports data, double stepSd) {
        this.data = data;
        this.population = population;
        // Where cases have been turning gently, β is expected to change gently too.
        this.stepSd = stepSd * Math.sqrt(data.bendiness / TYPICAL_BENDINESS);
        Equations equations = population.equations();
        phases = (data.lastDay - data.firstDay) / 7 + 1;
        TestingPrior testing = new TestingPrior(evidence, population);
        epsilonPriors = new double[phases];
        // A rate trails its target by about three days, so the target is taken from that much later.
        Arrays.setAll(epsilonPriors, phase -> testing.forWeekEnding(lastDayOf(phase) + 3));
        double maxEpsilon = Arrays.stream(epsilonPriors).max().orElseThrow() * Math.exp(MAX_LOG_EPSILON_SHIFT);
        course = new WeeklyCourse(equations, WeeklyCourse.PHASE_SPEED, maxEpsilon);
        opening = new OpeningState(
                evidence, population, data.firstDay - 1, data.openingLevel, data.openingGrowth, epsilonPriors[0]);
        double susceptible = equations.susceptibility(opening.scaled(1));
        neutralLogBetas = new double[phases];
        Arrays.setAll(neutralLogBetas, phase -> -Math.log(equations.r0(1, epsilonPriors[phase]) * susceptible));
        logCounts = data.reports.stream().mapToDouble(WeighedReports::logCount).toArray();
        path = new Path(data.firstDay - 1, evidence.period().lastDay());
        reported = new double[data.lastDay + 1];
    }

    int phases() {
        return phases;
    }

    int parameterCount() {
        return 1 + phases + EPSILON_KNOTS;
    }

    int lastDayOf(int phase) {
        return data.lastDay - 7 * (phases - 1 - phase);
    }

    /** The phase of a day; the last one goes on past the last report. */
    int phaseOf(int day) {
        return phases - 1 - Math.max(data.lastDay - day, 0) / 7;
    }

    /** The start of a cold search: Rt = 1 throughout, and ε at its prior. */
    double[] neutralPoint() {
        double[] point = new double[parameterCount()];
        System.arraycopy(neutralLogBetas, 0, point, 1, phases);
        return point;
    }

    double[] openingState(double logScale) {
        return opening.scaled(Math.exp(logScale));
    }

    double betaTarget(double[] point, int phase) {
        return Math.exp(point[1 + phase]);
    }

    double epsilonTarget(double[] point, int phase) {
        double shift = 0;
        for (int knot = 0; knot < EPSILON_KNOTS; knot++) {
            shift += knotWeight(knot, phase) * point[1 + phases + knot];
        }
        return epsilonPriors[phase] * Math.exp(shift);
    }

    /** How much of a knot's value a phase takes. */
    double knotWeight(int knot, int phase) {
        double position = phases == 1 ? EPSILON_KNOTS - 1 : phase * (EPSILON_KNOTS - 1.0) / (phases - 1);
        return Math.max(0, 1 - Math.abs(position - knot));
    }

    /** The model's path at {@code point}, run on to the end of the period. */
    Path path(double[] point, int lastDay) {
        run(point, 0, lastDay, true);
        return path;
    }

    /** Runs from the start of a phase, taking the state there from the recorded path. */
    private void run(double[] point, int fromPhase, int lastDay, boolean record) {
        int day = fromPhase == 0 ? data.firstDay - 1 : lastDayOf(fromPhase - 1);
        if (fromPhase == 0) {
            System.arraycopy(openingState(point[0]), 0, state, 0, state.length);
            course.startAt(betaTarget(point, 0), epsilonTarget(point, 0));
        } else {
            System.arraycopy(path.state(day), 0, state, 0, state.length);
            course.startAt(path.beta(day), path.epsilon(day));
            for (int earlier = data.firstDay; earlier <= day; earlier++) {
                reported[earlier] = path.cases(earlier) * data.weekdayFactors[earlier];
            }
        }
        if (record) {
            path.set(day, state, course.beta(), course.epsilon());
        }
        for (int phase = fromPhase; phase < phases; phase++) {
            double beta = betaTarget(point, phase);
            double epsilon = epsilonTarget(point, phase);
            for (int end = phase == phases - 1 ? lastDay : lastDayOf(phase); day < end; ) {
                double cases = course.advance(state, beta, epsilon);
                day++;
                if (day <= data.lastDay) {
                    reported[day] = cases * data.weekdayFactors[day];
                }
                if (record) {
                    path.set(day, state, course.beta(), course.epsilon());
                }
            }
        }
    }

    @Override
    public int residualCount() {
        return data.reports.size() + 2 * phases + EPSILON_KNOTS;
    }

    @Override
    public double lowerBound(int parameter) {
        return parameter == 0 ? -8 : parameter <= phases ? neutralLogBetas[parameter - 1] - 4 : -MAX_LOG_EPSILON_SHIFT;
    }

    @Override
    public double upperBound(int parameter) {
        return parameter == 0 ? 8 : parameter <= phases ? neutralLogBetas[parameter - 1] + 3 : MAX_LOG_EPSILON_SHIFT;
    }

    @Override
    public void residuals(double[] point, double[] residuals) {
        run(point, 0, data.lastDay, true);
        List<Report> reports = data.reports;
        for (int i = 0; i < reports.size(); i++) {
            double expected = reports.get(i).sum(reported) * population.size();
            residuals[i] = (Math.log(expected) - logCounts[i]) * data.precisions[i];
        }
        priors(point, residuals);
    }

    /** Root mean square of log(reported / fitted) at the point last run. */
    double residualSd() {
        double sum = 0;
        for (int i = 0; i < logCounts.length; i++) {
            double error = Math.log(data.reports.get(i).sum(reported) * population.size()) - logCounts[i];
            sum += error * error;
        }
        return Math.sqrt(sum / logCounts.length);
    }

    private void priors(double[] point, double[] residuals) {
        int row = data.reports.size();
        residuals[row++] = point[0] / 2;
        for (int phase = 0; phase < phases; phase++) {
            residuals[row++] = (point[1 + phase] - neutralLogBetas[phase]) / CONTACT_LEVEL_SD;
            if (phase > 0) {
                residuals[row++] = (point[1 + phase] - point[phase]) / stepSd;
            }
        }
        int last = phases + EPSILON_KNOTS;
        residuals[row++] = point[last] / EPSILON_LEVEL_SD;
        for (int knot = phases + 1; knot < last; knot++) {
            residuals[row++] = (point[knot + 1] - point[knot]) / EPSILON_STEP_SD;
        }
    }

    /** Forward differences that start each run at the first phase that the parameter can affect. */
    @Override
    public int jacobian(double[] point, double[] residuals, double[][] columns) {
        List<Report> reports = data.reports;
        double[] expected =
                reports.stream().mapToDouble(report -> report.sum(reported)).toArray();
        double[] moved = point.clone();
        for (int j = 0; j < point.length; j++) {
            moved[j] += DIFFERENCE;
            run(moved, firstPhaseAffected(j), data.lastDay, false);
            double[] column = columns[j];
            priors(moved, column);
            for (int i = 0; i < expected.length; i++) {
                column[i] = (reports.get(i).sum(reported) / expected[i] - 1) * data.precisions[i] / DIFFERENCE;
            }
            for (int i = expected.length; i < column.length; i++) {
                column[i] = (column[i] - residuals[i]) / DIFFERENCE;
            }
            moved[j] = point[j];
        }
        return point.length;
    }

    private int firstPhaseAffected(int parameter) {
        if (parameter <= phases) {
            return Math.max(parameter - 1, 0);
        }
        int phase = 0;
        while (phase < phases - 1 && knotWeight(parameter - phases - 1, phase) == 0) {
            phase++;
        }
        return phase;
    }
}
