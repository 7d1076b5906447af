package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.ingest.table.ReadOptions.Duplicates;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.schemas.avro.SiteSample;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One entry for each region, day and publication, in that order: what a table's rows come to once they are merged. */
final class Entries {
    static final int MIN_ROWS_OF_A_LINE_LIST = 5;
    private static final double RARE_SHARE = 0.01;

    final int[] region;
    final int[] day;
    final int[] published;
    /** By field; {@code MISSING} where there is no value. */
    final Map<String, long[]> values = new LinkedHashMap<>();

    /** By entry; empty for a table without wastewater. */
    final List<List<SiteSample>> samples = new ArrayList<>();

    int size;
    /** Whether the rows are single cases. */
    boolean ofCases;

    final boolean hasVersions;

    /** Whether each version of a day held only what was added. The values are their running sums. */
    boolean ofIncrements;

    /** Whether any row counted no case or admission. */
    final boolean saysZero;

    private final TableRows rows;
    private final Layout layout;
    private final Breakdowns breakdowns;
    private final Populations populations;
    private final @Nullable Duplicates rule;
    private final boolean repeatsAreRare;
    private int firstRepeat = -1;
    private int lastContradicted = -1;

    Entries(TableRows rows) {
        this.rows = rows;
        layout = rows.layout;
        hasVersions = rows.hasVersions();
        int[] order = rows.order();
        region = new int[order.length];
        day = new int[order.length];
        published = new int[order.length];
        List<int[]> repeated = rows.repeated();
        breakdowns = new Breakdowns(layout, rows.lineList ? List.of() : repeated);
        repeatsAreRare = repeated.stream().mapToInt(group -> group.length).sum() <= RARE_SHARE * order.length;
        ofCases = rows.lineList || (!repeated.isEmpty() && areSingleCases());
        rule = ofCases ? Duplicates.SUM : layout.options.spelling().duplicates();
        populations = new Populations(
                rows,
                hasSites() ? layout.parts("site") : rule == Duplicates.SUM && !ofCases ? breakdowns.columns() : null);
        rows.counts.keySet().forEach(field -> values.put(field, new long[order.length]));
        if (rows.lineList) {
            values.putIfAbsent("new_cases", new long[order.length]);
        }
        for (int start = 0, end; start < order.length; start = end) {
            end = rows.endOfGroup(start);
            int[] group = Arrays.copyOfRange(order, start, end);
            add(!ofCases && (rule == null || rule == Duplicates.SUM) ? breakdowns.withoutParts(group) : group);
        }
        long[] counts = values.getOrDefault("new_cases", values.getOrDefault("new_admissions", new long[0]));
        saysZero = Arrays.stream(counts).limit(size).anyMatch(count -> count == 0);
        populations.finish();
        breakdowns.noteTotalsTaken();
        if (firstRepeat >= 0 && rule == null && !breakdowns.columns().isEmpty()) {
            layout.grid
                    .warnings()
                    .at(
                            layout.grid.line(firstRepeat),
                            "this and other rows repeat a region's counts for a day, and are counted once, although "
                                    + breakdowns.advice(firstRepeat));
        }
    }

    private boolean hasSites() {
        Cells sites = layout.cells("site");
        return sites != null && sites.values().size() > 1;
    }

    /** A table whose every row counts 1, with several for one region and day, is a line list by another name. */
    private boolean areSingleCases() {
        NumberCells cases = rows.counts.get(layout.has("new_cases") ? "new_cases" : "new_admissions");
        if (cases == null
                || rows.samples != null
                || layout.options.spelling().duplicates() != null
                || layout.options.lineList() != null
                || (rows.order().length < MIN_ROWS_OF_A_LINE_LIST
                        && breakdowns.columns().isEmpty())
                || Arrays.stream(rows.order()).anyMatch(row -> cases.get(row) != 1 && cases.get(row) != MISSING)) {
            return false;
        }
        List<String> differing = layout.headers(breakdowns.columns());
        layout.warn(
                "every row counts 1 and some share a region and a day"
                        + (differing.isEmpty() ? "" : ", differing in " + Wording.some(differing, 3))
                        + ", so they are added up as single cases; --line-list confirms that, and --duplicates first counts them once");
        return true;
    }

    private void add(int[] group) {
        region[size] = rows.regions.index(group[0]);
        day[size] = rows.day(group[0]);
        published[size] = rows.published(group[0]);
        values.forEach((field, column) -> {
            NumberCells cells = rows.counts.get(field);
            column[size] = cells == null ? group.length : merged(field, cells, group);
        });
        if (rows.samples != null) {
            samples.add(rows.samples.of(group));
        }
        populations.add(group);
        size++;
    }

    private long merged(String field, NumberCells cells, int[] group) {
        long merged = MISSING;
        int from = -1;
        for (int row : group) {
            long value = cells.get(row);
            if (value == MISSING) {
                continue;
            }
            if (merged == MISSING || rule == Duplicates.LAST) {
                merged = value;
                from = row;
            } else if (rule == Duplicates.SUM && !cells.isCount()) {
                return withoutRate(row);
            } else if (rule == Duplicates.SUM) {
                merged += value;
            } else if (rule == null && value != merged) {
                return contradicted(from, row);
            } else if (firstRepeat < 0) {
                firstRepeat = row;
            }
        }
        return merged == MISSING && ofCases && field.equals("imported_cases") ? 0 : merged;
    }

    private long withoutRate(int row) {
        if (rows.samples == null && rows.counts.values().stream().noneMatch(NumberCells::isCount)) {
            throw layout.grid.refusal(
                    layout.grid.line(row),
                    "rates cannot be added up; choose one row for each day with --where HEADER=VALUE");
        }
        if (firstRepeat < 0) {
            firstRepeat = row;
            layout.note("rates cannot be added up, so a day with several rows has none");
        }
        return MISSING;
    }

    /** A publisher's rare slip costs that day. Many are a layout that is not understood, and an own table can be mended. */
    private long contradicted(int earlier, int row) {
        String name = rows.regions.text(row);
        String other = rows.regions.text(earlier);
        String fault = name + (other.equals(name) ? "" : ", which has the same id as " + other + ",")
                + " has two different rows for " + LocalDate.ofEpochDay(rows.day(row)) + ", here and on line "
                + layout.grid.line(earlier);
        if (!repeatsAreRare || layout.isOwnForm()) {
            throw layout.grid.refusal(layout.grid.line(row), fault + "; " + breakdowns.advice(row));
        }
        if (lastContradicted != size) {
            lastContradicted = size;
            layout.grid
                    .warnings()
                    .at(layout.grid.line(row), fault + ", so that day is left unknown; " + breakdowns.advice(row));
        }
        return MISSING;
    }

    /** Whether the next entry is another version of the same region and day. */
    boolean isRevised(int entry) {
        return entry + 1 < size && region[entry + 1] == region[entry] && day[entry + 1] == day[entry];
    }
}
