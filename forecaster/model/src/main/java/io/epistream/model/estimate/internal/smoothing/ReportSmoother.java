package io.epistream.model.estimate.internal.smoothing;

import io.epistream.model.estimate.internal.fitting.FullCounts;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.fit.LeastSquaresProblem;
import io.epistream.model.fit.LevenbergMarquardt;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.internal.HolidayEffect;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the weekday pattern, the noise and the outliers in a window's reports, by a robust fit of a smooth curve.
 *
 * <p>Settling these before the model is fitted, always from the same start, leaves the model a plain least-squares
 * problem. That is why a warm and a cold fit end at the same place.
 *
 * <p>The parameters are log cases per day at knots a phase apart, newest first, then seven log weekday factors.
 */
public final class ReportSmoother implements LeastSquaresProblem {
    private static final int ROUNDS = 4;
    /** One Gauss-Newton step a round is enough: the problem is almost linear. */
    private static final LevenbergMarquardt ONE_STEP = new LevenbergMarquardt(4, 1e-3, 0, 1e-8);
    /** Beyond this many standard deviations a report is listed as an outlier. */
    private static final double OUTLIER_SDS = 4;

    /** Prior standard deviations, in logarithms: of a change in weekly growth, and of a weekday's factor. */
    private static final double BEND_SD = 0.25;

    private static final double WEEKDAY_SD = 1;

    /** Sewers know no weekends, and two samples a week could not tell seven factors from noise. */
    private static final double SAMPLED_WEEKDAY_SD = 0.05;
    /** Of a log count, for each unit of the reporting share that is missing: those who report are not a random sample. */
    private static final double COVERAGE_SD = 0.15;

    /** The least noise that a day is granted. */
    private static final double MIN_SD = 0.02;
    /** In standard deviations: a report this far off counts half. */
    private static final double CAUCHY_SCALE = 2;
    /** The noise is shrunk toward this, which weighs as much as three reports. */
    private static final double TYPICAL_NOISE = 0.2;

    private static final double TYPICAL_NOISE_REPORTS = 3;
    /** Days over which a report's say in the noise falls by e. */
    private static final double NOISE_MEMORY = 60;
    /** Makes up for the variance that the robust weights and the fitted curve take out of the errors. */
    private static final double NOISE_GAIN = 1.8;

    private final List<Report> reports;
    private final int lastDay;
    private final int knots;
    private final int knotDays;
    private final double weekdaySd;
    private final int[] weekdays;
    private final double[] logCounts;
    private final double[] extraVariances;

    /** Each report's say in the noise, by its age. */
    private final double[] recency;

    private final double[] precisions;
    private final double[] errors;
    private final double[] factors = new double[7];
    private final double[] sds;

    private ReportSmoother(Period period, List<Report> reports, SeriesContext context, HolidayEffect holidays) {
        knotDays = context.cadence().phaseDays();
        weekdaySd = context.series().isSampled() ? SAMPLED_WEEKDAY_SD : WEEKDAY_SD;
        // Daily rows show a slow season's course by themselves.
        this.reports = holidays.corrected(reports, context.cadence().rowDays() > 1);
        lastDay = reports.get(reports.size() - 1).last();
        knots = (lastDay - reports.get(0).first()) / knotDays + 2;
        weekdays = new int[period.lastDay() + 1];
        int opening = period.weekday(0);
        Arrays.setAll(weekdays, day -> (opening + day) % 7);
        double[] coverage = FullCounts.coverage(context.series(), period, context.completeness());
        Changes changes = period.changes(context.series());
        extraVariances = new double[reports.size()];
        for (int i = 0; i < extraVariances.length; i++) {
            Report report = reports.get(i);
            LocalDate date = period.date(report.last());
            double holiday = holidays.logSd(report);
            // A count that was scaled up for late reports has the counting noise of what was reported.
            double known = Math.min(context.completeness().share(date), 1) * coverage[report.last()];
            double absent = COVERAGE_SD * (1 - coverage[report.last()]);
            double delay = context.completeness().logSd(date);
            extraVariances[i] = 1 / Math.max(known * report.count(), 0.5)
                    + changes.variance(report.last())
                    + delay * delay
                    + absent * absent
                    + holiday * holiday;
        }
        logCounts = new double[reports.size()];
        Arrays.setAll(logCounts, i -> WeightedReports.logCount(this.reports.get(i)));
        recency = new double[reports.size()];
        Arrays.setAll(recency, i -> Math.exp((this.reports.get(i).last() - lastDay) / NOISE_MEMORY));
        precisions = new double[reports.size()];
        errors = new double[reports.size()];
        sds = new double[reports.size()];
    }

