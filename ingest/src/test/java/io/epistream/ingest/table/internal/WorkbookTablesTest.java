package io.epistream.ingest.table.internal;

import static io.epistream.ingest.table.internal.SampleFiles.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import io.epistream.ingest.Pulls;
import io.epistream.ingest.Tables;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WorkbookTablesTest {
    private static final String HEADER = row("date", "region", "new_cases");

    private final Tables tables = new Tables();

    /** A row in which nothing has an address. */
    private static String row(Object... cells) {
        return Stream.of(cells)
                .map(cell -> cell instanceof Number
                        ? "<c><v>" + cell + "</v></c>"
                        : cell.toString().startsWith("<")
                                ? cell.toString()
                                : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
                .collect(Collectors.joining("", "<row>", "</row>"));
    }

    private static byte[] workbook(String rows, String... merged) throws IOException {
        String merges = Stream.of(merged)
                .map(range -> "<mergeCell ref='" + range + "'/>")
                .collect(Collectors.joining());
        return parts(
                "<worksheet><sheetData>" + rows + "</sheetData><mergeCells>" + merges + "</mergeCells></worksheet>",
                "");
    }

    private static byte[] parts(String sheet, String sharedTexts) throws IOException {
        return SampleFiles.zip(
                "[Content_Types].xml", "<Types/>",
                "xl/workbook.xml",
                        "<x:workbook xmlns:x='x' xmlns:r='r'><x:sheets><x:sheet name='a' r:id='a'/></x:sheets></x:workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Target='/xl/a.xml'/></Relationships>",
                "xl/sharedStrings.xml", "<sst count='2000000000' uniqueCount='2000000000'>" + sharedTexts + "</sst>",
                "xl/a.xml", sheet);
    }

    @Test
    void shouldReadRowsAndCellsWithoutAddresses() throws IOException {
        String mixed = "<row r='7'><c t='str'><v>2024-03-15</v></c><c r='C7'><v>4</v></c></row>";
        assertThat(rows(workbook(HEADER + row("2024-03-14", "A", 9) + mixed + row("2024-03-16", "<c/>", 5))))
                .containsExactly("date,region,new_cases", "2024-03-14,A,9", "2024-03-15,,4", "2024-03-16,,5");
    }

    @Test
    void shouldReadIsoDateCells() throws IOException {
        byte[] file = workbook(HEADER
                + row("<c t='d'><v>2024-03-14</v></c>", "A", 9)
                + row("<c t='d'><v>2024-03-15T00:00:00.000Z</v></c>", "A", 4));
        assertThat(Pulls.lines(tables.pull(file)))
                .containsExactly("csv.a null 2024-03-14 new_cases=9", "csv.a null 2024-03-15 new_cases=4");
    }

    @Test
    void shouldCountEveryCaseOfALineListWithMergedDates() throws IOException {
        assertThat(Pulls.lines(tables.pull(SampleFiles.file("merged.xlsx"))))
                .hasSize(10)
                .allMatch(line -> line.matches("csv.north .* new_cases=3"));
        assertThat(tables.warnings).isEmpty();
    }

    @Test
    void shouldRepeatAMergedYearButNotAMergedCount() throws IOException {
        String rows = row("year", "week", "region", "new_cases")
                + row(2024, 1, "A", 9)
                + row("", 2, "", 8)
                + row("", 3, "", "")
                + row("", 4, "", 7)
                + row(2024, 1, "B", 1);
        assertThat(Pulls.lines(tables.pull(workbook(rows, "C2:C5", "A2:A5", "D3:D4"))).stream()
                        .filter(line -> line.contains("new_cases"))
                        .map(line -> line.replaceFirst(" .*=", " ")))
                .containsExactly("csv.a 9", "csv.a 8", "csv.a 7", "csv.b 1");
        assertThat(tables.warnings)
                .anyMatch(warning -> warning.contains("t.csv:3: the number under new_cases is merged down to row 4"));
    }

    @Test
    void shouldNotMakeRowsOfCellsThatAreMergedOnlyToBeTaller() throws IOException {
        byte[] file = workbook(
                HEADER + "<row/>" + row("2024-03-14", "A", "") + "<row/>" + row("2024-03-15", "", 2),
                "A1:A2",
                "B1:B2",
                "A3:A4",
                "B3:B4");
        assertThat(rows(file)).containsExactly("date,region,new_cases", "2024-03-14,A,", "2024-03-15,,2");
    }

    @Test
    void shouldDecodeEscapesAndJoinRunsWithoutTheirPhoneticGuide() throws IOException {
        String sheet = HEADER
                + row("2024-03-14", "North_x000D_\n", 1)
                + row("2024-03-15", "<c t='s'><v>0</v></c>", 2)
                + row("2024-03-16", "a_x005F_x000D_", 3);
        String shared = "<si><r><t>Nor</t></r><r><t>th_x000d_</t></r><rPh><t>kita</t></rPh></si>";
        assertThat(rows(parts("<worksheet><sheetData>" + sheet + "</sheetData></worksheet>", shared)))
                .containsExactly(
                        "date,region,new_cases", "2024-03-14,North,1", "2024-03-15,North,2", "2024-03-16,a_x000D_,3");
    }

    @Test
    void shouldTakeNoRoomForFormattedEmptyCells() throws IOException {
        String rows = row("date", "region", "new_cases", "<c r='XFD1' s='1'/>")
                + row("2024-03-14", "A", 9).repeat(1100) + "<row r='1048576'><c s='1'/></row>";
        assertThat(rows(workbook(rows))).hasSize(1101);
    }

    @Test
    void shouldNameACellOutsideTheSheet() {
        assertThatThrownBy(() -> rows(SampleFiles.file("far-cell.xlsx")))
                .hasMessageStartingWith("t:2: the workbook is damaged: ZZZZZZ2 is outside");
    }

    static Stream<Named<byte[]>> claims() throws IOException {
        String entities = IntStream.range(1, 10)
                .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
                .collect(Collectors.joining());
        String longText = "<si><t>" + "a".repeat(30_000) + "</t></si>";
        return Stream.of(
                named("row 2,000,000,000", workbook(HEADER + "<row r='2000000000'><c><v>1</v></c></row>")),
                named("a range merged without end", workbook(HEADER + row("2024-03-14", "A", 9), "A2:A2000000000")),
                named("shared text 2,000,000,000", workbook(HEADER + row("<c t='s'><v>2000000000</v></c>"))),
                named(
                        "one text in many cells",
                        parts("<sheetData>" + row("<c t='s'><v>0</v></c>").repeat(10_000) + "</sheetData>", longText)),
                named("deep nesting", workbook("<a>".repeat(100_000) + "</a>".repeat(100_000))),
                named("entities", parts("<!DOCTYPE a [<!ENTITY e0 'a'>" + entities + "]><a>&e9;</a>", "")));
    }

    @ParameterizedTest
    @MethodSource("claims")
    void shouldRefuseAClaimWithoutAllocatingForIt(byte[] file) {
        SampleFiles.assertRefusedCheaply(file);
    }
}
