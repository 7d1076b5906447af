package io.epistream.model.forecast;

import io.epistream.model.series.Report;
import java.util.ArrayList;
import java.util.List;

/**
 * Several filters of one series, weighted by how well each foresaw its recent weeks. With drivers that lag cases by
 * different times, this learns the region's delay; with a constant driver it lets the series' own trend speak.
 */
final class FilterEnsemble {
    /** Under 1, so that a few good weeks do not give one filter all the weight. */
    private static final double TEMPERING = 0.5;

    /** The weight of a series' own trend, before its record is known, against 1 for each of the model's drivers. */
    private static final double OWN_TREND_PRIOR = 0.3;

    private final List<DampedTrendFilter> filters = new ArrayList<>();

    /** The first driver is constant, and its filter is tuned as {@code own}. */
    FilterEnsemble(DampedTrendFilter.Tuning own, DampedTrendFilter.Tuning driven, List<double[]> drivers) {
        drivers.forEach(driver -> filters.add(new DampedTrendFilter(filters.isEmpty() ? own : driven, driver)));
    }

    /** Takes in a daily series, NaN where unknown, in weeks counted back from its end. False if none was usable. */
    boolean observeWeeks(double[] daily, int firstDay) {
        boolean any = false;
        int earlierWeeks = Math.max(daily.length - firstDay - 7, 0) / 7;
        for (int end = daily.length - 1 - 7 * earlierWeeks; end >= firstDay && end < daily.length; end += 7) {
            double count = 0;
            double[] driven = new double[filters.size()];
            int days = 0;
            for (int day = Math.max(end - 6, firstDay); day <= end; day++) {
                if (!Double.isNaN(daily[day])) {
                    count += daily[day];
                    days++;
                    for (int i = 0; i < driven.length; i++) {
                        driven[i] += filters.get(i).driver()[day];
                    }
                }
            }
            for (int i = 0; days > 0 && i < driven.length; i++) {
                filters.get(i).observe(count, driven[i], end);
                any = true;
            }
        }
        return any;
    }

    /** Takes in a level, such as an occupancy, once a week back from its last known day. False if that is old. */
    boolean observeLevels(double[] levels, int firstDay) {
        int last = levels.length - 1;
        while (last >= firstDay && !(levels[last] >= 0)) {
            last--;
        }
        for (int day = last - (last - firstDay) / 7 * 7; day <= last && day >= firstDay; day += 7) {
            for (DampedTrendFilter filter : filters) {
                if (levels[day] >= 0) {
                    filter.observe(levels[day], filter.driver()[day], day);
                }
            }
        }
        return last >= Math.max(firstDay, levels.length - 14);
    }

    /** The count expected over some days, if the drivers go on like these: the filters' weighted geometric mean. */
    double expected(List<double[]> drivers, int first, int last) {
        double best = filters.stream()
                .mapToDouble(DampedTrendFilter::logLikelihood)
                .max()
                .orElseThrow();
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < filters.size(); i++) {
            DampedTrendFilter filter = filters.get(i);
            double weight = (i == 0 ? OWN_TREND_PRIOR : 1) * Math.exp(TEMPERING * (filter.logLikelihood() - best));
            sum += weight * (filter.logMultiple(last) + Math.log(new Report(first, last, 0).sum(drivers.get(i))));
            weights += weight;
        }
        return Math.exp(sum / weights);
    }
}
