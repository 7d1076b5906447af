package io.epistream.model.track;

import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.internal.DayColumns;
import io.epistream.model.track.internal.WeeklyFit;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One update's working copy of a region's pages. It reads a page when first needed, and knows which it changed. */
final class WorkingPages {
    private final RegionState stored;
    private final Map<YearMonth, OpenPage> open = new HashMap<>();
    private final SortedMap<YearMonth, OpenPage> changed = new TreeMap<>();
    private boolean fitsHold = true;

    /** Its days are the stored page's own until it is first changed. */
    private static final class OpenPage {
        final YearMonth month;
        DayColumns days;

        /** By day of the month. */
        final @Nullable WeeklyFit[] fits = new WeeklyFit[32];

        OpenPage(YearMonth month, List<ReportedDay> days) {
            this.month = month;
            this.days = DayColumns.of(month, days);
        }
    }

    WorkingPages(RegionState stored) {
        this.stored = stored;
    }

    /** Ignores every stored fit, as when other settings made them. */
    void dropFits() {
        fitsHold = false;
        open.values().forEach(page -> Arrays.fill(page.fits, null));
    }

    /** Merges a day. True if it is new or changed anything. */
    boolean merge(ReportedDay day) {
        OpenPage page = page(day.date());
        DayColumns days = changed.containsKey(page.month) ? page.days : copy(page.days);
        boolean known = days.has(day.date());
        if (!days.merge(day) && known) {
            return false;
        }
        page.days = days;
        changed.put(page.month, page);
        return true;
    }

    private static DayColumns copy(DayColumns days) {
        return new DayColumns(days.first(), days.length()).copyFrom(days);
    }

    /** Removes the days and the fits from one date to another inclusive. */
    void remove(LocalDate from, LocalDate to) {
        for (LocalDate date = from; !date.isAfter(to); date = date.plusDays(1)) {
            OpenPage page = toChange(date);
            page.days.remove(date, date);
            page.fits[date.getDayOfMonth()] = null;
        }
    }

    boolean has(LocalDate date) {
        return page(date).days.has(date);
    }

    /** The period from one date to another inclusive, which also knows {@code leadDays} before it. */
    Period period(LocalDate start, LocalDate end, int leadDays) {
        LocalDate first = start.minusDays(leadDays);
        DayColumns days = new DayColumns(first, (int) (end.toEpochDay() - first.toEpochDay()) + 1);
        for (LocalDate from = first.withDayOfMonth(1); !from.isAfter(end); from = from.plusMonths(1)) {
            days.copyFrom(page(from).days);
        }
        return new Period(start, days);
    }

    @Nullable
    WeeklyFit fit(LocalDate sunday) {
        return page(sunday).fits[sunday.getDayOfMonth()];
    }

    void put(WeeklyFit fit) {
        toChange(fit.date()).fits[fit.date().getDayOfMonth()] = fit;
    }

    List<MonthPage> changedPages() {
        return changed.values().stream()
                .map(page -> new MonthPage(
                        page.month,
                        page.days.days(),
                        List.of(),
                        Stream.of(page.fits).filter(Objects::nonNull).toList()))
                .toList();
    }

    private OpenPage toChange(LocalDate date) {
        OpenPage page = page(date);
        if (changed.put(page.month, page) == null) {
            page.days = copy(page.days);
        }
        return page;
    }

    private OpenPage page(LocalDate date) {
        YearMonth month = YearMonth.of(date.getYear(), date.getMonthValue());
        OpenPage page = open.get(month);
        if (page == null) {
            page = read(month);
            open.put(month, page);
        }
        return page;
    }

    private OpenPage read(YearMonth month) {
        MonthPage source = stored.page(month);
        OpenPage page = new OpenPage(month, source == null ? List.of() : source.days());
        if (source != null && fitsHold) {
            source.fits().forEach(fit -> page.fits[fit.date().getDayOfMonth()] = fit);
        }
        return page;
    }
}
