package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Table;
import io.epistream.ingest.table.TextDecoder;
import io.epistream.schemas.UserError;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a file's format by its content, and reads its table. Each format has a class of its own, so its library is
 * loaded only for a file that needs it.
 */
public final class TableFiles {
    /** The most that any source's file may hold, packed or not. */
    public static final int MAX_BYTES = 256 * 1024 * 1024;

    private static final int MAX_ARCHIVES_WITHIN_ARCHIVES = 3;
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+[\\[{\\]])");
    /** The first bytes of formats that are not read, and what to do about each. */
    private static final Map<String, String> UNREAD = Map.of(
            "\u00D0\u00CF\u0011\u00E0", "an .xls or a password-protected workbook; save it as .xlsx or CSV",
            "%PDF-", "a PDF document, not a table",
            "\u00FD7zXZ", "packed with xz; unpack it, or pack it with gzip or zip",
            "BZh9", "packed with bzip2; unpack it, or pack it with gzip or zip",
            "7z\u00BC\u00AF", "packed with 7-Zip; unpack it, or pack it with gzip or zip",
            "version https://git-lfs", "a Git LFS pointer; download the file that it stands for");

    private TableFiles() {}

    /** The table. A {@link UserError} says why the file is unusable as a whole. */
    public static Grid read(String name, byte[] bytes, FileOptions options) {
        return read(name, bytes, options, 0);
    }

    static Grid read(String name, byte[] bytes, FileOptions options, int depth) {
        Gzip.checkSize(name, bytes.length, options.maxBytes());
        if (depth > MAX_ARCHIVES_WITHIN_ARCHIVES) {
            throw new UserError(name + ": the file is an archive within archives; unpack it");
        }
        if (Gzip.matches(bytes)) {
            return read(name, Gzip.unpack(name, bytes, options.maxBytes()), options, depth + 1);
        }
        String start = new String(bytes, 0, Math.min(bytes.length, 32), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return ZipTables.read(name, bytes, options, depth);
        }
        if (start.startsWith("PAR1")) {
            return ParquetTables.read(name, bytes, options);
        }
        UNREAD.forEach((magic, what) -> {
            if (start.startsWith(magic)) {
                throw new UserError(name + ": this is " + what);
            }
        });
        String text = TextDecoder.decode(name, bytes, options.spelling().encoding());
        if (JSON_START.matcher(text).lookingAt()) {
            return JsonTables.read(name, text, options);
        }
        return grid(name, delimited(name, text, options), options);
    }

    static Table delimited(String name, String text, FileOptions options) {
        return Table.find(name, text, options.spelling(), options.warnings(), options.isKnownHeader());
    }

    static Grid grid(String name, Table table, FileOptions options) {
        Header header = table.header();
        List<CellsBuilder> columns = IntStream.range(0, header.width())
                .mapToObj(header.row()::text)
                .map(text -> new CellsBuilder(text, options.isKnownHeader().test(text)))
                .toList();
        IntStream.Builder lines = IntStream.builder();
        int[] rows = {0};
        table.forEachRow(
                false,
                row -> {
                    for (int i = 0; i < Math.min(columns.size(), row.cells().size()); i++) {
                        columns.get(i).set(rows[0], row.cells().get(i));
                    }
                    lines.add((int) row.line());
                    Gzip.checkSize(name, (long) ++rows[0] * columns.size(), options.maxBytes());
                },
                skipped -> {});
        int[] lineOfRow = lines.build().toArray();
        return new Grid(
                new Grid.Origin(name, header.row().line(), table.warnings()),
                columns.stream().map(column -> column.build(rows[0])).toList(),
                rows[0],
                row -> lineOfRow[row]);
    }

    /** The error for a file with several tables, or without the one that was named. */
    static UserError whichSheet(String name, String parts, List<String> names, FileOptions options) {
        return new UserError(name + ": "
                + (options.sheet() == null
                        ? "it has several " + parts
                        : "none of its " + parts + " is " + options.sheet())
                + "; name one with --sheet: " + String.join(", ", names.subList(0, Math.min(names.size(), 30))));
    }
}
