package io.epistream.cli.options.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.options.Converters;
import io.epistream.cli.options.SourceOptions;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.ingest.feed.Feed;
import io.epistream.schemas.avro.SourceProfile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SourceChoiceTest {
    @TempDir
    Path folder;

    private final List<String> said = new ArrayList<>();

    private Path write(String name, String text) {
        return Fixtures.write(folder.resolve(name), text);
    }

    private SourceOptions options(Object... arguments) {
        SourceOptions options = new SourceOptions();
        Converters.register(new CommandLine(options))
                .parseArgs(Cli.words(arguments).toArray(String[]::new));
        return options;
    }

    private List<SourceProfile> profiles(Object... arguments) {
        return options(arguments).feeds(said::add, said::add).stream()
                .map(feed -> feed.pull().profile())
                .toList();
    }

    private static List<String> lines(Cli result, String... columns) {
        return result.rows().stream()
                .map(row -> String.join(
                        " ", List.of(columns).stream().map(row::getField).toList()))
                .toList();
    }

    private String cdcFlu() {
        write(
                "cdc-flu/auxiliary-data/locations.csv",
                "location,location_name,population\nUS,US,900.0\n01,New Vale,400\n");
        write(
                "cdc-flu/target-data/target-hospital-admissions.csv",
                "date,location,value,weekly_rate\n2024-03-09,1,7,1.5\n2024-03-09,US,NA,NA\n2024-03-02,US,20,2\n2024-03-02,99,1,1\n");
        return "--source cdc-flu=" + folder.resolve("cdc-flu");
    }

    @Test
    void shouldNameCodedPlacesAndKeepAdmissionsAsSuch() {
        Cli result = Cli.run("observations", cdcFlu());
        assertThat(lines(result, "date", "region", "population", "new_cases", "incidence", "new_admissions"))
                .containsExactly("2024-03-09 cdc-flu.new-vale 400   7", "2024-03-02 cdc-flu.us 900   20");
        assertThat(result.err()).contains(":5: row skipped: \"99\" is not in the list of places");
        assertThat(options(cdcFlu()).described().get(0).codes())
                .isEqualTo(Map.of("cdc-flu.us", "US", "cdc-flu.new-vale", "01"));
        assertThat(lines(Cli.run("observations --csv", write("again.csv", result.out())), "region", "new_admissions"))
                .containsExactly("csv.cdc-flu.new-vale 7", "csv.cdc-flu.us 20");
    }

    @Test
    void shouldPrintSamplesAndSharesInAFormThatReadsBack() {
        Path table = write("w.csv", """
                date,region,population,site,wastewater,new_cases,ed_share
                2024-03-01,csv.a,900,x,2e10,4,1.25%
                2024-03-01,csv.a,900,y,<500,4,
                2024-03-02,csv.a,900,,,5,0
                2024-03-05,csv.a,900,y,1.234e-7,,
                2024-03-06,csv.a,900,y,ND,,
                """);
        Cli printed = Cli.run("observations --csv", table);
        assertThat(lines(printed, "new_cases", "ed_share", "site", "wastewater"))
                .containsExactly("4 0.0125 x 20000000000", "  y <500", "5 0  ", "  y 1.234E-7", "  y 0");
        assertThat(Cli.run("observations --csv", write("again.csv", printed.out()))
                        .out())
                .isEqualTo(printed.out());
    }

    @Test
    void shouldCarryTheVaccinesEfficacyAndTheShareImmune() {
        Path table = write("own.csv", "date,region,new_cases\n2024-03-01,a,1\n");
        assertThat(profiles("--vaccine-efficacy 0.9 --source-setting own.csv:immune-share=25% --csv", table))
                .extracting(profile -> profile.getVaccineEfficacy() + " " + profile.getImmuneShare())
                .containsExactly("0.9 0.25");
        Cli.run("observations --vaccine-efficacy 90 --csv", table).failedWith(2, "--vaccine-efficacy", "from 0 to 1");
    }

    @Test
    void shouldFillInRkisAbsentWeeksAndWorkOutItsPopulations() {
        write("IfSG_Influenzafaelle.tsv", "\uFEFF" + """
                Meldewoche,Region,Altersgruppe,Fallzahl,Inzidenz
                2024-W01,Tal,00+,50,2.5
                2024-W01,Tal,60+,30,6
                2024-W01,Tal,Unbekannt,1,NA
                2024-W03,Tal,00+,1,0.05
                """.replace(',', '\t'));
        assertThat(lines(
                        Cli.run("observations --source rki-flu=" + folder),
                        "date",
                        "region",
                        "population",
                        "new_cases"))
                .hasSize(6)
                .contains(
                        "2024-01-14 rki-flu.tal 2000000 0",
                        "2024-01-07 rki-flu.tal.age-60-plus 500000 30",
                        "2024-01-21 rki-flu.tal.age-60-plus 500000 0");
    }

    @Test
    void shouldFollowAUsersOwnDescription() {
        write("data/w.csv", "Closed,Ward,Age,In,Deaths\n2024-03-08,East,all,7,1\n2024-03-08,East,old,4,1\n");
        Path description = write("wards.yaml", """
                title: Admissions by ward
                credit: Vale Hospital
                licence: CC0
                url: data/w.csv
                cadence: weekly
                disease: rsv
                generation-time: {mean: 7, sd: 2}
                column: {date: [Week ending, Closed], region: Ward, new_admissions: In}
                where: {Age: old}
                """);
        assertThat(lines(Cli.run("observations --source", description), "region", "new_deaths", "new_admissions"))
                .containsExactly("wards.east  4");
        assertThat(profiles("--source", description)).singleElement().satisfies(profile -> {
            assertThat(profile.getCredit()).isEqualTo("Vale Hospital (CC0)");
            assertThat(profile.getWeekEndsOn()).isEqualTo(5);
            assertThat(profile.getGenerationTime().getMean()).isEqualTo(7);
        });
        assertThat(profiles("--disease mpox --source", description).get(0).getGenerationTime())
                .isNull();
        assertThat(said).singleElement().asString().contains("also applies to wards, which counts rsv");

        Cli.run("observations --source", write("bad.yaml", "url: a.csv\ndisease: gout\n"))
                .failedWith(2, "bad.yaml:2", "gout", "measles");
        Cli.run("observations --source", write("bad.yaml", "url: a.csv\ncolum: {}\n"))
                .failedWith(2, "bad.yaml:2", "column?");
        Cli.run("observations --source cdc-flue").failedWith(2, "did you mean cdc-flu?");
    }

    @Test
    void shouldSetADiseaseForOneSourceAndGiveNoProfileUnasked() {
        Path table = write("own.csv", "date,region,new_cases\n2024-03-01,a,1\n");
        assertThat(profiles("--csv", table)).containsOnlyNulls();
        assertThat(profiles(
                        cdcFlu(),
                        "--csv",
                        table,
                        "--incomplete-days 7 --holidays 07-04,easter --source-setting own.csv:disease=measles"))
                .extracting(profile -> profile.getDisease() + profile.getIncompleteDays() + profile.getHolidays())
                .containsExactly("influenza7[07-04, easter]", "measles7[07-04, easter]");
        Cli.run("observations --generation-time 5 --csv", table).failedWith(2, "--generation-time", "5.2,1.7");
        Cli.run("observations --holidays 02-30 --csv", table).failedWith(2, "--holidays", "02-30");
    }

    @Test
    void shouldSendACountrysHolidaysAsDatesForTheYearsOfTheDataAndItsProjections() {
        Path table = write("own.csv", "date,region,new_cases\n2023-12-31,a,1\n2024-01-01,a,1\n");
        assertThat(profiles("--holidays DE-BY,02-14 --csv", table).get(0).getHolidays())
                .contains("10-03", "01-06", "02-14", "2023-05-18", "2026-05-14")
                .doesNotContain("de-by", "2022-05-26", "2027-05-06");
        assertThat(profiles("--holidays de --csv", table).get(0).getHolidays())
                .contains("10-03")
                .doesNotContain("01-06");
        assertThat(profiles(cdcFlu()).get(0).getHolidays())
                .contains("christmas", "07-04", "2024-11-28", "2026-07-03")
                .doesNotContain("easter");
        assertThat(profiles(cdcFlu(), "--holidays none").get(0).getHolidays()).isEmpty();
        Cli.run("observations --holidays XQ --csv", table)
                .failedWith(2, "--holidays", "no calendar for the country XQ");
        Cli.run("observations --holidays DE-XX --csv", table).failedWith(2, "DE-XX", "BY");
    }

    @Test
    void shouldLayOptionsOverEachSourcesSectionOverTheTopOfTheFile() {
        Path a = write("a.csv", "date,region,x,y,z\n2024-03-01,a,1,2,3\n");
        Path b = write("b.csv", "date,region,x,y,z\n2024-03-01,b,1,2,3\n");
        Path settings = write(
                "s.yaml",
                "csv: [" + a + ", " + b
                        + "]\ncolumn: {new_cases: x}\nsources:\n  b.csv: {column: {new_cases: y}}\n  c.csv: {disease: rsv}\n");
        Cli fromFile = Cli.run("observations --config", settings, cdcFlu());
        assertThat(lines(fromFile, "new_cases")).containsExactly("", "", "1", "2");
        assertThat(fromFile.err()).contains("settings for c.csv, which is not among the sources");
        assertThat(lines(Cli.run("observations --column new_cases=z --config", settings), "new_cases"))
                .containsExactly("3", "3");
        assertThat(lines(Cli.run("observations --column new_deaths=z --config", settings), "new_cases", "new_deaths"))
                .containsExactly("1 3", "2 3");
        assertThat(lines(
                        Cli.run(Map.of("EPISTREAM_COLUMN", "new_cases=z"), "observations --config", settings),
                        "new_cases"))
                .containsExactly("3", "3");
    }

    @Test
    void shouldSayThatTheDefaultSourcesHaveEnded() {
        assertThat(options().feeds(said::add, said::add))
                .extracting(Feed::name)
                .containsExactly("jhu", "dpc-national", "dpc-regional");
        assertThat(said).singleElement().asString().contains("ended", "--source");
        assertThat(options("--source rki --source jhu").feeds(said::add, said::add))
                .extracting(Feed::name)
                .containsExactly("jhu", "rki-covid", "rki-flu", "rki-rsv");
        assertThat(options("--source cdc").readsLiveFeed()).isTrue();
        assertThat(options("--source cdc=copy").readsLiveFeed()).isFalse();
    }

    @Test
    void shouldListTheFeedsAndPrintADescriptionThatWorks() {
        assertThat(lines(Cli.run("sources --format csv"), "name", "cadence", "status"))
                .hasSize(12)
                .contains("cdc-rsv weekly live", "jhu daily ended 2023-03-09");
        cdcFlu();
        Path copy =
                write("mine.yaml", Cli.run("sources cdc-flu").succeeded().out().replace("name: cdc-flu", "name: mine"));
        assertThat(lines(Cli.run("observations --source " + copy + "=" + folder.resolve("cdc-flu")), "region"))
                .contains("mine.us");
    }

    @Test
    void shouldNotAdviseAnOptionThatDoesNotApplyToASettingsFile() throws IOException {
        Path settings =
                Files.write(folder.resolve("s.yaml"), "place: Москва\n".getBytes(Charset.forName("windows-1251")));
        Cli result = Cli.run("observations --config", settings);
        result.failedWith(2, "s.yaml:1", "save it as UTF-8");
        assertThat(result.err()).doesNotContain("--encoding");
    }
}
