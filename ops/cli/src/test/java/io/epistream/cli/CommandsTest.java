package io.epistream.cli;

import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that need no Kafka, and the settings that all of them share. */
class CommandsTest {
    @TempDir
    Path folder;

    private Path csv;

    @BeforeEach
    void writeData() {
        csv = Fixtures.write(folder.resolve("own.csv"), Fixtures.ownCsv(2, 150));
    }

    @Test
    void shouldPrintEstimatesUnderTheAgreedColumns() {
        Cli estimates = Cli.run("estimate --format csv --csv", csv).succeeded();
        assertThat(estimates.out())
                .startsWith(
                        "region,date,status,r0,r0_lower,r0_upper,rt,rt_lower,rt_upper,p_r0_above_1,p_rt_above_1,beta,epsilon,growth_rate,");
        assertThat(estimates.rows()).extracting(row -> row.getField("status")).containsExactly("OK", "OK");
        assertThat(Cli.run("estimate --format json --regions *r1 --until", day(99), "--csv", csv)
                        .json()
                        .findValuesAsText("date"))
                .containsExactly(day(99).toString());
    }

    @Test
    void shouldWarnOfSettingsForRegionsThatAreNotThere() {
        Path config = Fixtures.write(
                folder.resolve("c.yaml"),
                "alerts: {regions: [r1]}\nperRegion: {csv.r0: {estimator: window}, jhu.us.ohio: {estimator: window}}\n");
        assertThat(Cli.run("estimate --csv", csv, "--config", config)
                        .succeeded()
                        .err())
                .contains("in the settings, no region matches r1 (did you mean csv.r1", "need --us-counties")
                .doesNotContain("matches csv.r0");
    }

    @Test
    void shouldNameARegionInAnotherScriptAndSayWhenItsCasesExceedItsPeople() {
        Path small = Fixtures.write(
                folder.resolve("small.csv"), "date,region,population,new_cases\n2021-03-12,Псков,200,900\n");
        assertThat(Cli.run("estimate --csv", small).succeeded().out())
                .contains("Псков. The last four weeks' cases exceed the population of 200.");
    }

    @Test
    void shouldForecastTheRestOfARegionsFirstWeek() {
        Path monday = Fixtures.write(
                folder.resolve("monday.csv"), "date,region,population,new_cases\n2025-01-06,a,90000,60\n");
        Cli backtest = Cli.run("backtest --from 2025-01-06 --to 2025-01-06 --csv", monday, "--out", folder)
                .succeeded();
        assertThat(backtest.err()).contains("no forecast could be scored");
        assertThat(Cli.rows(Fixtures.read(folder.resolve("forecasts.csv"))))
                .filteredOn(row -> row.getField("horizon").equals("1")
                        && row.getField("output_type_id").equals("0.5"))
                .singleElement()
                .satisfies(median -> assertThat(Cli.number(median, "value")).isBetween(5.5 * 60, 6.5 * 60));
    }

    @Test
    void shouldSayWhyItCannotWriteOrRebuild() {
        Cli.run("backtest --from", day(99), "--to", day(99), "--csv", csv, "--out", csv)
                .failedWith(1, "it is a file, not a folder");
        Path study = Cli.EXAMPLES.resolve("seiar-italy.yaml");
        Cli.run("simulate", study, "--plot", folder.resolve("none/plot.svg"))
                .failedWith(1, "the folder does not exist");
        Cli.run("simulate", study, "--plot", folder.resolve("plot.png")).failedWith(2, "SVG only");
        Cli.run("rebuild --yes --data-dir", folder.resolve("mistyped")).failedWith(1, "no such data folder");
        assertThat(folder.resolve("mistyped")).doesNotExist();
    }

    @Test
    void shouldReadItsOwnObservationsBack() {
        Path printed = Fixtures.write(
                folder.resolve("printed.csv"),
                Cli.run("observations --csv", csv).succeeded().out());
        assertThat(Cli.run("estimate --csv", printed).succeeded().out())
                .isEqualTo(Cli.run("estimate --csv", csv).out());
    }

