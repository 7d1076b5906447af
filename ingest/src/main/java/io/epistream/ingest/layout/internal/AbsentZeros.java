package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.feed.StrayDates;
import io.epistream.ingest.layout.internal.TableOptions.AbsentRows;
import io.epistream.schemas.avro.DayReport;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Fills in the zeros of a table that has rows only where something was counted. */
final class AbsentZeros {
    private static final List<Field> NEW_COUNTS =
            List.of(Field.NEW_CASES, Field.NEW_ADMISSIONS, Field.NEW_DEATHS, Field.IMPORTED_CASES, Field.INCIDENCE);

    private final Layout layout;
    private final Entries entries;
    /** Every day, week or month of the table, with the day on which the table first reached it. */
    private final NavigableMap<Integer, Integer> periods = new TreeMap<>();

    private RowPeriod unit = RowPeriod.DAY;

    private AbsentZeros(Layout layout, Entries entries) {
        this.layout = layout;
        this.entries = entries;
    }

    /** The filler for a table; it does nothing unless absent rows stand for zero there. */
    static AbsentZeros of(Layout layout, Entries entries) {
        AbsentZeros zeros = new AbsentZeros(layout, entries);
        AbsentRows given = layout.options.absentRows();
        boolean known = given == AbsentRows.ZERO
                || (given == null && (entries.ofCases || (entries.ofIncrements && !entries.saysZero)));
        if (known || (given == null && zeros.neverSaysZero())) {
            zeros.listPeriods();
            if (!known && !zeros.assumes()) {
                zeros.periods.clear();
            }
        }
        return zeros;
    }

    /** Small counts without a single zero among them. */
    private boolean neverSaysZero() {
        long[] counts = entries.values.getOrDefault("new_cases", entries.values.get("new_admissions"));
        int ones = 0;
        for (int entry = 0; counts != null && entry < entries.size; entry++) {

            ones += counts[entry] == 1 ? 1 : 0;
        }
        return !entries.saysZero && ones >= 3 && ones >= 0.02 * entries.size && !layout.has("total_cases");
    }

    private boolean assumes() {
        long regions = 1;
        long present = 0;
        for (int entry = 0; entry < entries.size; entry++) {
            regions += entry > 0 && entries.region[entry] != entries.region[entry - 1] ? 1 : 0;
            present += entries.isRevised(entry) ? 0 : 1;
        }
        boolean gaps = present < 0.98 * regions * periods.size();
        if (gaps && layout.isOwnForm()) {
            layout.note("no row counts 0, and a " + unit
                    + " without a row is unknown; if it had no cases, add --absent-rows zero");
        }
        return gaps && !layout.isOwnForm();
    }

    private void listPeriods() {
        for (int entry = 0; entry < entries.size; entry++) {
            periods.merge(entries.day[entry], entries.published[entry], Math::min);
        }
        int first = periods.firstKey();
        // Two or three cases a week apart are no weekly table.
        unit = RowPeriod.of(periods.keySet(), entries.ofCases ? 4 : 2);
        for (int day = first; day < periods.lastKey(); day = unit.after(day, 1)) {
            periods.putIfAbsent(day, Integer.MAX_VALUE);
        }
        if (entries.ofIncrements) {
            followReports();
            return;
        }
        int reached = Integer.MAX_VALUE;
        for (Map.Entry<Integer, Integer> period : periods.descendingMap().entrySet()) {
            reached = Math.min(reached, period.getValue());
            period.setValue(entries.hasVersions ? reached : period.getKey());
        }
    }

    /** Each report also covers the newest days for which it has no case yet, as far as the shortest delay allows. */
    private void followReports() {
        Map<LocalDate, Integer> entriesByReport = new HashMap<>();
        int shortest = Integer.MAX_VALUE;
        for (int entry = 0; entry < entries.size; entry++) {
            entriesByReport.merge(LocalDate.ofEpochDay(entries.published[entry]), 1, Integer::sum);
            shortest = Math.min(shortest, Math.max(entries.published[entry] - entries.day[entry], 0));
        }
        StrayDates strays = StrayDates.of(entriesByReport);
        NavigableSet<Integer> reports = entriesByReport.keySet().stream()
                .filter(date -> strays.objectionTo(date) == null)
                .map(date -> (int) date.toEpochDay())
                .collect(Collectors.toCollection(TreeSet::new));
        for (int day = periods.firstKey(); reports.ceiling(day + shortest) != null; day = unit.after(day, 1)) {
            periods.put(day, reports.ceiling(day + shortest));
        }
        periods.values().removeIf(reached -> reached == Integer.MAX_VALUE);
    }

    /** The days that each region will span; 0 if nothing is filled in. */
    int span() {
        return periods.isEmpty() ? 0 : periods.lastKey() - periods.firstKey() + 1;
    }

    /** Adds zeros to the region whose entries these are, and returns how many. */
    int fill(Region region, int from, int to) {
        List<Field> fields = new ArrayList<>(NEW_COUNTS);
        fields.removeIf(field -> !entries.values.containsKey(field.column()));
        int filled = 0;
        int entry = from;
        for (Map.Entry<Integer, Integer> period : periods.entrySet()) {
            while (entry < to && entries.day[entry] < period.getKey()) {
                entry++;
            }
            boolean present = entry < to && entries.day[entry] == period.getKey();
            if (!fields.isEmpty()
                    && (!present || entries.published[entry] > Math.max(period.getValue(), period.getKey()))) {
                DayReport day = Field.report(
                        LocalDate.ofEpochDay(period.getKey()), field -> fields.contains(field) ? 0 : MISSING);
                region.add(LocalDate.ofEpochDay(period.getValue()), day);
                filled++;
            }
        }
        return filled;
    }

    void note(long filled) {
        if (filled > 0) {
            layout.note("a " + unit + " without a row is taken to have no cases, which adds " + filled + " zeros"
                    + (layout.options.absentRows() == null ? "; --absent-rows unknown says otherwise" : ""));
        }
    }
}
