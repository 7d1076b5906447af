package io.epistream.ingest.layout.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.ingest.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that can be read in a wrong way without any error. */
class MisreadingTest {
    private final Tables tables = new Tables();

    /** Each day, people fall ill independently of each other, in a wave or in steady growth. */
    private static long[] cases(int seed, int days, double first, double growth, double bend) {
        Random random = new Random(seed);
        return IntStream.range(0, days)
                .mapToLong(day -> random.doubles((long) (20 * first * Math.exp(growth * day - bend * day * day)))
                        .filter(draw -> draw < 0.05)
                        .count())
                .toArray();
    }

    private static long[] summed(long[] values) {
        long[] totals = values.clone();
        Arrays.parallelPrefix(totals, Long::sum);
        return totals;
    }

    @Test
    void shouldRefuseImportsBesideCasesThatLeaveThemOut() {
        String table = Tables.daily(
                "Date,County,Local cases,Imported cases", 30, day -> "A," + (20 + day % 7) + "," + day % 3);

        assertThatThrownBy(() -> tables.lines(table)).hasMessageContaining("leave out the imported cases");
        assertThat(tables.lines(table, "column imported_cases=")).hasSize(30);
    }

    private String fieldOf(String header, long[] values, String... options) {
        List<String> lines =
                tables.lines(Tables.daily("date,region," + header, values.length, day -> "A," + values[day]), options);
        return lines.get(0).replaceFirst(".* (\\w+)=.*", "$1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void shouldTellTotalsFromNewCountsByTheNumbers(int seed) {
        long[] wave = cases(seed, 90, 10, 0.12, 0.0014);
        assertThat(fieldOf("cases", wave)).isEqualTo("new_cases");
        assertThat(fieldOf("cases", summed(wave))).isEqualTo("total_cases");
        assertThat(fieldOf("cases", cases(seed, 60, 5, 0.05, 0))).isEqualTo("new_cases");
        assertThat(fieldOf("cases", summed(cases(seed, 60, 5, 0.05, 0)))).isEqualTo("total_cases");

        assertThat(fieldOf("total_cases", wave)).isEqualTo("new_cases");
        assertThat(tables.warnings)
                .singleElement()
                .asString()
                .contains("total_cases falls on", "--column total_cases=total_cases");
        assertThat(fieldOf("new_cases", summed(wave))).isEqualTo("total_cases");
        assertThat(tables.warnings).singleElement().asString().contains("new_cases falls on 0 of", "running total");
        assertThat(fieldOf("total_cases", wave, "column total_cases=total_cases"))
                .isEqualTo("total_cases");
        assertThat(tables.warnings).hasSize(1);
    }

    @Test
    void shouldNotTakeEveryoneEverInHospitalForThoseInHospitalNow() {
        long[] ever = summed(cases(1, 90, 20, 0, 0));
        assertThat(tables.lines(Tables.daily("day,state,new_cases,hospitalized", 90, day -> "A,5," + ever[day])))
                .noneMatch(line -> line.contains("hospitalized"));
        assertThat(tables.warnings).singleElement().asString().contains("running total", "ignored");
    }

    @Test
    void shouldBelieveAHeaderThatTheNumbersAllow() {
        long[] corrected = summed(cases(1, 90, 50, 0, 0));
        corrected[40] = 0;
        corrected[70] -= 200;
        assertThat(fieldOf("total_cases", corrected)).isEqualTo("total_cases");
        assertThat(tables.warnings).isEmpty();
        for (double growth : List.of(0.0, 0.01, 0.03, 0.2)) {
            long[] smooth = IntStream.range(0, 60)
                    .mapToLong(day -> Math.round(100 * Math.exp(growth * day)))
                    .toArray();
            assertThat(fieldOf("new_cases", smooth)).isEqualTo("new_cases");
            assertThat(tables.warnings).isEmpty();
        }
        assertThat(fieldOf("new_cases", cases(1, 25, 30, 0.25, 0))).isEqualTo("new_cases");
        assertThatThrownBy(() -> fieldOf("cases", new long[] {10, 25, 60}))
                .hasMessageContainingAll("--column new_cases=cases", "--column total_cases=cases");
    }

    @Test
    void shouldCountTheRowsOfALineListAndFillInItsZeros() {
        String rows = "case_id,onset,region\n1,2024-03-01,A\n2,2024-03-01,A\n3,,A\n4,2024-03-03,B\n";
        assertThat(tables.lines(rows))
                .extracting(line -> line.substring(line.indexOf('=') + 1))
                .containsExactly("2", "0", "0", "0", "0", "1");
        assertThat(String.join("\n", tables.notes)).contains("one case", "1 of 4 cases have no date", "4 zeros");
        assertThatThrownBy(() -> tables.pull(rows.replace("case_id", "row"))).hasMessageContaining("--line-list");
        assertThat(tables.ids(rows + "5,2024-03-02,\n")).contains("csv.unknown");
        assertThat(tables.lines("onset\n2024-03-01\n2024-03-01\n", "line-list true"))
                .containsExactly("csv.t null 2024-03-01 new_cases=2");
        assertThat(tables.lines(
                        "onset,travel\n2024-03-01,yes\n2024-03-01,no\n",
                        "line-list true",
                        "column imported_cases=travel"))
                .containsExactly("csv.t null 2024-03-01 new_cases=2 imported_cases=1");
    }

    @Test
    void shouldNotCollapseRowsThatEachCountOne() {
        assertThat(tables.lines("id,date,region,population,new_cases\n7,2024-03-01,A,900,1\n8,2024-03-01,A,900,1\n"))
                .containsExactly("csv.a 900 2024-03-01 new_cases=2");
        assertThat(tables.warnings).singleElement().asString().contains("differing in id");
        assertThat(tables.lines("date,region,new_cases\n" + "2024-03-01,A,1\n".repeat(6)))
                .containsExactly("csv.a null 2024-03-01 new_cases=6");
        tables.pull("date,region,sex,new_cases\n2024-03-01,A,f,3\n2024-03-01,A,m,3\n");
        assertThat(tables.warnings).singleElement().asString().contains("counted once", "differ in sex");
    }

    @Test
    void shouldAddUpThePopulationsOfGroupsThatAreAddedUp() {
        String header = "date,region,age,method,population,new_cases\n";
        String rows = """
                2024-03-01,A,0-19,pcr,200,2
                2024-03-01,A,0-19,rapid,200,2
                2024-03-01,A,20-59,pcr,500,3
                2024-03-01,A,60+,pcr,200,4
                2024-03-02,A,60+,pcr,200,5
                """;
        assertThat(tables.lines(header + rows, "duplicates sum"))
                .containsExactly("csv.a 900 2024-03-01 new_cases=11", "csv.a 900 2024-03-02 new_cases=5");
        assertThat(tables.lines(header + rows.replace(",500,", ",200,"), "duplicates sum"))
                .allMatch(line -> line.startsWith("csv.a 200 "));
        assertThat(tables.notes).singleElement().asString().contains("the same population");
        assertThat(tables.lines(
                        header + rows + "2024-03-01,A,All ages,pcr,900,11\n",
                        "duplicates sum",
                        "where date=2024-03-01"))
                .containsExactly("csv.a 900 2024-03-01 new_cases=11");
        assertThat(tables.ids(header + rows, "column age=age", "where method=pcr"))
                .containsExactly("csv.a.age-0-19", "csv.a.age-20-59", "csv.a.age-60-plus");
        assertThatThrownBy(() ->
                        tables.pull("date,age,incidence\n2024-03-01,young,1.5\n2024-03-01,old,2\n", "duplicates sum"))
                .hasMessageContaining("rates cannot be added up");
    }

    @Test
    void shouldKeepNamesThatDifferInSignsApartAndOtherIdsAsTheyWere() {
        assertThat(
                        tables.ids(
                                "date,region,new_cases\n2024-03-01,<65,2\n2024-03-01,65+,3\n2024-03-01,≥65,3\n2024-03-01,80+,4\n"))
                .containsExactly("csv.65-plus", "csv.80", "csv.from-65", "csv.under-65");
        assertThatThrownBy(() -> tables.pull("date,region,new_cases\n2024-03-01,Pará,2\n2024-03-01,Para,3\n"))
                .hasMessageContaining("Para, which has the same id as Pará");
    }

    @Test
    void shouldTakeAHiddenCountAsTheMiddleOfItsRange() {
        List<String> cells = List.of("<5", "≤ 10", "1-9", "*", "-999", "7");
        assertThat(tables.lines(Tables.daily("date,region,new_cases", cells.size(), day -> "A," + cells.get(day))))
                .extracting(line -> line.substring(line.indexOf('=') + 1))
                .containsExactly("2", "5", "5", "7");
        assertThat(tables.notes).singleElement().asString().contains("\"<5\" on line 2", "middle");
        assertThat(tables.warnings).singleElement().asString().contains("t.csv:5", "left unknown");
    }

    @Test
    void shouldLoseOnlyTheCellThatIsBroken() {
        assertThat(
                        tables.lines(
                                "date,region,population,new_cases,new_deaths\n2024-03-01,A,900,4,0\n2024-03-02,A,#DIV/0!,5,?\n"))
                .contains("csv.a 900 2024-03-02 new_cases=5");
        assertThat(tables.warnings).hasSize(2).allMatch(warning -> warning.startsWith("t.csv:3: cell skipped"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\"Long\nMeadow\"", "\"Long \r\nMeadow\"", "\"Long Mea-\ndow\"", "Long\nMeadow", "Long Mea\ndow"
            })
    void shouldNotSplitARegionAtALineBreakInItsName(String name) {
        for (String row : List.of("D,R,3", "R,D,3", "D,3,R")) {
            String text = row.replace("D", "date").replace("R", "region").replace("3", "new_cases") + "\n"
                    + row.replace("D", "2024-01-01").replace("R", "Long Meadow") + "\n"
                    + row.replace("D", "2024-01-02").replace("R", name) + "\n";
            assertThat(tables.lines(text)).as(text).hasSize(2).allMatch(line -> line.startsWith("csv.long-meadow "));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"Lake\n(late)\"", "Lake\tlate", "<b>Lake</b>&nbsp;"})
    void shouldNotMakeARegionOfANameWithANoteOrMarkupInItsCell(String name) {
        String rows = "date,region,new_cases\n2024-01-01," + name + ",3\n2024-01-02,Lake,4\n";
        assertThat(tables.ids(rows)).containsExactly("csv.lake");
        assertThat(tables.warnings).singleElement().asString().contains("t.csv:2", "is taken for Lake");
        assertThat(tables.ids(rows + "2024-01-01,Lake,5\n")).hasSize(2);
    }

    @Test
    void shouldLeaveAnEmptyWeekUnknownUnlessAbsentRowsAreZero() {
        String rows = "date,region,new_cases\n2024-03-03,A,4\n2024-03-10,A,\n2024-03-24,A,6\n";
        assertThat(tables.lines(rows)).hasSize(2);
        assertThat(tables.lines(rows, "absent-rows zero"))
                .containsExactly(
                        "csv.a null 2024-03-03 new_cases=4",
                        "csv.a null 2024-03-17 new_cases=0",
                        "csv.a null 2024-03-24 new_cases=6");
    }

    @Test
    void shouldSeeThatATableWithoutZerosLeavesThemOut() {
        String rows = "day,place,new_cases\n2024-03-01,A,1\n2024-03-03,A,1\n2024-03-04,A,2\n2024-03-06,A,1\n";
        assertThat(tables.lines(rows)).hasSize(6);
        assertThat(tables.lines(rows, "absent-rows unknown")).hasSize(4);
        assertThat(tables.lines(rows.replace("day,place", "date,region"))).hasSize(4);
        assertThat(tables.notes).singleElement().asString().contains("--absent-rows zero");
    }

    @Test
    void shouldLoseOnlyTheDayThatAPublisherGaveTwice() {
        String rows = Tables.daily("Date,Country,new_cases", 300, day -> "A," + day % 7) + "2024-02-01,A,99\n";
        assertThat(tables.lines(rows)).hasSize(299);
        assertThat(tables.warnings).singleElement().asString().contains("t.csv:302", "left unknown", "--duplicates");
    }

    @Test
    void shouldTurnARunningTotalOfAdmissionsIntoNewOnes() {
        assertThat(tables.lines("date,region,cumulative admissions\n2024-03-01,A,10\n2024-03-02,A,14\n"))
                .containsExactly("csv.a null 2024-03-02 new_admissions=4");
    }
}
