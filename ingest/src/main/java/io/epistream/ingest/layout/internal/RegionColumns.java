package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Finds the column that names a table's regions, or the columns that do so together. */
final class RegionColumns {
    private final Layout layout;

    private RegionColumns(Layout layout) {
        this.layout = layout;
    }

    /** The columns, the smallest kind of place first; none for a table about one place. */
    static List<Integer> choose(Layout layout, boolean lineList) {

        if (layout.has("region")) {
            return List.of(layout.column("region"));
        }
        List<Integer> columns = layout.isGiven("region")
                ? Layout.parts(layout.grid, layout.given("region"))
                : layout.options.place() != null ? List.of() : new RegionColumns(layout).guess(lineList);
        if (!columns.isEmpty()) {
            layout.assign("region", columns.get(0));
            columns.forEach(layout::reserve);
        }
        return columns;
    }

    private List<Integer> guess(boolean lineList) {
        List<Integer> all = layout.free(this::isPlace);
        List<Integer> names = all.stream().filter(column -> !isCode(column)).toList();
        List<Integer> bySize = new ArrayList<>(names.isEmpty() ? all : names);
        bySize.sort(Comparator.comparing((Integer column) -> -size(column))
                .thenComparing(column -> layout.terms(column).unknown())
                .thenComparing(column -> !layout.terms(column).has(Term.NAME)));
        if (bySize.isEmpty()) {
            return lineList || layout.has("site") ? List.of() : unlabelled();
        }
        if (lineList) {
            // Cases are few, so the largest places that still differ give the steadiest counts.
            return List.of(bySize.stream()
                    .filter(column -> size(column) > 1)
                    .reduce((smaller, larger) -> size(larger) < size(smaller) ? larger : smaller)
                    .orElse(bySize.get(0)));
        }
        List<Integer> columns = new ArrayList<>(List.of(bySize.get(0)));
        for (int larger : bySize.subList(1, bySize.size())) {
            if (columns.size() == 1 && tellsApart(bySize.get(0), larger)) {
                columns.add(larger);
                layout.note("a region is named by " + String.join(" and ", layout.headers(columns)) + " together");
            }
        }
        return columns;
    }

    /** A column of texts under an unknown header names the regions if each has a series of its own. */
    private List<Integer> unlabelled() {
        if (layout.options.spelling().duplicates() != null || layout.has("age") || isUniqueByDate(row -> 0)) {
            return layout
                    .free(column -> layout.terms(column).isOnly(Term.NAME)
                            && !isCode(column)
                            && size(column) <= Math.max(1, layout.grid.size() / 2))
                    .stream()
                    .limit(1)
                    .toList();
        }
        return layout
                .free(column -> {
                    Cells cells = layout.grid.column(column);
                    return !layout.terms(column).has(Term.PERSON, Term.INDICATOR, Term.VERSION, Term.REPLICATE)
                            && size(column) <= layout.grid.size() / 2
                            && cells.mostly(text -> !NumberReader.isNumber(text) && !RowDates.looksLikeDate(text))
                            && cells.values().stream().noneMatch(Breakdowns::isTotal)
                            && isUniqueByDate(cells::code);
                })
                .stream()
                .sorted(Comparator.comparing(column -> !layout.terms(column).has(Term.NAME)))
                .limit(1)
                .toList();
    }

    private boolean isUniqueByDate(IntUnaryOperator series) {
        Set<Long> seen = new HashSet<>();
        return IntStream.range(0, layout.grid.size())
                .allMatch(row -> seen.add((long) series.applyAsInt(row) << 32 | layout.periodCode(row)));
    }

    private boolean isPlace(int column) {
        HeaderTerms terms = layout.terms(column);
        boolean named = terms.has(Term.PLACE)
                || (terms.isOnly(Term.CODE) && !layout.header(column).equalsIgnoreCase("code"));
        return named
                && terms.unknown() <= 1
                && !terms.has(Term.CASES, Term.DEATHS, Term.POPULATION, Term.RATE, Term.DATE, Term.TOTAL)
                && !terms.isDerived()
                && !layout.header(column).matches("(?i).*(type|level|kind|status).*")
                && layout.grid.column(column).mostly(text -> true);
    }

    private boolean isCode(int column) {
        return layout.terms(column).has(Term.CODE, Term.ID)
                || layout.grid.column(column).mostly(NumberReader::isNumber);
    }

    private int size(int column) {
        return layout.grid.column(column).values().size();
    }

    /** Whether a small place's name is empty or shared on one date, as with counties of several states. */
    private boolean tellsApart(int small, int large) {
        Cells smaller = layout.grid.column(small);
        Cells larger = layout.grid.column(large);

        Map<Long, Integer> seen = new HashMap<>();
        for (int row = 0; row < layout.grid.size(); row++) {
            long key = (long) smaller.code(row) << 32 | layout.periodCode(row);
            Integer earlier = seen.putIfAbsent(key, larger.code(row));
            if (!larger.text(row).isEmpty()
                    && (smaller.text(row).isEmpty() || (earlier != null && earlier != larger.code(row)))) {
                return true;
            }
        }
        return false;
    }
}
