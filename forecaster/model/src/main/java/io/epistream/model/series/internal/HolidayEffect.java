package io.epistream.model.series.internal;

import io.epistream.model.series.Report;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * What holidays do to a series. They hold back part of each day's reports, and most of those come in the days after.
 * Days are numbered from a date.
 */
public final class HolidayEffect {
    private static final int CATCH_UP_DAYS = 3;

    /**
     * The share of a holiday's reports that is held back. Practices and laboratories close, but hospitals do not. A
     * share loses nothing.
     */
    private static final double HELD = 0.35;

    private static final double SEVERE_HELD = 0.05;

    /** A holiday of over a week is a slow season. It has working days in it, so it catches up as it goes. */
    private static final int MAX_HOLIDAY_DAYS = 7;

    /** In holidays' worth: what a slow season loses in all, and the most that a holiday holds back. */
    private static final int MAX_DAYS_HELD = 4;

    /** Of what was held back, the standard deviation of the share that never comes. */
    private static final double LOST_SD = 0.5;

    private static final int MAX_JOINED_DAYS = 14;

    /** The days looked at beyond either end, to find how long a holiday there is. */
    private static final int MARGIN_DAYS = 14;

    /** Of a week's log count about the course of the two before, and the share of their growth that goes on. */
    private static final double COURSE_SD = 0.1;

    private static final double GROWTH_KEPT = 0.7;

    private final BitSet holidays = new BitSet();
    private final double held;

    private final boolean countsPeople;

    /** By day: the share of its reports that a slow season takes. */
    private final double[] slowed;

    public HolidayEffect(Predicate<LocalDate> calendar, Series series, LocalDate start, int lastDay) {
        countsPeople = series.countsPeople();
        held = series.isLevel() ? 0 : series.isSevere() ? SEVERE_HELD : HELD;
        slowed = new double[lastDay + 1];
        int length = 0;
        for (int day = -MARGIN_DAYS; day <= lastDay + MARGIN_DAYS; day++) {
            if (day < lastDay + MARGIN_DAYS && calendar.test(start.plusDays(day))) {
                length++;
                continue;
            }
            for (int each = Math.max(day - length, 0); each < Math.min(day, slowed.length); each++) {
                holidays.set(each, length <= MAX_HOLIDAY_DAYS);
                slowed[each] = length <= MAX_HOLIDAY_DAYS ? 0 : held * MAX_DAYS_HELD / length;
            }
            length = 0;
        }
    }

    /** The reports, with those of a holiday and its catch-up as one. Reports of a week or more stay apart. */
    public List<Report> joined(List<Report> reports) {
        List<Report> joined = new ArrayList<>();
        for (Report report : reports) {
            Report open = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (open != null
                    && open.last() + 1 == report.first()
                    && report.days() < 7
                    && open.days() + report.days() <= MAX_JOINED_DAYS
                    && outstanding(open.first(), open.last()) > 0) {
                joined.set(joined.size() - 1, new Report(open.first(), report.last(), open.count() + report.count()));
            } else {
                joined.add(report);
            }
        }
        return joined;
    }

    /** The standard deviation that holidays add to a report's logarithm. The catch-up of an earlier one adds to it. */
    public double logSd(Report report) {
        double shortfall = expectedShortfall(report);
        double lost = LOST_SD * heldBack(report.first(), report.last()) / report.days();
        double received = outstanding(Math.max(report.first() - 7, 0), report.first() - 1) / report.days();
        return Math.sqrt(shortfall * shortfall + lost * lost + received * received);
    }

    /** Of its logarithm, before it is seen. */
    private double expectedShortfall(Report report) {
        return -Math.log1p(-(outstanding(report.first(), report.last()) + report.sum(slowed)) / report.days());
    }

    /** In days' worth of reports. */
    private double heldBack(int first, int last) {
        int next = holidays.nextSetBit(first);
        return next < 0 || next > last
                ? 0
                : held * Math.min(holidays.get(first, last + 1).cardinality(), MAX_DAYS_HELD);
    }

    /** What of that is still to come after the last day. */
    private double outstanding(int first, int last) {
        return heldBack(first, last) * Math.max(1 - (last - holidays.previousSetBit(last)) / (double) CATCH_UP_DAYS, 0);
    }

    /**
     * The reports with what is still held back added. That is its posterior mean, given how far a report lies under the
     * course of the same weekdays in the two weeks before, so a holiday that slowed nothing changes little. No report
     * depends on a later one.
     *
     * @param seasons whether to make up for slow seasons too. Over their length the course says too little, and a
     *     correction would hide a real fall, so it is only for a method that has nothing better.
     */
    public List<Report> corrected(List<Report> reports, boolean seasons) {
        double[] daily = Vectors.unknown(slowed.length);
        List<Report> corrected = new ArrayList<>();
        for (Report report : reports) {
            Report whole = expectedShortfall(report) > 0 && (seasons || report.sum(slowed) == 0)
                    ? new Report(report.first(), report.last(), report.count() * Math.exp(shortfall(report, daily)))
                    : report;
            Arrays.fill(daily, whole.first(), whole.last() + 1, whole.perDay());
            corrected.add(whole);
        }
        return corrected;
    }

    private double shortfall(Report report, double[] daily) {
        double expected = expectedShortfall(report);
        double sd = logSd(report);
        int lag = (report.days() + 6) / 7 * 7;
        IntToDoubleFunction before = days -> report.first() < days
                ? Double.NaN
                : new Report(report.first() - days, report.last() - days, 0).sum(daily);
        double last = before.applyAsDouble(lag);
        double seen = Math.log(last / report.count()) + GROWTH_KEPT * Math.log(last / before.applyAsDouble(2 * lag));
        // The course carries the counting noise of both its weeks.
        double trust = sd * sd / (sd * sd + COURSE_SD * COURSE_SD + (countsPeople ? 4 / last : 0));
        return Double.isFinite(seen)
                ? Math.max(0, Math.min(expected + trust * (seen - expected), expected + 2 * sd))
                : expected;
    }
}
