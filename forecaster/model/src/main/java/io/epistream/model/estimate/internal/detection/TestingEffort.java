package io.epistream.model.estimate.internal.detection;

import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Median;

/** What a source's count of tests says about detection, which is taken to grow with the square root of the tests. */
public final class TestingEffort {
    private static final double ELASTICITY = 0.5;

    /** Tests a head a day from which the configured rates of diagnosis hold. */
    private static final double AMPLE = 0.002;

    private static final double MIN_FACTOR = 0.25;

    /** Tests on each day; NaN where unknown. Empty if the source counts none. */
    private final double[] daily;

    /** Tests that come as late as the cases would read as less testing, so days under this share known are not used. */
    private static final double MIN_SHARE_KNOWN = 0.97;

    public TestingEffort(Period period, Completeness completeness) {
        daily = period.has(Series.TESTS) ? Reports.of(period.tests()).spread() : new double[0];
        for (int day = daily.length - 1;
                day >= 0 && !period.date(day).isBefore(completeness.firstIncomplete());
                day--) {
            if (completeness.share(period.date(day)) < MIN_SHARE_KNOWN || completeness.isLeftOut(period.date(day))) {
                Arrays.fill(daily, Math.max(day - period.tests().span(day) + 1, 0), daily.length, Double.NaN);
            }
        }
    }

    /**
     * Log tests on each day up to {@code last}, without their weekday pattern; NaN where unknown. Each is the median of
     * three days, which keeps a step and drops a single odd day.
     */
    public double[] logLevels(int first, int last) {
        double[] logs = new double[last + 1];
        Arrays.setAll(
                logs, day -> day >= first && day < daily.length && daily[day] > 0 ? Math.log(daily[day]) : Double.NaN);
        double[] adjusted = logs.clone();
        for (int weekday = first + 3; weekday < first + 10; weekday++) {
            DoubleStream.Builder departures = DoubleStream.builder();
            for (int day = weekday; day + 3 <= last; day += 7) {
                departures.add(logs[day] - new Report(day - 3, day + 3, 0).sum(logs) / 7);
            }
            double pattern = new Median().evaluate(departures.build().toArray());
            for (int day = weekday % 7; day <= last; day += 7) {
                adjusted[day] -= pattern;
            }
        }
        Arrays.setAll(logs, day -> {
            int middle = Math.max(1, Math.min(day, last - 1));
            double low = Math.min(adjusted[middle - 1], adjusted[middle + 1]);
            double high = Math.max(adjusted[middle - 1], adjusted[middle + 1]);
            return Math.max(low, Math.min(high, adjusted[middle]));
        });
        return logs;
    }

    public boolean isKnown() {
        return daily.length > 0;
    }

    /** Tests a day from one day to another inclusive; NaN if unknown. A total that jumped by mistake is capped. */
    public double perDay(int first, int last) {
        int to = Math.min(last + 1, daily.length);
        double[] known = new double[Math.max(last + 1 - first, 0)];
        int count = 0;
        for (int day = Math.max(first, 0); day < to; day++) {
            if (daily[day] > 0) {
                known[count++] = daily[day];
            }
        }
        Arrays.sort(known, 0, count);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.min(known[i], 3 * known[count / 2]);
        }
        return 2 * count > known.length ? sum / count : Double.NaN;
    }

    /** What the configured share detected is multiplied by on a day, before deaths or admissions are looked at. */
    double factor(int day, double population) {
        double tests = day >= daily.length ? Double.NaN : perDay(day - 6, day);
        return tests > 0 ? Math.max(MIN_FACTOR, Math.min(1, Math.pow(tests / population / AMPLE, ELASTICITY))) : 1;
    }

    /**
     * The change in log detection that a change in log tests stands for. A wave brings more tests by itself, so tests
     * that move no more than the cases count for nothing, and those that move twice as much or the other way in full.
     */
    public static double detectionChange(double tests, double cases) {
        double beyondCases = 2 * Math.signum(tests) * (tests - cases);
        return ELASTICITY * Math.signum(tests) * Math.max(0, Math.min(Math.abs(tests), beyondCases));
    }
}
