package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Row;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.Grid;
import io.epistream.schemas.UserError;
import java.util.List;
import java.util.stream.IntStream;

/** One condition on a table's rows: HEADER=VALUE, or HEADER!=VALUE to leave rows out. */
public record RowFilter(String header, String value, boolean excludes) {

    public static RowFilter parse(String text) {
        int equals = text.indexOf('=');
        boolean excludes = equals > 0 && text.charAt(equals - 1) == '!';
        Row parts = new Row(
                0, List.of(text.substring(0, Math.max(excludes ? equals - 1 : equals, 0)), text.substring(equals + 1)));
        if (parts.text(0).isEmpty()) {
            throw new UserError("'" + text + "' is not HEADER=VALUE or HEADER!=VALUE");
        }
        return new RowFilter(parts.text(0), parts.text(1), excludes);
    }

    public boolean isAboutSameColumn(RowFilter other) {
        return Header.key(header).equals(Header.key(other.header));
    }

    /** The rows that have, in each column with conditions, one of the values asked for and none of those left out. */
    static Grid apply(List<RowFilter> filters, Grid table) {
        Grid grid = table;
        for (int column : filters.stream()
                .mapToInt(filter -> table.find(filter.header))
                .filter(found -> found >= 0)
                .distinct()
                .toArray()) {
            List<RowFilter> own = filters.stream()
                    .filter(filter -> table.find(filter.header) == column)
                    .toList();
            Cells cells = grid.column(column);
            boolean[] passes = new boolean[cells.values().size()];
            for (int code = 0; code < passes.length; code++) {
                passes[code] = passes(own, cells.values().get(code));
            }
            grid = grid.select(IntStream.range(0, grid.size())
                    .filter(row -> passes[cells.code(row)])
                    .toArray());
            if (grid.size() == 0) {
                throw table.refusal(
                        table.headerLine(),
                        "no row is left by --where " + Wording.option(own.get(0).toString()) + "; " + cells.header()
                                + " holds " + Wording.some(cells.values(), 12));
            }
            for (RowFilter filter : own) {
                if (!filter.excludes && cells.values().stream().noneMatch(filter::matches)) {
                    table.warnings().at(table.headerLine(), "no row has " + filter);
                }
            }
        }
        return grid;
    }

    private static boolean passes(List<RowFilter> filters, String text) {
        return filters.stream().noneMatch(filter -> filter.excludes && filter.matches(text))
                && (filters.stream().allMatch(RowFilter::excludes)
                        || filters.stream().anyMatch(filter -> !filter.excludes && filter.matches(text)));
    }

    private boolean matches(String text) {
        return Wildcard.match(value, text) != null;
    }

    @Override
    public String toString() {
        return header + (excludes ? "!=" : "=") + value;
    }
}
