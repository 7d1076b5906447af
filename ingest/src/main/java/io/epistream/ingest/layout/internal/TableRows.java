package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.ingest.feed.StrayDates;
import io.epistream.ingest.table.internal.NumberReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's usable rows, in order of region, day and publication. The others are reported as they are left out. */
final class TableRows {
    /** Above this many, the rows that were skipped are also counted in one line. */
    private static final int FEW = 10;

    final Layout layout;
    final RowRegions regions;
    /** By field. */
    final Map<String, NumberCells> counts = new LinkedHashMap<>();

    final @Nullable NumberCells population;
    final @Nullable NumberCells casesPer100k;
    final @Nullable SampleCells samples;
    final boolean lineList;

    private final RowDates dates;
    private @Nullable Publications published;
    private int[] order;

    TableRows(Layout layout, RowRegions regions, boolean lineList) {
        this.layout = layout;
        this.regions = regions;
        this.lineList = lineList;
        dates = RowDates.of(layout, regions);
        published = Publications.of(layout, dates);
        List<String> fields = Quantity.allFields()
                .filter(field -> layout.has(field) && !field.equals("wastewater"))
                .toList();
        NumberReader numbers = new NumberReader(
                () -> Stream.concat(fields.stream(), Stream.of("population", "cases_per_100k", "wastewater"))
                        .filter(layout::has)
                        .flatMap(field -> layout.grid.column(layout.column(field)).values().stream()),
                layout.options.spelling().decimalMark());
        fields.forEach(field -> counts.put(field, new NumberCells(layout, field, numbers, lineList)));
        population = layout.has("population") ? new NumberCells(layout, "population", numbers, false) : null;
        casesPer100k = layout.has("cases_per_100k") ? new NumberCells(layout, "cases_per_100k", numbers, false) : null;
        samples = layout.has("wastewater") ? new SampleCells(layout, numbers) : null;
        order = withoutStrayDates(usable());
        sort();
        if (layout.isOpen("published")
                && !layout.has("delay")
                && layout.options.spelling().duplicates() == null
                && Publications.find(layout, () -> new Breakdowns(layout, repeated()).columns(), lineList)) {
            takeVersions();
        }
        if (layout.has("delay")) {
            dropFuture();
        }
    }

    private int[] usable() {
        int[] rows = new int[layout.grid.size()];
        int size = 0;
        int undated = 0;
        for (int row = 0; row < rows.length; row++) {
            if (lineList && NumberReader.isBlank(dates.text(row))) {
                undated++;
                continue;
            }
            String fault = fault(row);
            if (fault == null) {
                rows[size++] = row;
            } else {
                layout.grid.warnings().skipped(layout.grid.line(row), fault);
            }
        }
        if (undated > 0) {
            layout.note(undated + " of " + rows.length + " cases have no date, and are left out");
        }
        if (rows.length - size - undated > FEW) {
            layout.note((rows.length - size - undated) + " of " + rows.length + " rows were skipped");
        }
        return Arrays.copyOf(rows, size);
    }

    /** Why a row is unusable; null if it is not. A cell that cannot be read costs no other cell. */
    private @Nullable String fault(int row) {
        if (dates.day(row) == RowDates.NONE) {
            return dates.fault(row);
        }
        if (published != null && published.fault(row) != null) {
            return published.fault(row);
        }
        if (regions.index(row) < 0) {
            return regions.fault(row);
        }
        for (NumberCells cells : counts.values()) {
            if (cells.isUnreadable(row)) {
                if (isEmpty(row)) {
                    return cells.fault(row);
                }
                layout.grid.warnings().at(layout.grid.line(row), "cell skipped: " + cells.fault(row));
            }
        }
        if (samples != null && samples.isUnreadable(row)) {
            if (isEmpty(row)) {
                return samples.fault(row);
            }
            layout.grid.warnings().at(layout.grid.line(row), "cell skipped: " + samples.fault(row));
        }
        if (population != null && population.isUnreadable(row)) {
            layout.grid.warnings().at(layout.grid.line(row), "cell skipped: " + population.fault(row));
        }
        return null;
    }

