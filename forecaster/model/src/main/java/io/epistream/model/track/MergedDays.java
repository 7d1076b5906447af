package io.epistream.model.track;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Signal;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.RevisionRecord;
import io.epistream.model.track.internal.SeriesState;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A region's days once a piece of news has been applied to them: their span, and where they changed. */
final class MergedDays {
    /** The days in which the newest rows are looked for, which hold ten of a daily or weekly series, and then of a monthly. */
    private static final int[] REACHES = {14, 70, 370};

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

    /** What the newest rows count, and how often they come. */
    SeriesState series(SourceTraits traits, RevisionRecord revisions) {
        Period period = pages.period(last.minusDays(REACHES[0]), last, 0);
        for (int reach : REACHES) {
            period = reach == REACHES[0] ? period : pages.period(last.minusDays(reach), last, 0);
            // Cases that merely trail another series by some weeks are still the signal.
            boolean signalSure = reach > REACHES[0] || period.has(Signal.CASES);
            if (signalSure && (period.rows(Signal.of(period)) >= 8 || !first.isBefore(period.date(0)))) {
                break;
            }
        }
        Signal signal = Signal.of(period);
        return new SeriesState(signal, Cadence.of(period, signal), traits, revisions);
    }
}
