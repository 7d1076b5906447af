package io.epistream.cli.dashboards;

import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Exported files, as other programs read them. */
@Tag("full")
class ExportIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private final Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(3, 100));

    @Test
    void shouldExportWhatTheApiServesWithOrWithoutTheService() {
        Path settings = Fixtures.write(
                machine.folder.resolve("settings.yaml"), "scenarios: [{name: careful, contact: {cut: 20%}}]");
        Api api = Api.onFreePort();
        machine.start("run --partitions 2 --port", api.port(), "--csv", csv, "--config", settings);
        api.awaitEstimates(3, day(99));
        Path served = machine.folder.resolve("served");
        Path computed = machine.folder.resolve("computed");
        Api.eventually(() -> Rows.served(api, "history").all().size() == 300);
        for (String format : List.of("csv", "parquet")) {
            Cli.run("export --server", api.url(""), "--format", format, "--out", served)
                    .succeeded();
        }
        Cli.run("export --csv", csv, "--config", settings, "--out", computed).succeeded();

        NodeReaders readers = new NodeReaders(machine);
        for (String table : List.of("estimates", "history", "forecasts", "projections")) {
            Rows expected = Rows.served(api, table, "baseline", "expected", "careful");
            Rows.ofCsv(Fixtures.read(served.resolve(table + ".csv"))).assertSameAs(expected, table);
            readers.parquet(served.resolve(table + ".parquet")).assertSameAs(expected, table);
            assertThat(computed.resolve(table + ".csv")).hasSameBinaryContentAs(served.resolve(table + ".csv"));
        }
        assertThat(served.resolve("alerts.csv"))
                .hasContent(api.get("/api/v1/alerts?format=csv").body());
    }

    @Test
    void shouldRunTheManualsRecipes() throws IOException {
        Cli.run("export --csv", csv, "--out", machine.folder.resolve("epistream-export"))
                .succeeded();
        // Each recipe lists next week's median.
        String median = Cli.rows(Fixtures.read(machine.folder.resolve("epistream-export/forecasts.csv"))).stream()
                .filter(row -> row.getField("horizon").equals("1")
                        && row.getField("output_type_id").equals("0.5"))
                .map(row -> row.getField("value").split("\\.", -1)[0])
                .findFirst()
                .orElseThrow();
        for (Map.Entry<String, String> language :
                Map.of("r", "Rscript", "python", "/usr/bin/python3").entrySet()) {
            Path script = Fixtures.write(machine.folder.resolve("recipe"), recipe(language.getKey()));
            assertThat(machine.other(language.getValue(), script)
                            .finish()
                            .succeeded()
                            .out())
                    .contains("csv.r2", median);
        }
        assertThat(new Postgres(machine)
                        .run(Postgres.OWNER, recipe("sql"))
                        .succeeded()
                        .out())
                .contains("csv.r2", median);
    }

    /** The page's blocks in one language, in order. */
    private static String recipe(String language) {
        return String.join(
                "",
                Pattern.compile("(?s)```" + language + "\n(.*?)```")
                        .matcher(Fixtures.read(Cli.ROOT.resolve("docs/dashboards.md")))
                        .results()
                        .map(block -> block.group(1))
                        .toList());
    }
}
