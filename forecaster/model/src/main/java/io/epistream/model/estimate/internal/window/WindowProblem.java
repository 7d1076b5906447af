package io.epistream.model.estimate.internal.window;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.OpeningState;
import io.epistream.model.estimate.internal.smoothing.WeightedReports;
import io.epistream.model.fit.LeastSquaresProblem;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.internal.Series;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares problem of the moving window: the logarithms of the reports against the model's, and the priors.
 *
 * <p>The parameters are the log scale of the opening state, log β's target in each phase, then those of the {@link
 * DetectionTrend} and of each of the {@link SevereOutcomes}. The residuals are the reports', the {@link
 * ContactPrior}'s, each severe outcome's and the trend's.
 */
final class WindowProblem implements LeastSquaresProblem {
    private static final double DIFFERENCE = 1e-6;

    /** The least share of the opening cases that is put down to local spread. */
    private static final double MIN_LOCAL_SHARE = 0.05;

    final Phases phases;
    final Transmission transmission;
    final DetectionTrend detection;
    final ContactPrior contact;

    private final WeightedReports data;
    private final Report[] reports;
    private final List<SevereOutcomes> severe;
    private final Shedding shedding;
    private final double scale;
    private final double[] logCounts;

    /** For each report, the imported cases in it. */
    private final double[] imported;

    /** Saves a run, since the solver asks for the derivatives where it last asked for the residuals. */
    private @Nullable Evaluation latest;

    /**
     * The model at one point.
     *
     * @param reporting by day, what turns the model's diagnoses into the count expected in the reports
     * @param expected each report's count
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Evaluation(double[] point, Transmission.Run run, double[] reporting, double[] expected) {}

    WindowProblem(FitSetup setup, WeightedReports data) {
        this.data = data;
        Evidence evidence = setup.evidence();
        reports = data.reports().toArray(Report[]::new);
        phases = new Phases(
                data.firstDay(), data.lastDay(), evidence.context().cadence().phaseDays());
        scale = setup.signalScale();
        shedding = Shedding.of(setup);
        double[] imports = importedCases(evidence);
        imported = new double[reports.length];
        Arrays.setAll(imported, i -> imports.length == 0 ? 0 : Math.min(reports[i].sum(imports), reports[i].count()));
        severe = SevereOutcomes.of(evidence, phases);
        detection = new DetectionTrend(setup, phases, severe, 1 + phases.count());
        double[] zero = new double[parameterCount()];
        double level = data.openingLevel() * localShare() / detection.factor(zero, phases.firstDay());
        double epsilon = setup.population().rates().get(Rate.TESTING_RATE);
        transmission = new Transmission(
                setup,
                phases,
                new OpeningState(setup, phases.firstDay() - 1, level, data.openingGrowth(), epsilon),
                imports);
        contact = new ContactPrior(setup, phases, transmission, data.curvature());
        logCounts = new double[reports.length];
        Arrays.setAll(logCounts, i -> WeightedReports.logCount(reports[i]));
    }

    /** By day; empty where the source has none. */
    private static double[] importedCases(Evidence evidence) {
        Period period = evidence.period();
        if (!evidence.context().series().dependsOnTesting() || !period.has(Series.IMPORTS)) {
            return new double[0];
        }
        Changes imports = evidence.changes(Series.IMPORTS);
        double[] daily = new double[period.lastDay() + 1];
        for (int day = 0; day < daily.length; day++) {
            if (imports.on(day) > 0) {
                // The cases' rows say what a row covers: a column of imports is often empty where there were none.
                int span = Math.max(evidence.cases().span(day), 1);
                Arrays.fill(daily, Math.max(day - span + 1, 0), day + 1, imports.on(day) / span);
            }
        }
        return daily;
    }

    private double localShare() {
        double all = 0;
        double fromElsewhere = 0;
        for (int i = 0; i < reports.length && reports[i].first() < phases.firstDay() + 7; i++) {
            all += reports[i].count();
            fromElsewhere += imported[i];
        }
        return fromElsewhere == 0 ? 1 : Math.max(1 - fromElsewhere / all, MIN_LOCAL_SHARE);
    }

    int parameterCount() {
        return firstParameterOf(severe.size());
    }

    private int firstParameterOf(int series) {
        return 1 + phases.count() + detection.size() + SevereOutcomes.PARAMETERS * series;
    }

    /** The start of a cold search: Rt = 1 throughout, and the rest at its prior. */
    double[] neutralPoint() {
        double[] point = new double[parameterCount()];
        Arrays.fill(point, 1, 1 + phases.count(), contact.neutral);
        return point;
    }

    @Override
    public int residualCount() {
        int count = reports.length + contact.residualCount() + detection.size();
        for (SevereOutcomes series : severe) {
            count += series.residualCount();
        }
        return count;
    }

