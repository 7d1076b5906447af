package io.epistream.service.http.internal.trend;

import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A region's last week, or month, beside its earlier ones. It rests on the reports, not on the fit.
 *
 * @param date the period's last day
 * @param period week or month
 * @param value the signal's sum over the period
 * @param nowcast whether the value counts incomplete reports as their nowcast
 * @param change value / the previous period's - 1; null if that is missing or zero
 * @param pastPeriods the earlier periods with a report, from the first above zero
 * @param percentile the share of those that were lower; null if they are too few
 * @param peak the highest of those
 * @param peakDate that period's last day
 * @param recent the last periods' sums, oldest first; null for one without a report
 */
public record ObservedTrend(
        String region,
        LocalDate date,
        String period,
        @Nullable Float value,
        boolean nowcast,
        @Nullable Float change,
        int pastPeriods,
        @Nullable Float percentile,
        @Nullable Float peak,
        @Nullable LocalDate peakDate,
        List<@Nullable Float> recent) {
    private static final int RECENT_PERIODS = 26;
    /** With fewer, one period would move the percentile by more than a tenth. */
    private static final int MIN_PAST_PERIODS = 10;

    public static ObservedTrend of(Estimate estimate, List<HistoryDay> history) {
        return of(estimate.getRegion(), new PeriodTotals(estimate, history));
    }

    static ObservedTrend of(String region, PeriodTotals totals) {
        double value = totals.total(0);
        int firstWithCases = IntStream.range(1, totals.count())
                .filter(period -> totals.total(period) > 0)
                .max()
                .orElse(0);
        List<Integer> past = IntStream.rangeClosed(1, firstWithCases)
                .filter(period -> !Double.isNaN(totals.total(period)))
                .boxed()
                .toList();
        Integer peak =
                past.stream().max(Comparator.comparingDouble(totals::total)).orElse(null);
        double lower =
                past.stream().filter(period -> totals.total(period) < value).count();
        return new ObservedTrend(
                region,
                totals.lastDayOf(0),
                totals.cadence.period(),
                finite(value),
                totals.endsInNowcast(),
                finite(Math.pow(value / totals.total(totals.periodsPerRow()), 1.0 / totals.periodsPerRow()) - 1),
                past.size(),
                past.size() < MIN_PAST_PERIODS || Double.isNaN(value) ? null : finite(lower / past.size()),
                peak == null ? null : finite(totals.total(peak)),
                peak == null ? null : totals.lastDayOf(peak),
                IntStream.range(0, RECENT_PERIODS)
                        .<@Nullable Float>mapToObj(i -> finite(totals.total(RECENT_PERIODS - 1 - i)))
                        .toList());
    }

    private static @Nullable Float finite(double value) {
        return Double.isFinite(value) ? (float) value : null;
    }
}
