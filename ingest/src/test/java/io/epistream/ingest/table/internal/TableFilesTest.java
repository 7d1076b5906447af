package io.epistream.ingest.table.internal;

import static io.epistream.ingest.table.internal.SampleFiles.CSV;
import static io.epistream.ingest.table.internal.SampleFiles.FIRST;
import static io.epistream.ingest.table.internal.SampleFiles.SECOND;
import static io.epistream.ingest.table.internal.SampleFiles.UNDERSTOOD;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import io.epistream.ingest.Pulls;
import io.epistream.ingest.Tables;
import io.epistream.ingest.feed.Ledger;
import io.epistream.ingest.layout.internal.TableReader;
import io.epistream.ingest.layout.internal.TableReading;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TableFilesTest {
    private static final String LISTS = "[\"2024-03-14\",\"Zürich\",9,1.234],[\"2024-03-15\",\"Zürich\",null,0.5]";
    private static final String NAMES = "[\"date\",\"region\",\"new_cases\",\"incidence\"]";

    @TempDir
    static Path folder;

    private final Tables tables = new Tables();

    private static Named<byte[]> text(String name, String text) {
        return named(name, text.getBytes(UTF_8));
    }

    static Stream<Named<byte[]>> formats() throws IOException {
        String rows = "[" + FIRST + "," + SECOND + "]";
        return Stream.of(
                named("gzip", SampleFiles.gzip(CSV.getBytes(UTF_8))),
                named("zip", SampleFiles.zip("data/t.csv", CSV, "README.txt", "notes", "__MACOSX/._t.csv", "x")),
                named("workbook", SampleFiles.workbook(false)),
                named("workbook from 1904", SampleFiles.workbook(true)),
                named("Parquet", SampleFiles.parquet(folder, 1)),
                text("JSON", "\uFEFF" + rows),
                named("JSON Lines in gzip", SampleFiles.gzip((FIRST + "\n" + SECOND + "\n").getBytes(UTF_8))),
                text("JSON in a wrapper", "{\"links\":[{\"to\":\"x\"}],\"result\":{\"records\":" + rows + "}}"),
                text(
                        "JSON features",
                        "{\"features\":[{\"attributes\":" + FIRST + "},{\"attributes\":" + SECOND + "}]}"),
                text("JSON lists", "[" + NAMES + "," + LISTS + "]"),
                text("JSON columns and data", "{\"columns\":" + NAMES + ",\"data\":[" + LISTS + "]}"),
                text(
                        "JSON by column",
                        "{\"date\":[\"2024-03-14\",\"2024-03-15\"],\"region\":[\"Zürich\",\"Zürich\"],"
                                + "\"new_cases\":[9,null],\"incidence\":[1.234,0.5]}"));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void shouldReadEachFormatByItsContent(byte[] file) {
        assertThat(Pulls.lines(tables.pull(file))).isEqualTo(UNDERSTOOD);
        assertThat(tables.warnings).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void shouldRefuseAFileThatIsCutOff(byte[] file) {
        assertThatThrownBy(() -> tables.pull(Arrays.copyOf(file, file.length - 9)))
                .hasMessageContainingAll("t.csv", "cut off");
    }

    @Test
    void shouldReadAWorkbookWithoutStyles() throws IOException {
        assertThat(Pulls.lines(tables.pull(SampleFiles.workbook(false, false)))).isEqualTo(UNDERSTOOD);
    }

    @Test
    void shouldAskWhichOfSeveralTablesIsMeant() throws IOException {
        byte[] two = SampleFiles.zip("a.csv", CSV, "b.csv", CSV.replace("Zürich", "Bern"));
        assertThatThrownBy(() -> tables.pull(two)).hasMessageContaining("--sheet: a.csv, b.csv");
        assertThat(Pulls.lines(tables.pull(two, "sheet a.csv"))).isEqualTo(UNDERSTOOD);
        byte[] workbook = SampleFiles.workbook(false);
        assertThat(Pulls.lines(tables.pull(workbook, "sheet data"))).isEqualTo(UNDERSTOOD);
        assertThatThrownBy(() -> tables.pull(workbook, "sheet Figures")).hasMessageContaining("--sheet: Cover, Data");
        String byPlace =
                "{\"North\":[{\"date\":\"2024-03-14\",\"new_cases\":2}],\"South\":[{\"date\":\"2024-03-14\",\"new_cases\":3}]}";
        assertThatThrownBy(() -> tables.pull(byPlace)).hasMessageContaining("--column region=list");
        assertThat(tables.ids(byPlace, "column region=list")).containsExactly("csv.north", "csv.south");
    }

    @Test
    void shouldHoldEveryPackedFormatToTheLimit() throws IOException {
        String large = CSV + " ".repeat(1 << 20);
        for (byte[] file : List.of(
                SampleFiles.gzip(large.getBytes(UTF_8)),
                SampleFiles.zip("t.csv", large),
                SampleFiles.zip("[Content_Types].xml", "<Types/>", "xl/sharedStrings.xml", large),
                SampleFiles.parquet(folder, 40_000))) {
            assertThat(file.length).isLessThan(100_000);
            assertThat(TableReader.tryReading("t", file, Tables.options(), 1 << 20)
                            .refusal())
                    .isEqualTo("t: the file is larger than the limit of 1 MB");
        }
    }

    static Stream<Named<byte[]>> layouts() throws IOException {
        return Stream.concat(
                formats(),
                Stream.of(
                        text(
                                "weeks",
                                "Title\nYear;Week;State;Age;Pop;Cases\n2020;52;A;all;1.200;<5\n2020;53;A;0-4;90;2\n2021;1;B;all;70;1\n2021;2;B;all;70;0\n"),
                        text("wide", "Country,Province,3/13/24,3/14/24,3/15/24\nA,x,5,9,2\nA,,1,0,3\n"),
                        text(
                                "line list",
                                "case_id,onset,district,sex\n1,1 Mar 2024,A,f\n2,3 Mar 2024,\"B\nC\",m\n3,3 Mar 2024,A,m\n"),
                        text(
                                "versions",
                                "date,location,as_of,rate\n2024-03-02,A,2024-03-06,5.5\n2024-03-02,A,2024-03-13,6\n")));
    }

    /** A seeded property: a damaged file gives records that the forecaster takes, or an error that names it. */
    @ParameterizedTest
    @MethodSource("layouts")
    void shouldNeverCrashOnADamagedFile(byte[] whole) {
        List<String> splinters =
                List.of("\"", ",", ";", "\n", "", "", "[", "}", "*", "-", "<", "0", "99", "e99", "\377", "\0");
        Random random = new Random(whole.length);
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 100); trial++) {
            StringBuilder file = new StringBuilder(new String(whole, ISO_8859_1));
            for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
                int at = random.nextInt(file.length());
                String splinter = splinters.get(random.nextInt(splinters.size()));
                file.replace(at, at + (random.nextBoolean() ? splinter.length() : random.nextInt(6)), splinter);
            }
            TableReading reading = TableReader.tryReading(
                    "t.csv",
                    file.toString().getBytes(ISO_8859_1),
                    trial % 4 == 0 ? Tables.options("duplicates sum", "absent-rows zero") : Tables.options(),
                    1 << 20);
            if (reading.pull() == null) {
                refused++;
                assertThat(reading.refusal()).startsWith("t.csv");
            } else {
                new Ledger()
                        .news(reading.pull(), ObservationRules.LAST_DATE, id -> true)
                        .forEach(news -> ObservationRules.read(
                                news.getRegion(), Topic.OBSERVATIONS.serde().encode(news), 0, 1));
            }
        }
        assertThat(refused).isPositive();
    }
}