    public static WeightedReports weigh(Period period, List<Report> reports, SeriesContext context, boolean holidays) {
        HolidayEffect effect = new HolidayEffect(
                holidays ? context.traits().holidays() : date -> false,
                context.series(),
                period.date(0),
                period.lastDay());
        List<Report> joined = effect.joined(reports);
        // A young outbreak has too few reports to spare any.
        return new ReportSmoother(period, joined.size() < 7 ? reports : joined, context, effect).run();
    }

    private WeightedReports run() {
        double[] point = medians();
        double[] scratch = new double[residualCount()];
        double noise = 0.4;
        residuals(point, scratch);
        for (int round = 0; round < ROUNDS; round++) {
            reweigh(noise);
            point = ONE_STEP.improve(this, point);
            residuals(point, scratch);
            noise = noise();
        }
        reweigh(noise);

        double mean = Arrays.stream(factors).sum() / 7;
        double[] weekdayFactors = new double[weekdays.length];
        Arrays.setAll(weekdayFactors, day -> factors[weekdays[day]] / mean);
        List<Report> outliers = new ArrayList<>();
        for (int i = 0; i < errors.length; i++) {
            if (Math.abs(errors[i]) > OUTLIER_SDS * sds[i]) {
                outliers.add(reports.get(i));
            }
            double sd = 1 / precisions[i];
            precisions[i] =
                    1 / Math.sqrt(sd * sd + MIN_SD * MIN_SD / reports.get(i).days());
        }
        int firstDay = reports.get(0).first();
        double opening = curve(point, firstDay);
        int later = Math.min(firstDay + knotDays, lastDay);
        double growth = (curve(point, later) - opening) / Math.max(later - firstDay, 1);
        return new WeightedReports(
                reports, weekdayFactors, precisions, outliers, mean * Math.exp(opening), growth, curvature(point));
    }

    /** The root mean square of the knots' second differences. The sum starts above zero, as few knots may line up by chance. */
    private double curvature(double[] point) {
        double sum = 0.02;
        for (int knot = 1; knot < knots - 1; knot++) {
            sum += Math.pow(point[knot - 1] - 2 * point[knot] + point[knot + 1], 2);
        }
        return Math.sqrt(sum / (knots - 1));
    }

    /** A start that no outlier can move: each knot at the median of the reports nearest to it. */
    private double[] medians() {
        double[] point = new double[knots + 7];
        int next = reports.size() - 1;
        for (int knot = 0; knot < knots; knot++) {
            while (next > 0 && reports.get(next).first() > lastDay - knotDays * knot) {
                next--;
            }
            int reach = reports.get(next).days() > 2 ? 1 : 3;
            int to = Math.min(reports.size(), Math.max(next + reach + 1, 2 * reach + 1));
            int from = Math.max(0, to - 2 * reach - 1);
            double[] levels = new double[to - from];
            Arrays.setAll(
                    levels,
                    i -> logCounts[from + i] - Math.log(reports.get(from + i).days()));
            Arrays.sort(levels);
            point[knot] = levels[levels.length / 2];
        }
        return point;
    }

