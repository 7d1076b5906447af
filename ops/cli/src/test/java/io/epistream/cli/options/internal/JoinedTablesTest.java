package io.epistream.cli.options.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinedTablesTest {
    private static final String ADMISSIONS = "target-data/target-hospital-admissions.csv";
    private static final String VISITS = "target-data/target-ed-visits-prop.csv";
    private static final String VERSIONS = "target-data/time-series.csv";
    private static final String PAST = """
            as_of,target,target_end_date,location,observation
            2025-01-11,wk inc flu hosp,2025-01-04,01,18
            2025-01-11,wk inc flu hosp,2025-01-11,01,25
            2025-01-22,wk inc flu hosp,2025-01-11,01,29
            2025-01-22,wk inc flu hosp,2025-01-18,01,35
            2025-01-22,wk inc flu prop ed visits,2025-01-18,01,0.03
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) {
        return Fixtures.write(folder.resolve(name), text);
    }

    private Cli flu(String... more) {
        write("auxiliary-data/locations.csv", "location,location_name,population\n01,Vale,400\n");
        return Cli.run(("observations --source cdc-flu=" + folder + " " + String.join(" ", more)).strip());
    }

    private static List<String> lines(Cli result, String... columns) {
        return result.rows().stream()
                .map(row -> row.getField("date")
                        + Stream.of(columns)
                                .map(column -> " " + row.getField(column))
                                .collect(Collectors.joining()))
                .toList();
    }

    @Test
    void shouldJoinVisitsButNotLetThemMoveTheLastDay() {
        write(ADMISSIONS, "date,location,value\n2025-01-04,01,20\n2025-01-11,01,30\n");
        write(VISITS, "date,location,value\n2025-01-04,01,0\n2025-01-11,01,0.02\n2025-01-18,01,0.03\n");
        Cli result = flu();
        assertThat(lines(result, "new_admissions", "ed_share"))
                .containsExactly("2025-01-04 20 0", "2025-01-11 30 0.02");
        assertThat(result.err()).contains("ed_share after 2025-01-11 waits").doesNotContain("warning");
    }

    @Test
    void shouldLoseOnlyTheSeriesOfATableThatIsMissingBrokenOrLate() {
        write(ADMISSIONS, "date,location,value\n2025-01-04,01,20\n2025-02-08,01,30\n");
        assertThat(flu().succeeded().err())
                .contains("warning", "there is no such file; cdc-flu goes on without ed_share");
        write(VISITS, "<html>moved</html>");
        assertThat(lines(flu(), "new_admissions")).hasSize(2);
        write(VISITS, "date,location,value\n2025-01-04,01,0.01\n");
        assertThat(flu().succeeded().err())
                .contains("ed_share ends on 2025-01-04, while cdc-flu goes on to 2025-02-08");
    }

    @Test
    void shouldDateAVersionByTheDayThatItCameOut() {
        write(VERSIONS, PAST);
        flu("--until 2025-01-14").failedWith(1, "no data on or before");
        assertThat(lines(flu("--until 2025-01-15"), "new_admissions"))
                .containsExactly("2025-01-04 18", "2025-01-11 25");
        assertThat(lines(flu("--until 2025-01-22"), "new_admissions", "ed_share"))
                .containsExactly("2025-01-04 18 ", "2025-01-11 29 ", "2025-01-18 35 0.03");
    }

    @Test
    void shouldCompleteVersionsWithEarlierAndLaterWeeksWithoutHindsight() {
        write(VERSIONS, PAST);
        write(
                ADMISSIONS,
                "date,location,value\n2024-12-28,01,10\n2025-01-04,01,20\n2025-01-11,01,30\n2025-01-18,01,40\n2025-01-25,01,50\n");
        assertThat(lines(flu("--until 2025-01-28"), "new_admissions"))
                .containsExactly("2024-12-28 10", "2025-01-04 18", "2025-01-11 29", "2025-01-18 35");
        assertThat(lines(flu("--until 2025-01-29"), "new_admissions"))
                .containsExactly("2024-12-28 10", "2025-01-04 20", "2025-01-11 30", "2025-01-18 40", "2025-01-25 50");

        write(ADMISSIONS, "date,location,value\n2024-12-28,01,10\n2025-01-11,01,7\n");
        assertThat(lines(flu(), "new_admissions"))
                .as("an old copy revises nothing")
                .contains("2025-01-11 29");
    }

    @Test
    void shouldJoinOtherRowsOfTheSameFileAndParseItOnce() {
        write(
                "t.csv",
                "day,town,what,n\n2025-01-04,A,in,5\n2025-01-04,A,ed,0.01\ncut off\n2025-01-11,A,in,6\n2025-01-04,B,ed,0.02\n");
        Cli result = Cli.run("observations --source", write("mine.yaml", """
                url: t.csv
                column: {date: day, region: town, new_admissions: n}
                where: {what: in}
                join:
                  - {column: {ed_share: n}, where: {what: ed}}
                """));
        assertThat(lines(result, "new_admissions", "ed_share")).containsExactly("2025-01-04 5 0.01", "2025-01-11 6 ");
        assertThat(result.err()).containsOnlyOnce("row skipped").contains("left out, such as mine.b");
    }

    @Test
    void shouldReadAllOfAmelagFromItsOneRepository() {
        write(
                "amelag_aggregierte_kurve.tsv",
                "datum\tn\tviruslast\ttyp\n"
                        + Stream.of("SARS-CoV-2", "Influenza A", "Influenza A+B", "RSV A/B")
                                .map(type -> "2025-01-08\t9\t" + type.length() + ".5\t" + type + "\n")
                                .collect(Collectors.joining()));
        assertThat(lines(Cli.run("observations --source amelag=" + folder), "region", "new_cases", "wastewater"))
                .containsExactly(
                        "2025-01-08 amelag-covid.deutschland  10.5",
                        "2025-01-08 amelag-flu.deutschland  13.5",
                        "2025-01-08 amelag-rsv.deutschland  7.5");
    }

    @Test
    void shouldAddItalysCompletedCoursesUpToTheLastDayOfCases() {
        write(
                "dati-andamento-nazionale/dpc-covid19-ita-andamento-nazionale.csv",
                "data,totale_casi\n2021-05-01,3\n2021-05-02,4\n");
        write(
                "dati-regioni/dpc-covid19-ita-regioni.csv",
                "data,codice_regione,denominazione_regione,totale_casi\n2021-05-02,21,P.A. Bolzano,1\n2021-05-02,22,P.A. Trento,3\n");
        Object[] command = {"observations --dpc", folder, "--dpc-doses", folder};
        assertThat(Cli.run(command).succeeded().err()).contains("goes on without doses");
        write("dati/somministrazioni-vaccini-summary-latest.csv", """
                data,d1,d2,dpi,db1,ISTAT,reg
                2021-05-02,100,20,2,900,4,Provincia Autonoma Bolzano / Bozen
                2021-05-01,100,10,1,900,4,Provincia Autonoma Bolzano / Bozen
                2021-05-02,100,5,0,900,4,Provincia Autonoma Trento
                2021-05-03,100,7,0,900,4,Provincia Autonoma Trento
                """);
        assertThat(lines(Cli.run(command), "region", "new_vaccinated", "total_vaccinated"))
                .containsExactly(
                        "2021-05-01 dpc.bolzano 11 11",
                        "2021-05-02 dpc.bolzano 22 33",
                        "2021-05-01 dpc.italy 11 11",
                        "2021-05-02 dpc.italy 27 38",
                        "2021-05-02 dpc.trento 5 5");
    }

    @Test
    void shouldLeaveOutTheThreeDaysThatRkiCallsIncomplete() {
        assertThat(Descriptions.builtIn("rki-covid").settings().profile().getIncompleteDays())
                .isEqualTo(3);
    }
}
