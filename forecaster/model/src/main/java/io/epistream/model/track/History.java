package io.epistream.model.track;

import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.FittedDay;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts a region's history together: settled weeks from the checkpoints, and the newest days from today's fit. */
final class History {
    /** The days read before a month, to find the total that its first change is counted from. */
    private static final int LEAD_DAYS = 35;

    private History() {}

    /** The months that a change to the data from {@code changedFrom} on can affect. */
    static SortedMap<YearMonth, List<PastDay>> since(
            LocalDate changedFrom, LocalDate first, Ledger ledger, Assessment today) {
        LocalDate last = today.estimate().date();
        LocalDate unsettled = changedFrom
                .with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY))
                .minusDays(Checkpoint.SETTLING_DAYS + 6);
        SortedMap<YearMonth, List<PastDay>> months = new TreeMap<>();
        YearMonth month = YearMonth.from(Tracker.later(first, unsettled));
        for (; !month.atDay(1).isAfter(last); month = month.plusMonths(1)) {
            LocalDate from = Tracker.later(first, month.atDay(1));
            months.put(month, days(from, Tracker.earlier(last, month.atEndOfMonth()), ledger, today));
        }
        return months;
    }

    private static List<PastDay> days(LocalDate from, LocalDate to, Ledger ledger, Assessment today) {
        Period period = ledger.period(from.minusDays(LEAD_DAYS), to);
        Changes cases = period.cases();
        Changes deaths = period.deaths();
        List<PastDay> days = new ArrayList<>();
        for (int day = LEAD_DAYS; day <= period.lastDay(); day++) {
            LocalDate date = period.date(day);
            days.add(new PastDay(date, known(cases.on(day)), known(deaths.on(day)), fitted(date, ledger, today)));
        }
        return days;
    }

    private static @Nullable FittedDay fitted(LocalDate date, Ledger ledger, Assessment today) {
        LocalDate settling =
                date.plusDays(Checkpoint.SETTLING_DAYS).with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
        Checkpoint checkpoint = ledger.checkpoint(settling);
        return checkpoint != null
                ? checkpoint.settled().get(date)
                : today.on(today.evidence().period().day(date));
    }

    private static @Nullable Double known(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
