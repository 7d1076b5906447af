package io.epistream.model.track;

import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.internal.SeriesKind;
import io.epistream.model.track.internal.source.RegionDays;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A region's days once a piece of news has been applied to them: their span, and where they changed. */
final class MergedDays {

    final WorkingPages pages;
    LocalDate first;
    LocalDate last;

    /** The first day that changed, or the day after the last one stored. */
    LocalDate changedFrom;

    boolean anyChanged;

    /** The months that lost days, whose history has to be published again or withdrawn. */
    final SortedSet<YearMonth> withdrawnMonths = new TreeSet<>();

    MergedDays(RegionState state, @Nullable RegionHead before, News news) {
        pages = new WorkingPages(state);
        first = before == null ? LocalDate.MAX : before.firstDate();
        last = before == null ? LocalDate.MIN : before.lastDate();
        changedFrom = before == null ? LocalDate.MAX : last.plusDays(1);
        SourceNews.DateRange withdrawn = news.source().withdrawn();
        if (withdrawn != null && before != null) {
            withdraw(Tracker.later(withdrawn.from(), first), Tracker.earlier(withdrawn.to(), last));
        }
        for (ReportedDay day : news.days()) {
            first = Tracker.earlier(first, day.date());
            last = Tracker.later(last, day.date());
            if (pages.merge(day)) {
                changedFrom = Tracker.earlier(changedFrom, day.date());
                anyChanged = true;
            }
        }
        if (!isEmpty()) {
            RegionDays.checkSpan(first, last);
        }
    }

    boolean isEmpty() {
        return last.isBefore(first);
    }

    private void withdraw(LocalDate from, LocalDate to) {
        if (from.isAfter(to)) {
            return;
        }
        remove(from, to);
        LocalDate oldFirst = first;
        LocalDate oldLast = last;
        while (!isEmpty() && !pages.has(last)) {
            last = last.minusDays(1);
        }
        while (!isEmpty() && !pages.has(first)) {
            first = first.plusDays(1);
        }
        // Sundays without a row have fits too.
        remove(last.plusDays(1), oldLast);
        remove(oldFirst, first.minusDays(1));
        changedFrom = Tracker.later(first, Tracker.earlier(from, last));
        anyChanged = true;
        if (isEmpty()) {
            first = LocalDate.MAX;
            last = LocalDate.MIN;
            changedFrom = LocalDate.MAX;
        }
    }

    private void remove(LocalDate from, LocalDate to) {
        pages.remove(from, to);
        for (YearMonth month = YearMonth.from(from);
                !from.isAfter(to) && !month.atDay(1).isAfter(to);
                month = month.plusMonths(1)) {
            withdrawnMonths.add(month);
        }
    }

    SeriesKind kind() {
        return SeriesKind.of(first, last, (from, to) -> pages.period(from, to, 0));
    }
}
