package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses between a table's counts and its own rate. Where fewer doctors report, the counts fall and the rate does not. */
final class Denominators {
    /** The ratio between two denominators of a region that is a change. */
    private static final double CHANGE = 1.2;

    /** How far rounding may move a count over its rate. */
    private static final double ROUNDING = 1.03;

    private final Layout layout;
    private final int count;
    private final int rate;

    /** By region, the rows whose numbers are exact enough to give a denominator. */
    private final Map<Integer, List<Integer>> rows = new HashMap<>();

    private final Map<Integer, double[]> numbers = new HashMap<>();

    private Denominators(Layout layout, int count, int rate) {
        this.layout = layout;
        this.count = count;
        this.rate = rate;
    }

    /** Leaves out the counts that nobody named if the rate was named or, if {@code guess}, its denominator changes. */
    static void chooseCountsOrRate(Layout layout, RowRegions regions, Set<Quantity> unlabelled, boolean guess) {
        List<String> counts = Quantity.fields(List.of(Quantity.CASES, Quantity.ADMISSIONS))
                .filter(layout::has)
                .toList();
        if (counts.isEmpty() || counts.stream().anyMatch(layout::isGiven)) {
            return;
        }
        String header = layout.header(layout.column(counts.get(0)));
        if (layout.isGiven("incidence") && layout.has("incidence")) {
            layout.note(header + " is left out, since a rate was named; " + Wording.column(counts.get(0), header)
                    + " has it fitted instead");
        } else if (!guess || layout.isGiven("incidence") || !findChange(layout, regions, counts.get(0))) {
            return;
        }
        counts.forEach(layout::unassign);
        unlabelled.removeAll(Quantity.ILLNESSES);
    }

    private static boolean findChange(Layout layout, RowRegions regions, String field) {
        List<Integer> rates = layout.has("incidence")
                ? List.of(layout.column("incidence"))
                : layout.free(column -> Quantity.of(layout.terms(column)) == Quantity.RATE
                        && layout.terms(column).unknown() <= 1);
        if (rates.size() != 1 || !NumberCells.holdsNumbers(layout.grid.column(rates.get(0)))) {
            return false;
        }
        Denominators implied = new Denominators(layout, layout.column(field), rates.get(0));
        String counts = layout.header(implied.count);
        String rate = layout.header(implied.rate);
        if (!implied.collect(regions) || implied.rowsOff(CHANGE) == 0) {
            return false;
        }
        int size = implied.rows.values().stream().mapToInt(List::size).sum();
        // A rate over the last seven days is out of proportion too, but it keeps no level and follows no column.
        boolean changes =
                (implied.rowsOff(CHANGE) > 1 && 2 * implied.rowsOff(ROUNDING) < size) || implied.followsAColumn();
        if (changes) {
            layout.assign("incidence", implied.rate);
            layout.note("the denominator of " + rate + " changes, so the rate is read and " + counts + " is left out; "
                    + Wording.column(field, counts) + " says otherwise");
        } else {
            layout.note(
                    counts + " and " + rate + " are not in proportion; if the denominator changes, read the rate with "
                            + Wording.column("incidence", rate));
        }
        return changes;
    }

    /** Returns false if a region has several rows for a day, whose denominators differ for that reason. */
    private boolean collect(RowRegions regions) {
        Set<List<Integer>> seen = new HashSet<>();
        Cells published = layout.cells("published");
        Cells rates = layout.grid.column(rate);
        for (int row = 0; row < layout.grid.size(); row++) {
            if (!seen.add(
                    List.of(regions.index(row), layout.periodCode(row), published == null ? 0 : published.code(row)))) {
                return false;
            }
            boolean threeDigits = rates.text(row).replaceAll("^[0.,]+|\\D", "").length() >= 3;
            if (number(count, row) >= 20 && number(rate, row) > 0 && (threeDigits || number(rate, row) >= 20)) {
                rows.computeIfAbsent(regions.index(row), absent -> new ArrayList<>())
                        .add(row);
            }
        }
        return true;
    }

    private double number(int column, int row) {
        Cells cells = layout.grid.column(column);
        return numbers.computeIfAbsent(column, absent -> {
            NumberReader reader = new NumberReader(
                    cells.values()::stream, layout.options.spelling().decimalMark());
            try {
                return cells.values().stream()
                        .mapToDouble(text -> reader.read(text, column != rate))
                        .toArray();
            } catch (NumberReader.AmbiguousNumber e) {
                return new double[cells.values().size()];
            }
        })[cells.code(row)];
    }

    private double implied(int row) {
        return number(count, row) / number(rate, row);
    }

    /** The number of rows whose denominator is further than a factor from their region's median. */
    private long rowsOff(double factor) {
        return rows.values().stream()
                .mapToLong(own -> off(own.stream().mapToDouble(this::implied).toArray(), factor))
                .sum();
    }

    private static long off(double[] values, double factor) {
        Arrays.sort(values);
        double median = values[values.length / 2];
        return Arrays.stream(values)
                .filter(value -> !(value <= median * factor && value >= median / factor))
                .count();
    }

    /** Whether a column accounts for nearly all the changes. */
    private boolean followsAColumn() {
        List<Integer> all = rows.values().stream().flatMap(List::stream).toList();
        return IntStream.range(0, layout.grid.headers().size())
                .filter(column -> column != count && column != rate)
                .anyMatch(column -> 10
                                * off(
                                        all.stream()
                                                .mapToDouble(row -> implied(row) / number(column, row))
                                                .toArray(),
                                        1.1)
                        < rowsOff(CHANGE));
    }
}
