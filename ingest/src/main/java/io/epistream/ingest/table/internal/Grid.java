package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Warnings;
import io.epistream.schemas.UserError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A table in memory, column by column, whatever format it came in. */
public final class Grid {
    private final Origin origin;
    private final List<String> headers;
    private final int size;
    private final IntUnaryOperator lines;
    private final IntFunction<Cells> loader;
    private final Map<Integer, Cells> loaded = new HashMap<>();

    /** The file that a table is from, the line of its header, and where its faults are reported. */
    record Origin(String name, long headerLine, Warnings warnings) {}

    Grid(Origin origin, List<Cells> columns, int size, IntUnaryOperator lines) {
        this(origin, columns.stream().map(Cells::header).toList(), size, lines, columns::get);
    }

    private Grid(Origin origin, List<String> headers, int size, IntUnaryOperator lines, IntFunction<Cells> loader) {
        this.origin = origin;
        this.headers = headers;
        this.size = size;
        this.lines = lines;
        this.loader = loader;
    }

    public String name() {
        return origin.name;
    }

    public List<String> headers() {
        return headers;
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    public Cells column(int index) {
        return loaded.computeIfAbsent(index, loader::apply);
    }

    /** The column with this header, or else with it in another case, spacing or punctuation; −1 if there is none. */
    public int find(String header) {
        int exact = headers.indexOf(header);
        String key = Header.key(header);
        for (int column = 0; exact < 0 && !key.isEmpty() && column < headers.size(); column++) {
            if (Header.key(headers.get(column)).equals(key)) {
                return column;
            }
        }
        return exact;
    }

    /** The line of the file that a row starts on; in a format without lines, the row's number. */
    public int line(int row) {
        return lines.applyAsInt(row);
    }

    public long headerLine() {
        return origin.headerLine;
    }

    public Warnings warnings() {
        return origin.warnings;
    }

    /** The error that makes the whole file unusable. */
    public UserError refusal(long line, String cause) {
        return new UserError(origin.name + ":" + line + ": " + cause);
    }

    /** These rows, which may repeat. A column is copied only when it is asked for. */
    public Grid select(int[] rows) {
        return new Grid(
                origin,
                headers,
                rows.length,
                row -> line(rows[row]),
                index -> column(index).select(rows));
    }

    /** Some of these columns, followed by new ones. */
    public Grid reshape(List<Integer> keep, List<Cells> more) {
        List<String> names = new ArrayList<>(keep.stream().map(headers::get).toList());
        more.forEach(cells -> names.add(cells.header()));
        return new Grid(
                origin,
                names,
                size,
                lines,
                index -> index < keep.size() ? column(keep.get(index)) : more.get(index - keep.size()));
    }

    public List<List<String>> firstRows(int count) {
        return IntStream.range(0, Math.min(count, size))
                .mapToObj(row -> IntStream.range(0, headers.size())
                        .mapToObj(index -> column(index).text(row))
                        .toList())
                .toList();
    }
}
