package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.Grid;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A reporting triangle with a column for each delay, such as d0, d1 and d2, or value_0w to value_>4w. */
final class DelayColumns {
    private static final Pattern HEADER = Pattern.compile(
            "(?i)(?<stem>\\p{L}[\\p{L} _]*?)?[ _.+-]?(?<over>>)?(?<number>\\d{1,3})\\+?[ _]?(?<unit>d|days?|w|weeks?)?");
    private static final Pattern SAYS_DELAY = Pattern.compile("(?i)d|.*(delay|lag).*");
    private static final int FEWEST = 3;

    private DelayColumns() {}

    /** The table with a row for each delay; null if it is no such triangle. */
    static @Nullable WideTable lengthen(Grid grid, TableOptions options, long maxRows, Consumer<String> notes) {
        List<Integer> columns = find(grid, options);
        if (columns.isEmpty()) {
            return null;
        }
        String header = grid.headers().get(columns.get(0));
        List<Integer> others = new ArrayList<>(
                IntStream.range(0, grid.headers().size()).boxed().toList());
        others.removeAll(columns);
        String field = options.columns().entrySet().stream()
                .filter(given -> given.getValue().contains("*") && Wildcard.match(given.getValue(), header) != null)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        if (field == null
                && (Quantity.allFields().anyMatch(options.columns()::containsKey)
                        || others.stream().anyMatch(column -> holdsCounts(grid, column)))) {
            return null;
        }
        Quantity named = Quantity.of(
                new HeaderTerms(header.replaceAll("\\d", "") + " " + grid.name().replaceFirst(".*[/\\\\]", "")));
        field = field != null
                ? field
                : named == Quantity.ADMISSIONS || named == Quantity.DEATHS ? named.asNew : "new_cases";
        WideTable.checkSize(grid, columns.size(), maxRows);
        notes.accept(grid.name() + ": " + header + " to " + grid.headers().get(columns.get(columns.size() - 1))
                + " are taken for " + field + " by their delay");

        Map<String, Map<String, Integer>> parts = new LinkedHashMap<>();
        for (int column : columns) {
            Matcher match = matcher(grid, column);
            parts.put(delay(match) + Objects.toString(match.group("unit"), ""), Map.of(field, column));
        }
        Cells delays = WideTable.stack(grid, WideTable.unused(grid, "delay"), parts, null);
        Cells counts = WideTable.stack(grid, WideTable.unused(grid, field), parts, field);
        Map<String, String> given = new LinkedHashMap<>(options.columns());
        given.put("delay", delays.header());
        given.put(field, counts.header());
        Grid all = grid.select(IntStream.range(0, grid.size() * parts.size())
                        .map(row -> row / parts.size())
                        .toArray())
                .reshape(others, List.of(delays, counts));
        return new WideTable(
                all.select(IntStream.range(0, all.size())
                        .filter(row -> !NumberReader.isBlank(counts.text(row)))
                        .toArray()),
                given);
    }

    private static boolean holdsCounts(Grid grid, int column) {
        Quantity quantity = Quantity.of(new HeaderTerms(grid.headers().get(column)));
        return quantity != null
                && Quantity.ILLNESSES.contains(quantity)
                && NumberCells.holdsNumbers(grid.column(column));
    }

    /** Columns that count up from 0 or 1. Ages and codes do too, so the headers or the empty corner must show a delay. */
    private static List<Integer> find(Grid grid, TableOptions options) {
        List<Integer> columns = IntStream.range(0, grid.headers().size())
                .filter(column -> HEADER.matcher(grid.headers().get(column)).matches())
                .boxed()
                .toList();
        if (columns.size() < FEWEST) {
            return List.of();
        }
        Matcher first = matcher(grid, columns.get(0));
        String stem = Objects.toString(first.group("stem"), "");
        boolean counting = delay(first) <= 1
                && IntStream.range(0, columns.size()).allMatch(i -> {
                    Matcher match = matcher(grid, columns.get(i));
                    return delay(match) == delay(first) + i
                            && Objects.toString(match.group("stem"), "").equals(stem);
                });
        boolean said = options.increments() != null
                || first.group("unit") != null
                || (SAYS_DELAY.matcher(stem).matches() && (delay(first) == 0 || stem.length() > 1));
        boolean corner = IntStream.of(0, grid.size() - 1)
                .anyMatch(row -> columns.subList(columns.size() / 2, columns.size()).stream()
                        .map(column -> grid.column(column).text(row))
                        .allMatch(text -> NumberReader.isBlank(text) || (delay(first) == 0 && text.equals("0"))));
        return counting
                        && (said
                                || (corner
                                        && (delay(first) == 0
                                                || SAYS_DELAY.matcher(stem).matches())))
                ? columns
                : List.of();
    }

    private static Matcher matcher(Grid grid, int column) {
        Matcher match = HEADER.matcher(grid.headers().get(column));
        if (!match.matches()) {
            throw new IllegalArgumentException("not the column of a delay");
        }
        return match;
    }

    private static int delay(Matcher match) {
        return Integer.parseInt(match.group("number")) + (match.group("over") == null ? 0 : 1);
    }
}
