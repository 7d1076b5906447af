package io.epistream.model.track;

import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.internal.PooledSamples;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.internal.nowcast.Completeness;
import io.epistream.model.track.internal.Nowcast;
import io.epistream.model.track.internal.WeeklyFit;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a region's history together: settled weeks from the weekly fits, and the newest days from today's fit. */
final class History {
    /** The days read before a month, to find the total that its first change is counted from. */
    private static final int LEAD_DAYS = 35;

    /** What each week since the last fitted report adds to the error of the model's log count. */
    private static final double ERROR_PER_WEEK = 0.15;

    private final WorkingPages pages;
    private final Assessment today;
    private final SeriesContext context;

    private History(WorkingPages pages, Assessment today) {
        this.pages = pages;
        this.today = today;
        context = today.evidence().context();
    }

    /** The months that a change to the data from {@code changedFrom} on can affect. One without days is withdrawn. */
    static SortedMap<YearMonth, List<PastDay>> since(LocalDate changedFrom, MergedDays days, Assessment today) {
        History history = new History(days.pages, today);
        LocalDate unsettled = changedFrom
                .with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY))
                .minusDays(WeeklyFit.settlingDays(history.context.cadence()) + 6L);
        SortedMap<YearMonth, List<PastDay>> months = new TreeMap<>();
        days.withdrawnMonths.forEach(month -> months.put(month, List.of()));
        YearMonth month = YearMonth.from(Tracker.later(days.first, unsettled));
        for (; !month.atDay(1).isAfter(days.last); month = month.plusMonths(1)) {
            months.put(
                    month,
                    history.days(
                            Tracker.later(days.first, month.atDay(1)),
                            Tracker.earlier(days.last, month.atEndOfMonth())));
        }
        return months;
    }

    private List<PastDay> days(LocalDate from, LocalDate to) {
        // A wrong total at the month's end shows in the days after it.
        Period period = period(from, to.plusDays(7), LEAD_DAYS);
        if (period.has(Series.WASTEWATER)) {
            period = period(from, settledOn(to), PooledSamples.LEAD_DAYS);
        }
        return days(period, period.day(to));
    }

    private Period period(LocalDate from, LocalDate to, int leadDays) {
        return pages.period(from, Tracker.earlier(to, today.estimate().date()), leadDays);
    }

    private List<PastDay> days(Period period, int lastDay) {
        List<Series> shown = Stream.of(Series.values())
                .filter(series -> series.isPooled() && !series.isSampled() && period.has(series))
                .toList();
        Changes signal = period.changes(context.signal());
        List<PastDay> days = new ArrayList<>();
        for (int day = 0; day <= lastDay; day++) {
            LocalDate date = period.date(day);
            Map<Series, Double> reported = new EnumMap<>(Series.class);
            for (Series series : shown) {
                double value = period.changes(series).on(day);
                if (!Double.isNaN(value)) {
                    reported.put(series, period.changes(series).asWritten(value, day) / series.scale());
                }
            }
            PooledSamples.Day pooled = period.pooledSamples().days().get(day);
            if (pooled != null) {
                // The day's fitted load is for the sites that were sampling when it settled.
                pooled = pooled.times(period.pooledSamples().factorOn(settledOn(date)));
                reported.put(Series.WASTEWATER, pooled.load());
            }
            Nowcast nowcast = signal.on(day) >= 0
                    ? nowcast(
                            date,
                            signal.on(day),
                            signal.span(day),
                            context.signal().scale() / signal.asWritten(1, day))
                    : null;
            days.add(new PastDay(date, reported, fitted(date), nowcast, pooled == null ? List.of() : pooled.samples()));
        }
        return days;
    }

    /** The Sunday whose fit is kept for a date. */
    private LocalDate settledOn(LocalDate date) {
        return date.plusDays(WeeklyFit.settlingDays(context.cadence()))
                .with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
    }

    private @Nullable FittedDay fitted(LocalDate date) {
        LocalDate settling = settledOn(date);
        WeeklyFit fit = settling.isAfter(today.estimate().date()) ? null : pages.fit(settling);
        return fit != null
                ? fit.settled().on(date)
                : today.on(today.evidence().period().day(date));
    }

    private @Nullable Nowcast nowcast(LocalDate date, double reported, int span, double scale) {
        Completeness completeness = context.completeness();

        int day = today.evidence().period().day(date);
        if (day < 0 || !Double.isNaN(today.evidence().cases().on(day))) {
            double share = completeness.share(date);
            return Math.abs(share - 1) < 0.005 ? null : Nowcast.of(reported, share, completeness.logSd(date), scale);
        }
        Assessment.FittedModel model = today.signalModel();
        if (model == null || day - span < model.solution().path().firstDay()) {
            return null;
        }
        double expected = IntStream.rangeClosed(day - span + 1, day)
                .mapToDouble(
                        each -> model.signalOn(each) * model.solution().path().weekdayFactor(each))
                .sum();
        double weeks = (day - model.solution().lastReportDay()) / 7.0;
        return Nowcast.fitted(
                reported, expected, Math.hypot(model.solution().quality().residualSd(), ERROR_PER_WEEK * weeks), scale);
    }
}