    private boolean isEmpty(int row) {
        return counts.values().stream().allMatch(cells -> cells.get(row) == MISSING)
                && (samples == null || !samples.has(row));
    }

    private int[] withoutStrayDates(int[] rows) {
        Map<LocalDate, Integer> rowsByDate = new HashMap<>();
        KeyCounts days = new KeyCounts(rows, this::day);
        int first = days.least;
        int[] frequencies = days.frequencies;
        IntStream.range(0, frequencies.length)
                .filter(i -> frequencies[i] > 0)
                .forEach(i -> rowsByDate.put(LocalDate.ofEpochDay((long) first + i), frequencies[i]));
        StrayDates strays = StrayDates.of(rowsByDate);
        @Nullable String[] objections = new String[frequencies.length];
        rowsByDate.keySet().forEach(date -> objections[(int) date.toEpochDay() - first] = strays.objectionTo(date));
        int[] kept = new int[rows.length];
        int size = 0;
        for (int row : rows) {
            String objection = objections[day(row) - first];
            if (objection == null) {
                kept[size++] = row;
            } else {
                layout.grid.warnings().skipped(layout.grid.line(row), objection);
            }
        }
        return Arrays.copyOf(kept, size);
    }

    private void sort() {
        if (published != null) {
            order = new KeyCounts(order, this::published).sorted();
        }
        order = new KeyCounts(order, this::day).sorted();
        order = new KeyCounts(order, regions::index).sorted();
    }

    private void takeVersions() {
        Publications versions = Objects.requireNonNull(Publications.of(layout, dates));
        published = versions;
        order = Arrays.stream(order)
                .filter(row -> {
                    String fault = versions.fault(row);
                    if (fault != null) {
                        layout.grid
                                .warnings()
                                .at(layout.grid.line(row), (lineList ? "cell" : "row") + " skipped: " + fault);
                    }
                    return fault == null || lineList;
                })
                .toArray();
        sort();
    }

    /** A triangle's cells for reports that are still to come may be filled with zeros. */
    private void dropFuture() {
        int first =
                Arrays.stream(order).map(row -> published(row) - day(row)).min().orElse(0);
        int today = Arrays.stream(order)
                .map(row -> lineList
                                || counts.values().stream()
                                        .anyMatch(cells -> cells.get(row) != MISSING && cells.get(row) != 0)
                        ? published(row)
                        : day(row) + first)
                .max()
                .orElse(0);
        order = Arrays.stream(order).filter(row -> published(row) <= today).toArray();
    }

    /** Whether the table says when its rows became known. */
    boolean hasVersions() {
        return published != null;
    }

    int day(int row) {
        return dates.day(row);
    }

    /** The day on which a row became known: its own, unless the table says otherwise. */
    int published(int row) {
        int stated = published == null ? RowDates.NONE : published.day(row);
        return stated == RowDates.NONE ? day(row) : stated;
    }

    /** The usable rows, in order. */
    int[] order() {
        return order;
    }

    /** Where the rows that share a region, a day and a publication with the one at {@code start} end. */
    int endOfGroup(int start) {
        int first = order[start];
        int end = start + 1;
        while (end < order.length
                && published(order[end]) == published(first)
                && day(order[end]) == day(first)
                && regions.index(order[end]) == regions.index(first)) {
            end++;
        }
        return end;
    }

    /** The groups that have more than one row. */
    List<int[]> repeated() {
        List<int[]> groups = new ArrayList<>();
        for (int start = 0, end; start < order.length; start = end) {
            end = endOfGroup(start);
            if (end - start > 1) {
                groups.add(Arrays.copyOfRange(order, start, end));
            }
        }
        return groups;
    }
}
