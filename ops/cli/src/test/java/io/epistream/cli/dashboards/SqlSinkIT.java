package io.epistream.cli.dashboards;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Cli.ROOT;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The shipped sinks in a real Connect worker, between a running service and Debian's PostgreSQL. */
@Tag("full")
class SqlSinkIT {
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback feed = new Loopback();

    private final Api api = Api.onFreePort();
    private final Map<String, String> workerVariables = Map.of(
            "CONNECT_BOOTSTRAP_SERVERS", machine.cluster().bootstrapServers(),
            "CONNECT_LISTENER", Api.onFreePort().url(""));
    private Postgres postgres;

    @Test
    void shouldKeepTheTablesEqualToTheApi() throws IOException {
        machine.other("mvn --batch-mode --quiet package -f", ROOT.resolve("ops/connect/pom.xml"))
                .finish()
                .succeeded();
        postgres = new Postgres(machine);
        machine.broker();
        feed.serve("own.csv", Fixtures.ownCsv(3, 60));
        Child service = startService("scenarios: [{name: careful, contact: {cut: 20%}}]");
        Child worker = startWorker();
        api.awaitEstimates(3, day(59));
        for (int days : List.of(80, 110)) {
            feed.serve("own.csv", Fixtures.ownCsv(3, days));
            api.awaitEstimates(3, day(days - 1));
        }
        awaitEqualTables("baseline", "expected", "careful");
        assertThat(postgres.select("SELECT * FROM alerts").column("region")).contains("csv.r1", "csv.r2");
        assertDashboardAnswers();

        // A revision, while the database is restarted.
        postgres.stop();
        String revised = Fixtures.ownCsv(3, 110).replaceAll("(?m)^(" + day(109) + ",R0,\\d+),\\d+", "$1,99000");
        String before = api.get("/api/v1/regions/csv.r0/history").body();
        feed.serve("own.csv", revised);
        eventually(() -> !api.get("/api/v1/regions/csv.r0/history").body().equals(before));
        worker.awaitLog("Failed to process record");
        postgres.start();
        awaitEqualTables("baseline", "expected", "careful");

        // Both are killed while new days pass through them, and the service comes back without its scenario.
        feed.serve("own.csv", Fixtures.ownCsv(3, 115));
        api.awaitEstimates(1, day(114));
        service.kill();
        worker.kill();
        startService("scenarios: []");
        startWorker();
        api.awaitEstimates(3, day(114));
        awaitEqualTables("baseline", "expected");

        feed.serve("own.csv", Fixtures.ownCsv(1, 115));
        withdraw("--regions csv.r1 --from " + day(70));
        withdraw("--regions csv.r2");
        api.awaitStatus("/api/v1/regions/csv.r2/estimate", 404);
        eventually(() -> api.get("/api/v1/regions/csv.r1/estimate").body().contains("\"date\":\"" + day(69)));
        awaitEqualTables("baseline", "expected");
        assertThat(postgres.select("SELECT region, max(date) AS last FROM history GROUP BY 1 ORDER BY 1")
                        .column("last"))
                .containsExactly(day(114).toString(), day(69).toString());

        for (String table : Rows.TABLES) {
            MirrorLog.read(machine.cluster(), "json." + table).jsonRows().assertSameAs(table(table), table);
        }
        machine.other(workerVariables, Cli.words(ROOT.resolve("ops/connect/check-sinks")))
                .finish()
                .succeeded();
    }

    private Child startService(String settings) {
        return machine.start(
                        "run --mirror json --poll 1s --partitions 2 --bootstrap-servers",
                        machine.cluster().bootstrapServers(),
                        "--port",
                        api.port(),
                        "--csv",
                        feed.url("own.csv"),
                        "--config",
                        Fixtures.write(machine.folder.resolve("settings.yaml"), settings))
                .awaitLog("are at");
    }

    /** West of Greenwich, where a date that is taken for midnight in UTC becomes the day before. */
    private Child startWorker() {
        Map<String, String> variables = new HashMap<>(workerVariables);
        variables.putAll(Map.of(
                "POSTGRES_URL", "jdbc:postgresql://127.0.0.1:" + postgres.port + "/epistream",
                "POSTGRES_PASSWORD", Postgres.PASSWORD,
                "JAVA_OPTS", QUICK_START + " -Duser.timezone=America/Los_Angeles"));
        return machine.other(variables, Cli.words(ROOT.resolve("ops/connect/start")));
    }

    private void withdraw(String options) {
        machine.start(
                        "withdraw " + options + " --bootstrap-servers",
                        machine.cluster().bootstrapServers())
                .finish()
                .succeeded();
    }

    private Rows table(String name) {
        return postgres.select("SELECT * FROM " + name);
    }

    private void awaitEqualTables(String... scenarios) {
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> {
                    for (String name : Rows.TABLES) {
                        table(name).assertSameAs(Rows.served(api, name, scenarios), name);
                    }
                });
    }

    /** Each query as Grafana would send it, with the login that Grafana has. */
    private void assertDashboardAnswers() {
        JsonNode dashboard = Cli.json(Fixtures.read(ROOT.resolve("ops/grafana/dashboards/epistream-sql.json")));
        List<String> queries = dashboard.findValuesAsText("rawSql");
        queries.addAll(dashboard.findValuesAsText("query"));
        assertThat(queries).hasSizeGreaterThan(5).allSatisfy(query -> {
            String sql = query.replace("${region:sqlstring}", "'csv.r1'")
                    .replace("${scenario:sqlstring}", "'careful'")
                    .replace("${target:sqlstring}", "'inc case'")
                    .replaceAll(
                            "\\$__timeFilter\\((\\w+)\\)",
                            "$1 BETWEEN '2021-01-01T00:00:00Z' AND '2021-12-31T00:00:00Z'");
            assertThat(postgres.select(sql).all()).as(sql).isNotEmpty();
        });
        assertThat(postgres.run(Postgres.READER, "DELETE FROM alerts").err()).contains("permission denied");
    }
}
