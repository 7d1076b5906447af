package io.epistream.model.track.internal.source;

import io.epistream.model.series.Changes;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.internal.Coverage;
import io.epistream.model.series.internal.HolidayEffect;
import io.epistream.model.series.internal.Series;
import io.epistream.model.series.internal.Vectors;
import io.epistream.model.source.HolidayCalendar;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums a region's series into weeks, and keeps the sums until a day of those weeks changes. */
final class WeeklyValues {
    /** In a daily feed, a week of zeros after more than this means that the region did not report. */
    private static final double MAX_BEFORE_ZERO = 20;

    private final RegionDays days;
    private final Map<Series, double[]> reported = new EnumMap<>(Series.class);
    private @Nullable SourceWeeks summed;

    /** The corrected weeks of series that are complete as reported, and the holidays that they were corrected for. */
    private final Map<Series, double[]> corrected = new EnumMap<>(Series.class);

    private @Nullable HolidayCalendar correctedFor;

    /** The same with their holidays left in. */
    private final Map<Series, double[]> withHolidays = new EnumMap<>(Series.class);

    /** By week: the mean reporting share of its rows; NaN where they state none. */
    private double[] coverage = new double[0];

    WeeklyValues(RegionDays days) {
        this.days = days;
    }

    void changedFrom(LocalDate date) {
        if (summed != null && !date.isAfter(summed.lastWeekEnd())) {
            summed = null;
        }
    }

    /** The weeks of each series that the region has, as they were reported. */
    Map<Series, double[]> reported(SourceWeeks weeks) {
        if (!weeks.equals(summed)) {
            reported.clear();
            withHolidays.clear();
            corrected.clear();
            Period period = days.period(weeks.weekEnd(0).minusWeeks(2), weeks.lastWeekEnd());
            for (Series each : Series.values()) {
                if (each.isPooled() && period.has(each)) {
                    reported.put(each, sums(each, period, weeks));
                }
            }
            double[] stated = period.values(Count.REPORTING_SHARE);
            coverage = new double[weeks.count()];
            Arrays.setAll(coverage, week -> {
                int end = period.day(weeks.weekEnd(week));
                return Arrays.stream(stated, end - 6, end + 1)
                                .filter(share -> share >= 0)
                                .average()
                                .orElse(Double.NaN)
                        / Count.REPORTING_SHARE.scale();
            });
            summed = weeks;
        }
        return reported;
    }

    /** In the series' published unit, oldest first, as if all had reported on time; NaN where there is none. */
    double[] of(Series series, SourceWeeks weeks, Completeness completeness, HolidayCalendar holidays) {
        double[] sums = reported(weeks).get(series);
        if (!holidays.equals(correctedFor)) {
            corrected.clear();
            correctedFor = holidays;
        }
        return completeness.firstIncomplete().isAfter(weeks.lastWeekEnd())
                ? corrected.computeIfAbsent(series, absent -> correct(series, sums, weeks, completeness, holidays))
                : correct(series, sums, weeks, completeness, holidays);
    }

    /** The same with what holidays did left in, as the weeks will stand in the end. */
    double[] withHolidays(Series series, SourceWeeks weeks, Completeness completeness) {
        double[] sums = reported(weeks).get(series);
        return completeness.firstIncomplete().isAfter(weeks.lastWeekEnd())
                ? withHolidays.computeIfAbsent(series, absent -> correct(series, sums, weeks, completeness, null))
                : correct(series, sums, weeks, completeness, null);
    }

    private double[] correct(
            Series series,
            double @Nullable [] sums,
            SourceWeeks weeks,
            Completeness completeness,
            @Nullable HolidayCalendar holidays) {
        double[] values = Vectors.unknown(weeks.count());
        if (sums == null) {
            return values;
        }
        double[] known = new double[values.length];
        Arrays.setAll(
                known,
                week -> known(
                        completeness, weeks.weekEnd(week), 7 / weeks.cadence().rowDays()));
        double[] shares = Coverage.shares(coverage, week -> known[week]);
        List<Report> reports = new ArrayList<>();
        for (int week = 0; week < values.length; week++) {
            double share = known[week] * (Coverage.appliesTo(series) ? shares[week] : 1);
            reports.add(new Report(7 * week, 7 * week + 6, sums[week] / share));
        }
        if (holidays != null && series.canBeFitted()) {
            // From its second year on, the regression has seen what a slow season does.
            reports = new HolidayEffect(holidays, series, weeks.weekEnd(0).minusDays(6), 7 * values.length - 1)
                    .corrected(reports, weeks.weeklyRows() && weeks.count() <= 52);
        }
        return reports.stream().mapToDouble(Report::count).toArray();
    }

    /** The share of a week's final count that is known; NaN if it is left out. */
    private static double known(Completeness completeness, LocalDate end, int rows) {
        if (end.isBefore(completeness.firstIncomplete())) {
            return 1;
        }
        double shares = 0;
        for (int back = 0; back < rows; back++) {
            shares += completeness.share(end.minusDays(back));
        }
        return completeness.isLeftOut(end) ? Double.NaN : shares / rows;
    }

    private static double[] sums(Series series, Period period, SourceWeeks weeks) {
        Changes changes = period.changes(series);
        double[] values = new double[weeks.count()];
        double lastReported = 0;
        for (int week = 0; week < values.length; week++) {
            int end = period.lastDay() - 7 * (values.length - 1 - week);
            double value = series.isLevel() ? changes.week(end) : sum(changes, end, weeks.weeklyRows());
            boolean reported = value > 0 || (value == 0 && (weeks.weeklyRows() || lastReported <= MAX_BEFORE_ZERO));
            values[week] = reported ? value / series.scale() : Double.NaN;
            lastReported = reported ? values[week] : lastReported;
        }
        return values;
    }

    /** NaN for a week without a report, and for one whose first report also holds a whole week before it. */
    private static double sum(Changes changes, int end, boolean weeklyRows) {
        double sum = Double.NaN;
        for (int day = end - 6; day <= end; day++) {
            if (!Double.isNaN(changes.on(day))) {
                if (day - changes.span(day) <= end - 14) {
                    return Double.NaN;
                }
                sum = (Double.isNaN(sum) ? 0 : sum) + changes.on(day);
            }
        }
        return weeklyRows && Double.isNaN(changes.on(end)) ? Double.NaN : sum;
    }
}
