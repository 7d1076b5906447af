package io.epistream.ingest.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import blue.strategic.parquet.ParquetWriter;
import com.sun.management.ThreadMXBean;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.schemas.UserError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.parquet.schema.MessageTypeParser;

/** Two days of one town, in each format. */
final class SampleFiles {
    static final String CSV = "date,region,new_cases,incidence\n2024-03-14,Zürich,9,1.234\n2024-03-15,Zürich,,0.5\n";
    static final String FIRST = "{\"date\":\"2024-03-14\",\"region\":\"Zürich\",\"new_cases\":9,\"incidence\":1.234}";
    static final String SECOND = "{\"region\":\"Zürich\",\"date\":\"2024-03-15T00:00:00.000\",\"incidence\":\"0.5\"}";
    static final List<String> UNDERSTOOD = List.of(
            "csv.zurich null 2024-03-14 new_cases=9 incidence=1234000", "csv.zurich null 2024-03-15 incidence=500000");

    private static final String OFFICE = "http://schemas.openxmlformats.org/";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private SampleFiles() {}

    /** One of the files that write.py has made. */
    static byte[] file(String name) throws IOException {
        try (InputStream in = SampleFiles.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    /** The headers and then the rows, as the format's reader gives them, within a limit of 1 MB. */
    static List<String> rows(byte[] file, Consumer<String> warnings) {
        Grid grid = TableFiles.read(
                "t",
                file,
                new FileOptions(
                        ReadOptions.NONE,
                        null,
                        1 << 20,
                        List.of("date", "region", "new_cases")::contains,
                        header -> false,
                        note -> {},
                        warnings));
        return Stream.concat(Stream.of(grid.headers()), grid.firstRows(grid.size()).stream())
                .map(row -> String.join(",", row))
                .toList();
    }

    static List<String> rows(byte[] file) {
        return rows(file, warning -> {
            throw new AssertionError(warning);
        });
    }

    /** Asserts a refusal in one line, for which far less was allocated than the file claims. */
    static void assertRefusedCheaply(byte[] file) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        assertThatThrownBy(() -> rows(file)).isInstanceOf(UserError.class).hasMessageMatching("t:.{10,300}");
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(48 << 20);
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** An archive of names and texts in turn. */
    static byte[] zip(String... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i += 2) {
                ZipEntry entry = new ZipEntry(files[i]);
                entry.setTimeLocal(LocalDate.of(2024, 1, 1).atStartOfDay());
                out.putNextEntry(entry);
                out.write(files[i + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** A workbook with a cover sheet, and the table under a title. */
    static byte[] workbook(boolean from1904) throws IOException {
        return workbook(from1904, true);
    }

    static byte[] workbook(boolean from1904, boolean styled) throws IOException {
        int serial = from1904 ? 43_903 : 45_365;
        String table = row(1, text("A1", "Weekly report"))
                + row(3, text("A3", "date") + text("B3", "region") + text("C3", "new\ncases") + text("D3", "incidence"))
                + row(
                        4,
                        "<c r='A4' s='1'><v>" + serial + "</v></c>" + text("B4", "Zürich")
                                + "<c r='C4'><f>4+5</f><v>9</v></c><c r='D4'><v>1.2339999999999999</v></c>")
                + row(
                        5,
                        "<c r='A5' s='2'><v>" + (serial + 1.5) + "</v></c>" + text("B5", "Zürich")
                                + "<c r='D5'><v>0.5</v></c>");
        return zip(
                "[Content_Types].xml",
                "<Types xmlns='" + OFFICE
                        + "package/2006/content-types'><Override PartName='/xl/workbook.xml' ContentType='" + TYPE
                        + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + TYPE
                        + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + OFFICE + "officeDocument/2006/relationships'><workbookPr date1904='" + from1904
                        + "'/><sheets><sheet name='Cover' sheetId='1' r:id='a'/><sheet name='Data' sheetId='2' r:id='b'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/><Relationship Id='b' Target='worksheets/sheet2.xml'/></Relationships>",
                styled ? "xl/styles.xml" : "unused",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy hh:mm'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/worksheets/sheet1.xml",
                "<worksheet><sheetData>" + row(1, text("A1", "Read me")) + row(2, text("A2", "Provisional"))
                        + "</sheetData></worksheet>",
                "xl/worksheets/sheet2.xml",
                "<worksheet><sheetData>" + table + "</sheetData></worksheet>");
    }

    private static String row(int number, String cells) {
        return "<row r='" + number + "'>" + cells + "</row>";
    }

    private static String text(String address, String text) {
        return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    static byte[] parquet(Path folder, int copies) throws IOException {
        Path file = folder.resolve(copies + ".parquet");
        var schema = MessageTypeParser.parseMessageType(
                "message rows { required int32 date (DATE); required binary region (STRING);"
                        + " optional int64 new_cases; optional double incidence; }");
        try (ParquetWriter<Integer> writer = ParquetWriter.writeFile(schema, file.toFile(), (day, row) -> {
            row.write("date", (int) LocalDate.of(2024, 3, day).toEpochDay());
            row.write("region", "Zürich");
            if (day == 14) {
                row.write("new_cases", 9L);
            }
            row.write("incidence", day == 14 ? 1.234 : 0.5);
        })) {
            for (int i = 0; i < 2 * copies; i++) {
                writer.write(14 + i % 2);
            }
        }
        return Files.readAllBytes(file);
    }
}
