package io.epistream.cli.dashboards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    @RegisterExtension
    final Loopback server = new Loopback();

    private Path csv;
    private Path out;

    @BeforeEach
    void writeTable(@TempDir Path folder) {
        csv = Fixtures.write(folder.resolve("own.csv"), Fixtures.ownCsv(2, 60) + "2021-06-10,Tiny,1000,1,0\n");
        out = folder.resolve("out");
    }

    private Rows exported(String table) {
        return Rows.ofCsv(Fixtures.read(out.resolve(table + ".csv")));
    }

    @Test
    void shouldWriteEveryRegionWithoutKafka() {
        Cli.run("export --csv", csv, "--out", out).succeeded();
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("estimates.csv", "history.csv", "forecasts.csv", "projections.csv");
        assertThat(Fixtures.read(out.resolve("estimates.csv")))
                .isEqualTo(Cli.run("estimate --format csv --csv", csv).out());
        assertThat(exported("history").column("region"))
                .contains("csv.tiny")
                .filteredOn("csv.r1"::equals)
                .hasSize(60);
        assertThat(exported("forecasts").column("location")).containsOnly("csv.r0", "csv.r1");
        assertThat(exported("projections").column("day"))
                .filteredOn("699"::equals)
                .hasSize(2 * 2);
        assertThat(exported("projections").all())
                .filteredOn(row ->
                        row.get("scenario").equals("expected") && row.get("day").equals("101"))
                .hasSize(2)
                .allSatisfy(row -> {
                    assertThat(Double.parseDouble(row.get("weekly_value")))
                            .isCloseTo(7 * Double.parseDouble(row.get("new_cases")), withinPercentage(15));
                    assertThat(Double.parseDouble(row.get("season_total_lower")))
                            .isLessThan(Double.parseDouble(row.get("season_total_upper")));
                    assertThat(row).containsEntry("rests_on", "no season known");
                });
    }

    @Test
    void shouldWriteOnlyTheChosenTablesAsParquet() {
        Cli.run("export --format parquet --tables estimates,history --csv", csv, "--out", out)
                .succeeded();
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("estimates.parquet", "history.parquet");
        assertThat(Fixtures.read(out.resolve("history.parquet")))
                .startsWith("PAR1")
                .endsWith("PAR1");
    }

    @Test
    void shouldKeepThePreviousExportWhenOneFails() {
        Path previous = Fixtures.write(out.resolve("history.csv"), "previous");
        server.serve("api/v1/regions", "[{\"region\": \"csv.a\"}]");
        server.on(
                "api/v1/regions/csv.a/estimate",
                exchange -> Loopback.answer(exchange, 500, "{\"detail\": \"Broken.\"}"));
        Cli.run("export --server", server.url(""), "--out", out).failedWith(1, "csv.a/estimate answered 500: Broken.");
        assertThat(out.toFile().list()).containsExactly("history.csv");
        assertThat(previous).hasContent("previous");
    }

    @Test
    void shouldSayWhatIsWrong() {
        Cli.run("export --csv", csv, "--out", csv).failedWith(1, "it is a file, not a folder");
        Cli.run("export --tables alerts --csv", csv, "--out", out).failedWith(2, "--server", "backtest");
        Cli.run("export --server 127.0.0.1:8080 --out", out).failedWith(2, "--server must be a URL");
        String fromServer = "export --out " + out + " --server " + server.url("");
        Cli.run(fromServer, "--until 2021-05-01").failedWith(2, "--until");
        Cli.run(fromServer).failedWith(1, "has no /api/v1/regions");
        server.serve("api/v1/regions", "<html>");
        Cli.run(fromServer).failedWith(1, "did not answer as epistream does");
        server.serve("api/v1/regions", "[]");
        Cli.run(fromServer).failedWith(1, "no results yet");
    }
}
