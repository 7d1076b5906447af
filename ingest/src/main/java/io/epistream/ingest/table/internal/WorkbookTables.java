package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Table;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx workbook. It becomes delimited text, so titles and notes are passed over as in a CSV. */
final class WorkbookTables {
    private static final Pattern BREAKS = Pattern.compile("\\R");
    private static final int ROWS_WITH_HEADER = 100;
    private static final int MAX_SHEETS_SEARCHED = 1000;

    private final String name;
    private final WorkbookParts parts;
    private final FileOptions options;
    private final Budget budget;
    private final List<Sheet> sheets = new ArrayList<>();
    private final Map<String, String> pathsById = new HashMap<>();
    private final WorkbookCells cells;
    private boolean from1904;

    private record Sheet(String name, String id, boolean visible) {}

    private WorkbookTables(String name, WorkbookParts parts, FileOptions options) throws IOException {
        this.name = name;
        this.parts = parts;
        this.options = options;
        budget = new Budget(name, options);
        String workbook = part("main+xml", "xl/workbook.xml");
        if (parts.has(workbook)) {
            parts.read(workbook, this::readSheetList);
        }
        if (sheets.isEmpty()) {
            throw new UserError(
                    name + ": this is an .xlsb workbook, or a document without sheets; save it as .xlsx or CSV");
        }
        String folder = workbook.substring(0, workbook.lastIndexOf('/') + 1);
        parts.read(folder + "_rels/" + workbook.substring(folder.length()) + ".rels", (element, attributes) -> {
            String target = attributes.apply("Target");
            pathsById.put(
                    held(attributes.apply("Id")),
                    held(
                            target.startsWith("/")
                                    ? target.substring(1)
                                    : (folder + target)
                                            .replaceFirst("^[^/]*+/\\.\\./", "")
                                            .replace("/./", "/")));
        });
        cells = new WorkbookCells(budget, from1904);
        // The simplest writers leave out both.
        String texts = part("sharedStrings+xml", folder + "sharedStrings.xml");
        if (parts.has(texts)) {
            parts.read(texts, cells.sharedTexts());
        }
        String styles = part("spreadsheetml.styles+xml", folder + "styles.xml");
        if (parts.has(styles)) {
            parts.read(styles, cells.styles());
        }
    }

    static Grid read(String name, WorkbookParts parts, FileOptions options) throws IOException {
        WorkbookTables workbook = new WorkbookTables(name, parts, options);
        return TableFiles.grid(name, TableFiles.delimited(name, workbook.text(workbook.choose()), options), options);
    }

    /** The path of the part whose content type ends so. */
    private String part(String typeEnding, String usual) throws IOException {
        String[] path = {usual};
        parts.read(WorkbookParts.CONTENT_TYPES, (element, attributes) -> {
            if (element.equals("Override") && attributes.apply("ContentType").endsWith(typeEnding)) {
                path[0] = attributes.apply("PartName").replaceFirst("^/", "");
            }
        });
        return path[0];
    }

    private void readSheetList(String element, UnaryOperator<String> attributes) {
        if (element.equals("workbookPr")) {
            from1904 |= WorkbookCells.isTrue(attributes.apply("date1904"));
        } else if (element.equals("sheet")) {
            sheets.add(new Sheet(
                    held(attributes.apply("name")),
                    held(attributes.apply("id")),
                    attributes.apply("state").matches("|visible")));
        }
    }

    private String held(String text) {
        budget.hold(Budget.OBJECT_BYTES + (long) text.length());
        return text;
    }

    private Sheet choose() throws IOException {
        String wanted = options.sheet();
        List<Sheet> found = sheets.stream()
                .filter(sheet ->
                        wanted == null ? sheet.visible : sheet.name.strip().equalsIgnoreCase(wanted))
                .toList();
        if (found.size() > 1 && found.size() <= MAX_SHEETS_SEARCHED) {
            List<Sheet> tables = new ArrayList<>();
            for (Sheet sheet : found) {
                Header header = header(sheet);
                if (header != null
                        && header.row().cells().stream()
                                        .filter(options.isKnownHeader())
                                        .count()
                                >= 2) {
                    tables.add(sheet);
                }
            }
            found = tables;
            if (found.size() == 1) {
                options.notes()
                        .accept(name + ": reading the sheet " + TableFiles.oneLine(found.get(0).name)
                                + ", the only one with known headers; --sheet names another");
            }
        }
        if (found.size() != 1) {
            throw TableFiles.whichSheet(
                    name, "sheets", sheets.stream().map(Sheet::name).toList(), options);
        }
        return found.get(0);
    }

    /** Null for a cover sheet or an empty one. */
    private @Nullable Header header(Sheet sheet) throws IOException {
        Lines top = new Lines();
        read(sheet, ROWS_WITH_HEADER, top::add);
        try {
            return Table.find(name, top.toString(), options.spelling(), ignored -> {}, options.isKnownHeader())
                    .header();
        } catch (UserError noTable) {
            return null;
        }
    }

    /** A sheet lists its merged ranges after its cells, so one that has any is read again. */
    private String text(Sheet sheet) throws IOException {
        Lines lines = new Lines();
        List<SheetRows.Merge> merges = read(sheet, Integer.MAX_VALUE, lines::add);
        Header header = merges.isEmpty() ? null : header(sheet);
        if (header == null) {
            return lines.toString();
        }
        lines.clear();
        MergedCells merged = new MergedCells(name, merges, header, options);
        read(sheet, Integer.MAX_VALUE, (row, number) -> {
            merged.fill(row, number);
            lines.add(row, number);
        });
        return lines.toString();
    }

    private List<SheetRows.Merge> read(Sheet sheet, int maxRows, ObjIntConsumer<SortedMap<Integer, String>> reader)
            throws IOException {
        SheetRows rows = new SheetRows(name, cells, budget, maxRows, reader);
        parts.read(pathsById.getOrDefault(sheet.id, ""), rows);
        return rows.merges();
    }

    /** A line for each row of a sheet, so that a message's line is the row's number. */
    private final class Lines {
        private final StringBuilder text = new StringBuilder();
        private int lines;
        private int width;

        void add(SortedMap<Integer, String> row, int number) {
            int before = text.length();
            for (; lines < number - 1; lines++) {
                text.append('\n');
            }
            int column = 1;
            for (Map.Entry<Integer, String> cell : row.entrySet()) {
                // A vertical tab keeps the row on one line, and is still a line break to the reader of names.
                String oneLine = BREAKS.matcher(cell.getValue()).replaceAll("\u000B");
                text.append(",".repeat(cell.getKey() - column))
                        .append('"')
                        .append(oneLine.replace("\"", "\"\""))
                        .append('"');
                column = cell.getKey();
                Gzip.checkSize(name, text.length(), options.maxBytes());
            }
            width = Math.max(width, column);
            text.append(",".repeat(width - column)).append('\n');
            lines++;
            parts.spend((long) text.length() - before);
        }

        void clear() {
            text.setLength(0);
            lines = 0;
            width = 0;
        }

        @Override
        public String toString() {
            return text.toString();
        }
    }
}
