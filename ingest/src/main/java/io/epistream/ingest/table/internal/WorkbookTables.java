package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Table;
import io.epistream.schemas.UserError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx workbook. It becomes delimited text, so titles and notes are passed over as in a CSV. */
final class WorkbookTables {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.");
    private static final Pattern DATE_PART = Pattern.compile("(?i)yy|d|mmm");
    private static final Pattern BREAKS = Pattern.compile("\\R");
    /** A spreadsheet keeps 15 digits; the rest are binary rounding. */
    private static final MathContext DIGITS = new MathContext(15);

    private final String name;
    private final FileOptions options;
    private final boolean from1904;

    private WorkbookTables(String name, FileOptions options, boolean from1904) {
        this.name = name;
        this.options = options;
        this.from1904 = from1904;
    }

    /** Reads a workbook. Its styles show which numbers are dates, but the simplest writers leave them out. */
    static Grid read(String name, byte[] bytes, boolean styled, FileOptions options) throws IOException {
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true))) {
            WorkbookTables reader = new WorkbookTables(name, options, workbook.isDate1904());
            String wanted = options.sheet();
            List<Sheet> sheets = workbook.getSheets()
                    .filter(sheet -> wanted == null
                            ? sheet.getVisibility() == SheetVisibility.VISIBLE
                            : sheet.getName().strip().equalsIgnoreCase(wanted))
                    .toList();
            if (sheets.size() > 1) {
                sheets = reader.withTables(sheets);
                if (sheets.size() == 1) {
                    options.notes()
                            .accept(name + ": reading the sheet "
                                    + sheets.get(0).getName()
                                    + ", the only one with known headers; --sheet names another");
                }
            }
            if (sheets.size() != 1) {
                throw TableFiles.whichSheet(
                        name, "sheets", workbook.getSheets().map(Sheet::getName).toList(), options);
            }
            Table table = TableFiles.delimited(name, reader.text(sheets.get(0), Integer.MAX_VALUE), options);
            return TableFiles.grid(name, table, options);
        }
    }

    private List<Sheet> withTables(List<Sheet> sheets) throws IOException {
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            String top = text(sheet, 100);
            try {
                Header header = Table.find(name, top, options.spelling(), ignored -> {}, options.isKnownHeader())
                        .header();
                if (header.row().cells().stream()
                                .filter(options.isKnownHeader())
                                .count()
                        >= 2) {
                    tables.add(sheet);
                }
            } catch (UserError noTable) {
                // A cover sheet or an empty one.
            }
        }
        return tables;
    }

    /** A line for each row of the sheet, so that a message's line is the row's number. */
    private String text(Sheet sheet, int maxRows) throws IOException {
        StringBuilder text = new StringBuilder();
        int line = 1;
        int width = 0;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.limit(maxRows).iterator(); each.hasNext(); ) {
                Row row = each.next();
                Gzip.checkSize(name, row.getRowNum(), options.maxBytes());
                for (; line < row.getRowNum(); line++) {
                    text.append('\n');
                }
                width = Math.max(width, row.getCellCount());
                for (int column = 0; column < width; column++) {
                    String cell = column < row.getCellCount() ? text(row.getCell(column)) : "";
                    text.append(column == 0 ? "" : ",");
                    if (!cell.isEmpty()) {
                        // A vertical tab keeps the row on one line, and is still a line break to the reader of names.
                        String oneLine = BREAKS.matcher(cell).replaceAll("\u000B");
                        text.append('"').append(oneLine.replace("\"", "\"\"")).append('"');
                    }
                    Gzip.checkSize(name, text.length(), options.maxBytes());
                }
            }
        }
        return text.append('\n').toString();
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
            return value == null ? "" : value.toString();
        }
        if (Math.abs(number.scale()) > 100) {
            return number.toString();
        }
        if (isDate(cell) && Math.abs(number.doubleValue()) < 1e6) {
            // Days count from 1899-12-30, or from 1904-01-01 in workbooks from old Macs.
            LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            return epoch.plusDays(number.longValue()).toString();
        }
        return NumberReader.unmistakable(
                number.round(DIGITS).stripTrailingZeros().toPlainString());
    }

    /** The built-in date formats have the numbers 14 to 17 and 22, and in East Asia 27 to 36 and 50 to 58. */
    private static boolean isDate(Cell cell) {
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || (id > 58
                        && format != null
                        && DATE_PART
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
