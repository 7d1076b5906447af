package io.epistream.model.track;

import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.internal.WeeklyFit;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One update's working copy of a region's pages. It reads a page when first needed, and knows which it changed. */
final class WorkingPages {
    private final RegionState stored;
    private final Map<YearMonth, OpenPage> open = new HashMap<>();
    private final Set<YearMonth> changed = new TreeSet<>();
    private boolean fitsHold = true;

    private static final class OpenPage {
        /** By day of the month. */
        final @Nullable ReportedDay[] days = new ReportedDay[32];

        final NavigableMap<LocalDate, WeeklyFit> fits = new TreeMap<>();
    }

    WorkingPages(RegionState stored) {
        this.stored = stored;
    }

    /** Ignores every stored fit, as when other settings made them. */
    void dropFits() {
        fitsHold = false;
        open.values().forEach(page -> page.fits.clear());
    }

    /** Merges a day. True if that changed anything. */
    boolean merge(ReportedDay day) {
        OpenPage page = page(day.date());
        ReportedDay before = page.days[day.date().getDayOfMonth()];
        ReportedDay after = before == null ? day : before.revisedBy(day);
        if (after.equals(before)) {
            return false;
        }
        page.days[day.date().getDayOfMonth()] = after;
        changed.add(YearMonth.from(day.date()));
        return true;
    }

    /** Removes the days and the fits from one date to another inclusive. */
    void remove(LocalDate from, LocalDate to) {
        for (LocalDate date = from; !date.isAfter(to); date = date.plusDays(1)) {
            OpenPage page = page(date);
            page.days[date.getDayOfMonth()] = null;
            page.fits.remove(date);
            changed.add(YearMonth.from(date));
        }
    }

    boolean has(LocalDate date) {
        return page(date).days[date.getDayOfMonth()] != null;
    }

    /** The period from one date to another inclusive, which also knows {@code leadDays} before it. */
    Period period(LocalDate start, LocalDate end, int leadDays) {
        List<@Nullable ReportedDay> days = new ArrayList<>();
        LocalDate first = start.minusDays(leadDays);
        for (LocalDate from = first;
                !from.isAfter(end);
                from = from.withDayOfMonth(1).plusMonths(1)) {
            days.addAll(Arrays.asList(page(from).days).subList(from.getDayOfMonth(), from.lengthOfMonth() + 1));
        }
        return new Period(start, leadDays, days.subList(0, (int) (end.toEpochDay() - first.toEpochDay()) + 1));
    }

    @Nullable
    WeeklyFit fit(LocalDate sunday) {
        return page(sunday).fits.get(sunday);
    }

    void put(WeeklyFit fit) {
        page(fit.date()).fits.put(fit.date(), fit);
        changed.add(YearMonth.from(fit.date()));
    }

    List<MonthPage> changedPages() {
        List<MonthPage> pages = new ArrayList<>();
        for (YearMonth month : changed) {
            OpenPage page = page(month.atDay(1));
            List<ReportedDay> days = new ArrayList<>();
            for (ReportedDay day : page.days) {
                if (day != null) {
                    days.add(day);
                }
            }
            pages.add(new MonthPage(month, days, List.of(), List.copyOf(page.fits.values())));
        }
        return pages;
    }

    private OpenPage page(LocalDate date) {
        return open.computeIfAbsent(YearMonth.of(date.getYear(), date.getMonth()), this::read);
    }

    private OpenPage read(YearMonth month) {
        OpenPage page = new OpenPage();
        MonthPage source = stored.page(month);
        if (source != null) {
            source.days().forEach(day -> page.days[day.date().getDayOfMonth()] = day);
            if (fitsHold) {
                source.fits().forEach(fit -> page.fits.put(fit.date(), fit));
            }
        }
        return page;
    }
}
