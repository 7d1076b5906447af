package io.epistream.model.estimate.internal.window;

import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.internal.smoothing.WeightedReports;
import io.epistream.model.series.Report;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Admissions or deaths beside cases, summed by phase. They do not depend on testing, so they follow the model's
 * diagnoses at a fixed level of detection, some days later. Their ratio to those has two parameters: its logarithm, and
 * a slow drift for changes in severity.
 */
final class SevereOutcomes {
    static final int PARAMETERS = 2;

    /** Prior standard deviations of the log ratio about its first guess, and of its drift in a week. */
    private static final double RATIO_SD = 3;

    private static final double DRIFT_SD = 0.02;

    /** With fewer outcomes or phases than these, a series says nothing that is worth the work. */
    private static final int MIN_OUTCOMES = 20;

    private static final int MIN_PHASES = 3;

    final Series series;

    /** Each sum, dated by the days of the diagnoses that it follows. */
    private final List<Report> sums;

    private final double[] precisions;
    private final double logRatioGuess;
    private final int lastDay;

    private SevereOutcomes(Series series, List<Report> sums, Evidence evidence) {
        this.series = series;
        this.sums = sums;
        lastDay = sums.get(sums.size() - 1).last();
        precisions = new double[sums.size()];
        Arrays.setAll(precisions, this::precision);
        double outcomes = sums.stream().mapToDouble(Report::count).sum();
        logRatioGuess = Math.log(outcomes / (evidence.cases().rises(sums.get(0).first(), lastDay) + 1));
    }

    /** The series that a region has beside its cases. */
    static List<SevereOutcomes> of(Evidence evidence, Phases phases) {
        return evidence.severeOutcomes().stream()
                .flatMap(series -> of(series, evidence, phases))
                .toList();
    }

    private static Stream<SevereOutcomes> of(Series series, Evidence evidence, Phases phases) {
        int lag = series.delayDays();
        double[] daily = evidence.reports(series).spread();
        int last = Math.min(daily.length - 1, phases.lastDay());
        // Deaths have a delay of their own, so those among incomplete cases cannot be completed.
        Completeness completeness = evidence.context().completeness();
        while (series.role() == Series.Role.FOLLOWS
                && last > 0
                && (completeness.share(evidence.period().date(last)) < 0.95
                        || completeness.isLeftOut(evidence.period().date(last)))) {
            last--;
        }
        List<Report> sums = new ArrayList<>();
        double outcomes = 0;
        for (; last - phases.days() + 1 - lag >= phases.firstDay(); last -= phases.days()) {
            double sum = new Report(last - phases.days() + 1, last, 0).sum(daily);
            if (sum >= 0) {
                sums.add(0, new Report(last - phases.days() + 1 - lag, last - lag, sum));
                outcomes += sum;
            }
        }
        boolean enough = sums.size() >= MIN_PHASES && outcomes >= MIN_OUTCOMES;
        return enough ? Stream.of(new SevereOutcomes(series, sums, evidence)) : Stream.empty();
    }

    /** A sum that departs from the line through its two nearest, as a backlog does, is trusted that much less. */
    private double precision(int index) {
        int middle = Math.max(1, Math.min(index, sums.size() - 2));
        double bend = WeightedReports.logCount(sums.get(middle - 1))
                - 2 * WeightedReports.logCount(sums.get(middle))
                + WeightedReports.logCount(sums.get(middle + 1));
        double noise = series.noiseSd();
        return 1
                / Math.sqrt(noise * noise
                        + bend * bend / 4
                        + 1 / Math.max(sums.get(index).count(), 0.5));
    }

    /** One for each sum, then one for each parameter's prior. */
    int residualCount() {
        return sums.size() + PARAMETERS;
    }

    private double weeksBeforeEnd(Report sum) {
        return (sum.last() - lastDay) / 7.0;
    }

    /** Writes the residuals from {@code row} on, given the cases expected on each day at the window's level of detection. */
    void residuals(double[] point, int firstParameter, double[] cases, double[] residuals, int row) {
        for (int i = 0; i < sums.size(); i++) {
            Report sum = sums.get(i);
            double logRatio = logRatioGuess + point[firstParameter] + point[firstParameter + 1] * weeksBeforeEnd(sum);
            residuals[row + i] = (Math.log(sum.sum(cases) / Math.max(sum.count(), 0.5)) + logRatio) * precisions[i];
        }
        residuals[row + sums.size()] = point[firstParameter] / RATIO_SD;
        residuals[row + sums.size() + 1] = point[firstParameter + 1] / DRIFT_SD;
    }

    /** Writes the derivatives in its own two parameters. */
    void derivatives(int firstParameter, double[][] columns, int row) {
        for (int i = 0; i < sums.size(); i++) {
            columns[firstParameter][row + i] = precisions[i];
            columns[firstParameter + 1][row + i] = precisions[i] * weeksBeforeEnd(sums.get(i));
        }
        columns[firstParameter][row + sums.size()] = 1 / RATIO_SD;
        columns[firstParameter + 1][row + sums.size() + 1] = 1 / DRIFT_SD;
    }
}