    @Test
    void shouldPreferAnOptionToAVariableAndAVariableToTheFile() {
        Path config = Fixtures.write(
                folder.resolve("c.yaml"),
                "csv: [" + csv + "]\nformat: json\nuntil: " + day(80) + "\nestimation: {minCases: 1e8}\n");
        Map<String, String> variables = Map.of(
                "EPISTREAM_CONFIG",
                config.toString(),
                "EPISTREAM_UNTIL",
                day(90).toString(),
                "EPISTREAM_ESTIMATION_MIN_CASES",
                "5");
        assertThat(Cli.run("estimate --config", config).json().get(0).toString())
                .contains(day(80).toString(), "TOO_FEW_CASES");
        assertThat(Cli.run(variables, "estimate").json().get(0).toString()).contains(day(90).toString(), "\"OK\"");
        assertThat(Cli.run(variables, "estimate --until", day(100))
                        .json()
                        .get(0)
                        .toString())
                .contains(day(100).toString());
    }

    @Test
    void shouldPassOverTheSettingsOfOtherCommandsInSilence() {
        Path config = Fixtures.write(folder.resolve("shared.yaml"), "port: 1\n");

        Cli run = Cli.run(Map.of("EPISTREAM_POLL", "1h"), "estimate --csv", csv, "--config", config);

        assertThat(run.out()).contains("csv.r0");
        assertThat(run.err()).doesNotContain("EPISTREAM_POLL", "shared.yaml");
    }

    @Test
    void shouldAnswerAMistakeWithOneClearLine() {
        Cli.run("estimate --config", Fixtures.write(folder.resolve("a.yaml"), "port: 1\nwebhok: x"))
                .failedWith(2, "a.yaml:2", "did you mean webhook");
        Cli.run("estimate --config", Fixtures.write(folder.resolve("b.yaml"), "\nuntil: soon"))
                .failedWith(2, "b.yaml:2", "soon");
        Cli.run(Map.of("EPISTREAM_RATES_DEATH_RATE", "-1"), "estimate --csv", csv)
                .failedWith(2, "EPISTREAM_RATES_DEATH_RATE", "between");
        Cli.run("run --poll often").failedWith(2, "--poll", "duration");
        Cli.run("tail alerts --kafka-setting security.protocl=SSL").failedWith(2, "did you mean security.protocol");
        Cli.run("estimate --regions csv.r7 --csv", csv).failedWith(1, "no region matches csv.r7", "csv.r0");
        Cli.run("estimate --feeds", folder).failedWith(1, "neither jhu/ nor pcm-dpc/");
        Cli.run("estimate --jhu", folder).failedWith(1, "--feeds", "demo");
        Cli.run("backtest --csv", csv).failedWith(2, "--from");
        assertThat(Cli.run(Map.of("EPISTREAM_REGOINS", "x"), "estimate --csv", csv)
                        .err())
                .contains("did you mean EPISTREAM_REGIONS");
    }

    @Test
    void shouldUseTheOtherFeedsWhenOneFails() {
        Cli partial = Cli.run(
                "estimate --csv", csv, "--csv", Fixtures.write(folder.resolve("page.csv"), "<html>Bad gateway</html>"));
        partial.failedWith(1, "page.csv", "HTML");
        assertThat(partial.out()).contains("csv.r0", "csv.r1");
    }

    @Test
    void shouldLetNoLaterDataChangeAnEarlierOutputOfABacktest() {
        String dated = Fixtures.ownCsv(2, 150)
                .replace("total_deaths\n", "total_deaths,published\r")
                .replace("\n", ",\n")
                .replace('\r', '\n');
        String later = dated.lines()
                .map(line -> line.compareTo(day(121).toString()) > 0 && line.startsWith("2")
                        ? line.replace(",30000000,", ",999,7")
                        : line)
                .collect(Collectors.joining("\n", "", "\n"));
        String revision = day(115) + ",R0,5,1,1," + day(121) + "\n";
        List<String> honest = backtest("honest", dated);
        assertThat(backtest("changed", later + revision))
                .isEqualTo(honest)
                .allMatch(file -> file.lines().count() > 2);
        assertThat(backtest("seen", later + revision.replace(day(121).toString(), day(119).toString())))
                .isNotEqualTo(honest);
    }

    private List<String> backtest(String name, String data) {
        Path out = folder.resolve(name);
        Cli.run(
                        "backtest --every 1 --from",
                        day(40),
                        "--to",
                        day(120),
                        "--out",
                        out,
                        "--csv",
                        Fixtures.write(folder.resolve(name + ".csv"), data))
                .succeeded();
        return Stream.of("estimates.csv", "forecasts.csv", "alerts.csv")
                .map(file -> Fixtures.read(out.resolve(file)))
                .toList();
    }
}