    /** Cauchy weights: a report {@code z} standard deviations off counts 1 / (1 + (z / scale)²) as much. */
    private void reweigh(double noise) {
        for (int i = 0; i < errors.length; i++) {
            // Noise lasts from day to day, so it averages out slowly over a report of several days.
            sds[i] = Math.sqrt(noise * noise / Math.sqrt(reports.get(i).days()) + extraVariances[i]);
            double z = errors[i] / (CAUCHY_SCALE * sds[i]);
            precisions[i] = 1 / (sds[i] * Math.sqrt(1 + z * z));
        }
    }

    /** The standard deviation of a day's log cases beyond counting noise, shrunk toward a typical value. */
    private double noise() {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < errors.length; i++) {
            double kept = precisions[i] * sds[i];
            double excess = (NOISE_GAIN * errors[i] * errors[i] - extraVariances[i]) * kept * kept;
            // Reports whose counting noise drowns the rest say little about it.
            double relevance = 1 - extraVariances[i] / (sds[i] * sds[i]);
            sum += recency[i] * relevance * excess * Math.sqrt(reports.get(i).days());
            weights += recency[i] * relevance;
        }
        return Math.sqrt((Math.max(sum, 0) + TYPICAL_NOISE_REPORTS * TYPICAL_NOISE * TYPICAL_NOISE)
                / (weights + TYPICAL_NOISE_REPORTS));
    }

    private double curve(double[] point, double day) {
        double position = (lastDay - day) / knotDays;
        int knot = (int) position;
        return point[knot] + (position - knot) * (point[knot + 1] - point[knot]);
    }

    private double factorSum(Report report) {
        double sum = 0;
        for (int day = report.first(); day <= report.last(); day++) {
            sum += factors[weekdays[day]];
        }
        return sum;
    }

    @Override
    public int residualCount() {
        return reports.size() + knots - 1 + 7;
    }

    @Override
    public void residuals(double[] point, double[] residuals) {
        Arrays.setAll(factors, weekday -> Math.exp(point[knots + weekday]));
        int row = 0;
        for (; row < reports.size(); row++) {
            Report report = reports.get(row);
            double pattern = report.days() == 1 ? point[knots + weekdays[report.last()]] : Math.log(factorSum(report));
            errors[row] = curve(point, report.middle()) + pattern - logCounts[row];
            residuals[row] = errors[row] * precisions[row];
        }
        for (int knot = 1; knot < knots - 1; knot++) {
            residuals[row++] = (point[knot - 1] - 2 * point[knot] + point[knot + 1]) / BEND_SD;
        }
        // A faint pull toward no growth decides the slope when the reports cannot.
        residuals[row++] = (point[0] - point[1]) / 3;
        for (int weekday = 0; weekday < 7; weekday++) {
            residuals[row++] = point[knots + weekday] / weekdaySd;
        }
    }

    @Override
    public int jacobian(double[] point, double[] residuals, double[][] columns) {
        for (double[] column : columns) {
            Arrays.fill(column, 0);
        }
        int row = 0;
        for (; row < reports.size(); row++) {
            Report report = reports.get(row);
            double position = (lastDay - report.middle()) / knotDays;
            int knot = (int) position;
            columns[knot][row] = (1 - (position - knot)) * precisions[row];
            columns[knot + 1][row] = (position - knot) * precisions[row];
            double share = precisions[row] / factorSum(report);
            for (int day = report.first(); day <= report.last(); day++) {
                columns[knots + weekdays[day]][row] += factors[weekdays[day]] * share;
            }
        }
        for (int knot = 1; knot < knots - 1; knot++, row++) {
            columns[knot - 1][row] = columns[knot + 1][row] = 1 / BEND_SD;
            columns[knot][row] = -2 / BEND_SD;
        }
        columns[0][row] = 1.0 / 3;
        columns[1][row++] = -1.0 / 3;
        for (int weekday = 0; weekday < 7; weekday++) {
            columns[knots + weekday][row++] = 1 / weekdaySd;
        }
        return 0;
    }
}