    @Override
    public double lowerBound(int parameter) {
        return parameter == 0 || parameter > phases.count() ? -8 : contact.neutral - 4;
    }

    @Override
    public double upperBound(int parameter) {
        return parameter == 0 || parameter > phases.count() ? 8 : contact.neutral + 3.5;
    }

    private Evaluation evaluate(double[] point) {
        if (latest == null || !Arrays.equals(point, latest.point)) {
            Transmission.Run run = transmission.run(point);
            double[] reporting = new double[phases.lastDay() + 1];
            for (int day = phases.firstDay(); day <= phases.lastDay(); day++) {
                reporting[day] = scale * data.weekdayFactors()[day] * detection.factor(point, day);
            }
            double[] expected = new double[reports.length];
            double[] signal = delayed(run.diagnoses());
            Arrays.setAll(expected, i -> expectedCount(i, signal, reporting));
            latest = new Evaluation(point.clone(), run, reporting, expected);
        }
        return latest;
    }

    @Override
    public void residuals(double[] point, double[] residuals) {
        Evaluation at = evaluate(point);
        for (int i = 0; i < reports.length; i++) {
            residuals[i] = (Math.log(at.expected[i]) - logCounts[i]) * data.precisions()[i];
        }
        detection.priors(point, residuals, otherResiduals(point, at.run, residuals));
    }

    /** The diagnoses by day, as late as they show in the signal. */
    double[] delayed(double[] diagnoses) {
        return shedding.delayed(diagnoses, phases.firstDay(), data.openingGrowth());
    }

    private double expectedCount(int report, double[] signal, double[] reporting) {
        double sum = imported[report];
        for (int day = reports[report].first(); day <= reports[report].last(); day++) {
            sum += signal[day] * reporting[day];
        }
        return sum;
    }

    /** Writes those after the reports' that depend on the model's run, and returns the next row. */
    private int otherResiduals(double[] point, Transmission.Run run, double[] residuals) {
        contact.residuals(point, run.susceptibility(), residuals, reports.length);
        int row = reports.length + contact.residualCount();
        double[] cases = new double[severe.isEmpty() ? 0 : phases.lastDay() + 1];
        for (int day = phases.firstDay(); day < cases.length; day++) {
            cases[day] = (run.diagnoses()[day] + transmission.imports(day)) * scale;
        }
        for (int series = 0; series < severe.size(); series++) {
            severe.get(series).residuals(point, firstParameterOf(series), cases, residuals, row);
            row += severe.get(series).residualCount();
        }
        return row;
    }

    /** Root mean square of log(reported / fitted). */
    double residualSd(double[] point) {
        double[] expected = evaluate(point).expected;
        double sum = 0;
        for (int i = 0; i < logCounts.length; i++) {
            double error = Math.log(expected[i]) - logCounts[i];
            sum += error * error;
        }
        return Math.sqrt(sum / logCounts.length);
    }

    /** Forward differences in the scale and in β, each run from the first phase affected. The rest is exact. */
    @Override
    public int jacobian(double[] point, double[] residuals, double[][] columns) {
        Evaluation at = evaluate(point);
        for (double[] column : columns) {
            Arrays.fill(column, 0);
        }
        observationDerivatives(at, columns);
        double[] moved = point.clone();
        for (int j = 0; j <= phases.count(); j++) {
            moved[j] += DIFFERENCE;
            int phase = Math.max(j - 1, 0);
            Transmission.Run run = transmission.varied(at.run, moved, phase);
            int unchanged = phase == 0 ? -1 : phases.lastDayOf(phase - 1);
            double[] column = columns[j];
            double[] signal = delayed(run.diagnoses());
            for (int i = reports.length - 1; i >= 0 && reports[i].last() > unchanged; i--) {
                column[i] = (expectedCount(i, signal, at.reporting) / at.expected[i] - 1)
                        * data.precisions()[i]
                        / DIFFERENCE;
            }
            for (int i = otherResiduals(moved, run, column) - 1; i >= reports.length; i--) {
                column[i] = (column[i] - residuals[i]) / DIFFERENCE;
            }
            moved[j] = point[j];
        }

        return phases.count() + 1;
    }

    private void observationDerivatives(Evaluation at, double[][] columns) {
        for (int i = 0; i < reports.length && detection.size() > 0; i++) {
            for (int day = reports[i].first(); day <= reports[i].last(); day++) {
                double share = at.run.diagnoses()[day] * at.reporting[day] / at.expected[i];
                detection.addDerivatives(day, share * data.precisions()[i], columns, i);
            }
        }
        int row = reports.length + contact.residualCount();
        for (int series = 0; series < severe.size(); series++) {
            severe.get(series).derivatives(firstParameterOf(series), columns, row);
            row += severe.get(series).residualCount();
        }
        detection.priorDerivatives(columns, row);
    }
}
