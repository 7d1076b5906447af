package io.epistream.model.estimate.internal.window;

import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.internal.detection.TestingEffort;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import java.util.Arrays;
import java.util.List;

/**
 * Log detection against the window's level: a value in the middle of each phase, joined by straight lines. Its prior is
 * a random walk about the course that the tests suggest. Where cases are all there is, it is zero and has no parameters.
 */
final class DetectionTrend {
    /** Prior standard deviations of a week's step: where an outcome follows within days and can show one, and elsewhere. */
    private static final double SHOWN_STEP_SD = 0.1;

    private static final double STEP_SD = 0.02;

    /** The share of a change in log tests that adds to that, since detection need not follow them. */
    private static final double TESTS_DOUBT = 0.15;

    /** Holds the trend at zero on the day that the level is about. */
    private static final double ANCHOR_SD = 0.02;

    private static final double MAX_DETAIL = 0.5;

    private final Phases phases;
    private final int firstParameter;
    private final double[] expected;
    /** By day: what the tests add to the straight lines, as at a step within a week. */
    private final double[] detail;

    private final double[] stepSds;
    private final int anchor;

    DetectionTrend(FitSetup setup, Phases phases, List<SevereOutcomes> severe, int firstParameter) {
        this.phases = phases;
        this.firstParameter = firstParameter;
        Evidence evidence = setup.evidence();
        TestingEffort tests =
                new TestingEffort(evidence.period(), evidence.context().completeness());
        boolean free = evidence.context().series().dependsOnTesting()
                && phases.count() > 1
                && (tests.isKnown() || !severe.isEmpty());
        expected = new double[free ? phases.count() : 0];
        stepSds = new double[expected.length];
        detail = new double[phases.lastDay() + 1];
        anchor = (int) Math.min(Math.round(phases.position(setup.level().centre())), phases.count() - 1);
        boolean shown = severe.stream().anyMatch(outcomes -> outcomes.series.delayDays() < 7);
        Arrays.fill(stepSds, (shown ? SHOWN_STEP_SD : STEP_SD) * Math.sqrt(phases.days() / 7.0));
        if (free && tests.isKnown()) {
            followTests(
                    tests,
                    evidence.caseReports().spread(),
                    evidence.context().cadence().rowDays() == 1);
        }
    }

    private void followTests(TestingEffort tests, double[] cases, boolean daily) {
        // For each step between phases: the change in log detection for one in log tests.
        double[] response = new double[expected.length + 1];
        double[] logTests = new double[expected.length];
        double[] logCases = new double[expected.length];
        for (int phase = 0; phase < expected.length; phase++) {
            int last = phases.lastDayOf(phase);
            int first = Math.max(last - phases.days() + 1, 0);
            logTests[phase] = Math.log(tests.perDay(first, last));
            logCases[phase] = Math.log(Arrays.stream(cases, first, last + 1)
                            .filter(count -> count >= 0)
                            .average()
                            .orElse(Double.NaN)
                    + 0.1);
        }
        for (int phase = 1; phase < expected.length; phase++) {
            double moreTests = logTests[phase] - logTests[phase - 1];
            double change = TestingEffort.detectionChange(moreTests, logCases[phase] - logCases[phase - 1]);
            expected[phase] = expected[phase - 1] + (Double.isNaN(change) ? 0 : change);
            response[phase] = Math.abs(moreTests) > 0 && !Double.isNaN(change) ? change / moreTests : 0;
            stepSds[phase] = Math.hypot(stepSds[phase], Double.isNaN(moreTests) ? 0 : TESTS_DOUBT * moreTests);
        }
        double[] levels = daily ? tests.logLevels(phases.firstDay(), phases.lastDay()) : new double[0];
        for (int day = phases.firstDay(); day < levels.length; day++) {
            double position = phases.position(day);
            int phase = earlierPhase(position);
            double line = logTests[phase] + (position - phase) * (logTests[phase + 1] - logTests[phase]);
            double departure = response[phase + 1] * (levels[day] - line);
            detail[day] = Double.isNaN(departure) ? 0 : Math.max(-MAX_DETAIL, Math.min(MAX_DETAIL, departure));
        }
        double atAnchor = expected[anchor];
        Arrays.setAll(expected, phase -> expected[phase] - atAnchor);
    }

    /** Its parameters, which is also the number of its priors. */
    int size() {
        return expected.length;
    }

    /** The earlier of the two phases that a day's value comes from. */
    private int earlierPhase(double position) {
        return Math.min((int) position, size() - 2);
    }

    /** What the window's level of detection is multiplied by on a day. */
    double factor(double[] point, int day) {
        if (size() == 0) {
            return 1;
        }
        double position = phases.position(day);
        int phase = earlierPhase(position);
        double earlier = expected[phase] + point[firstParameter + phase];
        double later = expected[phase + 1] + point[firstParameter + phase + 1];
        return Math.exp(earlier + (position - phase) * (later - earlier) + detail[Math.min(day, phases.lastDay())]);
    }

    /** Adds {@code weight} times the derivatives of a day's log factor to one row of a Jacobian. */
    void addDerivatives(int day, double weight, double[][] columns, int row) {
        if (size() > 0) {
            double position = phases.position(day);
            int phase = earlierPhase(position);
            columns[firstParameter + phase][row] += weight * (1 - (position - phase));
            columns[firstParameter + phase + 1][row] += weight * (position - phase);
        }
    }

    void priors(double[] point, double[] residuals, int row) {
        for (int phase = 0; phase < size(); phase++) {
            residuals[row + phase] = phase == 0
                    ? point[firstParameter + anchor] / ANCHOR_SD
                    : (point[firstParameter + phase] - point[firstParameter + phase - 1]) / stepSds[phase];
        }
    }

    void priorDerivatives(double[][] columns, int row) {
        for (int phase = 0; phase < size(); phase++) {
            if (phase == 0) {
                columns[firstParameter + anchor][row] = 1 / ANCHOR_SD;
            } else {
                columns[firstParameter + phase][row + phase] = 1 / stepSds[phase];
                columns[firstParameter + phase - 1][row + phase] = -1 / stepSds[phase];
            }
        }
    }
}
