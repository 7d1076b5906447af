package io.epistream.model.track;

import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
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
        Period period = pages.period(
                from, Tracker.earlier(to.plusDays(7), today.estimate().date()), LEAD_DAYS);
        List<Series> shown = Stream.of(Series.values())
                .filter(series -> series.isPooled() && period.has(series))
                .toList();
        Changes signal = period.changes(context.signal());
        List<PastDay> days = new ArrayList<>();
        for (int day = 0; day <= period.day(to); day++) {
            LocalDate date = period.date(day);
            Map<Series, Double> reported = new EnumMap<>(Series.class);
            for (Series series : shown) {
                double value = period.changes(series).on(day);
                if (!Double.isNaN(value)) {
                    reported.put(series, period.changes(series).asWritten(value, day) / series.scale());
                }
            }
            Nowcast nowcast = signal.on(day) >= 0
                    ? nowcast(
                            date,
                            signal.on(day),
                            signal.span(day),
                            context.signal().scale() / signal.asWritten(1, day))
                    : null;
            days.add(new PastDay(date, reported, fitted(date), nowcast));
        }
        return days;
    }

    private @Nullable FittedDay fitted(LocalDate date) {
        LocalDate settling = date.plusDays(WeeklyFit.settlingDays(context.cadence()))
                .with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
        WeeklyFit fit = settling.isAfter(today.estimate().date()) ? null : pages.fit(settling);
        return fit != null
                ? fit.settled().get(date)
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
