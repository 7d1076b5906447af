package io.epistream.model.track;

import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One update's working copy of a region's pages. It reads a page when first needed, and knows which it changed. */
final class Ledger {
    private final RegionState stored;
    private final boolean checkpointsHold;
    private final Map<YearMonth, OpenPage> open = new HashMap<>();
    private final Set<YearMonth> changed = new TreeSet<>();

    private static final class OpenPage {
        final @Nullable ReportedDay[] days = new ReportedDay[32];
        final NavigableMap<LocalDate, List<Double>> packed = new TreeMap<>();
        final Map<LocalDate, Checkpoint> unpacked = new HashMap<>();
    }

    /** A ledger over {@code stored}; its checkpoints are ignored unless the same settings and release made them. */
    Ledger(RegionState stored, boolean checkpointsHold) {
        this.stored = stored;
        this.checkpointsHold = checkpointsHold;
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

    Period period(LocalDate start, LocalDate end) {
        List<@Nullable ReportedDay> days = new ArrayList<>();
        for (LocalDate from = start;
                !from.isAfter(end);
                from = from.withDayOfMonth(1).plusMonths(1)) {
            OpenPage page = page(from);
            for (int day = from.getDayOfMonth(); day <= from.lengthOfMonth(); day++) {
                days.add(page.days[day]);
            }
        }
        return new Period(start, days.subList(0, (int) (end.toEpochDay() - start.toEpochDay()) + 1));
    }

    @Nullable
    Checkpoint checkpoint(LocalDate sunday) {
        OpenPage page = page(sunday);
        List<Double> packed = page.packed.get(sunday);
        return packed == null ? null : page.unpacked.computeIfAbsent(sunday, date -> Checkpoint.unpack(packed));
    }

    void put(Checkpoint checkpoint) {
        OpenPage page = page(checkpoint.date());
        page.packed.put(checkpoint.date(), checkpoint.pack());
        page.unpacked.put(checkpoint.date(), checkpoint);
        changed.add(YearMonth.from(checkpoint.date()));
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
            pages.add(new MonthPage(month, days, List.copyOf(page.packed.values())));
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
            if (checkpointsHold) {
                source.checkpoints().forEach(packed -> page.packed.put(Checkpoint.dateOf(packed), packed));
            }
        }
        return page;
    }
}
