package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.ingest.feed.Region;
import io.epistream.ingest.table.ReadOptions.Duplicates;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the regions their populations: from a column, as the sum of their groups', or from cases and their rate. */
final class Populations {
    /** A published rate has about this many digits. */
    private static final MathContext DIGITS_OF_A_RATE = new MathContext(4);

    private final TableRows rows;
    private final @Nullable List<Integer> summed;
    private final List<int[]> groups = new ArrayList<>();
    /** By region, the row with the most cases, whose rate has the least rounding error. */
    private final Map<Integer, Integer> largest = new HashMap<>();

    /** Collects populations; {@code summed} are the columns that tell a region's parts apart, and null if it has none. */
    Populations(TableRows rows, @Nullable List<Integer> summed) {
        this.rows = rows;
        this.summed = summed;
    }

    /** Takes the rows of one region, day and publication. */
    void add(int[] group) {
        NumberCells cases = rows.counts.get("new_cases");
        if (rows.casesPer100k != null && cases != null && rows.casesPer100k.get(group[0]) > 0) {
            largest.merge(rows.regions.index(group[0]), group[0], (a, b) -> cases.get(b) > cases.get(a) ? b : a);
        }
        if (rows.population != null && summed != null) {
            groups.add(group);
        } else if (rows.population != null) {
            boolean first = rows.layout.options.spelling().duplicates() == Duplicates.FIRST;
            for (int i = 0; i < group.length; i++) {
                int row = group[first ? group.length - 1 - i : i];
                set(row, rows.population.get(row));
            }
        }
    }

    private void set(int row, long people) {
        region(row).population(LocalDate.ofEpochDay(Math.max(rows.day(row), rows.published(row))), people);
    }

    private Region region(int row) {
        return rows.regions.regions().get(rows.regions.index(row));
    }

    void finish() {
        NumberCells cases = rows.counts.get("new_cases");
        for (int row : largest.values()) {
            if (cases != null && rows.casesPer100k != null && cases.get(row) > 0) {
                double people = cases.get(row) * 1e5 / (rows.casesPer100k.get(row) / 1e6);
                region(row)
                        .population(
                                LocalDate.MIN,
                                BigDecimal.valueOf(Math.min(people, 1e12))
                                        .round(DIGITS_OF_A_RATE)
                                        .longValue());
            }
        }
        if (rows.population != null && summed != null) {
            addUp(rows.population, summed);
        }
    }

    /**
     * Each group counts once, with its latest population, also on days when it has no row. The groups are told apart by
     * the fewest columns that explain the populations: rows by age and test method have one population for each age.
     */
    private void addUp(NumberCells population, List<Integer> breakdowns) {
        List<Integer> columns = new ArrayList<>(breakdowns);
        boolean explained = explain(population, columns, groups);
        // Sites may never be sampled on the same day, so theirs are compared over all of a region's rows.
        Collection<int[]> compared =
                rows.samples != null && explain(population, columns, byRegion()) ? byRegion() : groups;
        for (int i = breakdowns.size() - 1; i >= 0 && explained; i--) {
            List<Integer> fewer = new ArrayList<>(columns);
            fewer.remove(breakdowns.get(i));
            columns = explain(population, fewer, compared) ? fewer : columns;
        }
        if (groups.stream().anyMatch(group -> group.length > 1 && population.get(group[0]) > 0)) {
            rows.layout.note(
                    explained && columns.isEmpty()
                            ? "the rows that are added up have the same population, which is taken for the whole region's"
                            : "the populations of the rows that are added up are added up too");
        }
        Map<List<Long>, Long> latest = new HashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            int[] group = groups.get(i);
            if (i > 0 && rows.regions.index(group[0]) != rows.regions.index(groups.get(i - 1)[0])) {
                latest.clear();
            }
            for (int position = 0; position < group.length; position++) {
                if (population.get(group[position]) > 0) {
                    latest.put(
                            explained ? labels(columns, group[position]) : List.of((long) position),
                            population.get(group[position]));
                }
            }
            set(group[0], latest.values().stream().mapToLong(Long::longValue).sum());
        }
    }

    private Collection<int[]> byRegion() {
        return groups.stream()
                .flatMapToInt(Arrays::stream)
                .boxed()
                .collect(Collectors.groupingBy(rows.regions::index))
                .values()
                .stream()
                .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    private boolean explain(NumberCells population, List<Integer> columns, Collection<int[]> compared) {
        for (int[] group : compared) {
            Map<List<Long>, Long> seen = new HashMap<>();
            boolean agree = Arrays.stream(group)
                    .filter(row -> population.get(row) != MISSING)
                    .allMatch(row -> seen.computeIfAbsent(labels(columns, row), absent -> population.get(row))
                            == population.get(row));
            if (!agree) {
                return false;
            }
        }
        return true;
    }

    private List<Long> labels(List<Integer> columns, int row) {
        return columns.stream()
                .map(column -> (long) rows.layout.grid.column(column).code(row))
                .toList();
    }
}
