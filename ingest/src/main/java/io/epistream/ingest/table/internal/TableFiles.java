package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Table;
import io.epistream.ingest.table.TextDecoder;
import io.epistream.schemas.UserError;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Tells a file's format by its content, and reads its table. Each format has a class of its own, so its library is
 * loaded only for a file that needs it.
 */
public final class TableFiles {
    /** The most that any source's file may hold, packed or not. */
    public static final int MAX_BYTES = 256 * 1024 * 1024;

    private static final int MAX_ARCHIVES_WITHIN_ARCHIVES = 3;
    /** Socrata gives this many rows unless it is asked for more, and does not say that it has others. */
    private static final int SOCRATA_ROWS = 1000;
    /** A Socrata table's id, which a saved reply keeps as its name. */
    private static final Pattern SOCRATA_NAME =
            Pattern.compile("(^|[/\\\\])[a-z0-9]{4}-[a-z0-9]{4}\\.(json|csv|geojson)$");
    /** The first bytes of formats that are not read, and what to do about each. */
    private static final Map<String, String> UNREAD = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
            "an .xls or a password-protected workbook; save it as .xlsx or CSV",
            "PARE\u0015",
            "an encrypted Parquet file; write it without encryption",
            "%PDF-",
            "a PDF document, not a table",
            "\u00FD7zXZ",
            "packed with xz; unpack it, or pack it with gzip or zip",
            "BZh9",
            "packed with bzip2; unpack it, or pack it with gzip or zip",
            "7z\u00BC\u00AF",
            "packed with 7-Zip; unpack it, or pack it with gzip or zip",
            "version https://git-lfs",
            "a Git LFS pointer; download the file that it stands for");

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
        boolean json = JsonPage.isJson(text);
        Grid grid = json ? JsonTables.read(name, text, options) : grid(name, delimited(name, text, options), options);
        if (grid.size() == SOCRATA_ROWS
                && text.indexOf(JsonPage.SEPARATOR) < 0
                && ((json && text.startsWith("[")) || SOCRATA_NAME.matcher(name).find())) {
            options.warnings()
                    .accept(name
                            + ": there are exactly 1,000 rows, which is where Socrata cuts a reply off; if this is one,"
                            + " add a larger $limit to its URL, or describe the feed with offset: $offset");
        }
        return grid;
    }

    static Table delimited(String name, String text, FileOptions options) {
        // The text is gone through several times, so an empty or unusable line counts as a row does.
        new Budget(name, options).holdRows(StringUtils.countMatches(text, '\n'));
        return Table.find(name, text, options.spelling(), options.warnings(), options.isKnownHeader());
    }

    static Grid grid(String name, Table table, FileOptions options) {
        Header header = table.header();
        Budget budget = new Budget(name, options);
        List<CellsBuilder> columns = IntStream.range(0, header.width())
                .mapToObj(header.row()::text)
                .map(budget::column)
                .toList();
        IntStream.Builder lines = IntStream.builder();
        int[] rows = {0};
        table.forEachRow(
                false,
                row -> {
                    for (int i = 0; i < Math.min(columns.size(), row.cells().size()); i++) {
                        columns.get(i).set(rows[0], row.cells().get(i));
                    }
                    budget.holdRows(1);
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
                + "; name one with --sheet: "
                + names.stream().limit(30).map(TableFiles::oneLine).collect(Collectors.joining(", ")));
    }

    /** A text from a file or a server, made fit for a message. */
    public static String oneLine(String text) {
        return StringUtils.abbreviate(text, 200).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
