package io.epistream.cli.web;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Cli.ROOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The demo as Debian's kcat, Prometheus and Python clients see it. */
@Tag("full")
class OutsideToolsIT {
    @RegisterExtension
    static final Machine MACHINE = Machine.forWholeClass();

    private static final Api API = Api.onFreePort();
    private static final Path PROMETHEUS = ROOT.resolve("ops/prometheus");

    @BeforeAll
    static void start() {
        MACHINE.start(
                        "demo --replay-pace 0 --port",
                        API.port(),
                        "--webhook",
                        "http://127.0.0.1:" + Machine.freePort() + "/closed")
                .awaitLog("demo: data to");
        API.awaitEstimates(6, LocalDate.of(2024, 12, 15));
    }

    @ParameterizedTest
    @CsvSource({
        "estimates, demo.northmarch",
        "alerts, demo.northmarch",
        "forecasts, demo.far-isles",
        "projections, demo.eastvale/baseline",
        "history, demo.eastvale/2024-06"
    })
    void shouldBeReadableByKcat(String topic, String key) {
        assertThat(MACHINE.other(
                                "kcat -C -e -q -f %k\\n -b",
                                MACHINE.cluster().bootstrapServers(), "-t epistream." + topic)
                        .finish()
                        .succeeded()
                        .out()
                        .lines())
                .contains(key);
    }

    @Test
    void shouldBeReadableByThePythonExample() {
        String rt =
                API.json("/api/v1/regions/demo.northmarch/estimate").get("rt").asText();
        assertThat(MACHINE.other(
                                "/usr/bin/python3",
                                ROOT.resolve("ops/examples/read_estimates.py"),
                                MACHINE.cluster().bootstrapServers(),
                                API.url(""))
                        .finish()
                        .succeeded()
                        .out())
                .contains("demo.northmarch 2024-12-15 OK " + rt.substring(0, 8));
    }

    @Test
    void shouldPassPromtool() {
        Path metrics = Fixtures.write(
                MACHINE.folder.resolve("metrics.txt"), API.get("/prometheus").body());
        MACHINE.other(Map.of(), List.of("sh", "-c", "promtool check metrics < \"$0\"", metrics.toString()))
                .finish()
                .succeeded();
        MACHINE.other("promtool check config", PROMETHEUS.resolve("prometheus.yml"))
                .finish()
                .succeeded();
        MACHINE.other("promtool test rules", PROMETHEUS.resolve("rules.test.yml"))
                .finish()
                .succeeded();
    }

    @Test
    void shouldBeScrapedAndAnswerEveryQueryOfTheDashboard() {
        Path config = Fixtures.write(
                MACHINE.folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 1s, evaluation_interval: 1s}
                rule_files: ['%s']
                scrape_configs: [{job_name: epistream, metrics_path: /prometheus, static_configs: [{targets: ['127.0.0.1:%d']}]}]
                """.formatted(PROMETHEUS.resolve("rules.yml"), API.port()));
        Api prometheus = Api.onFreePort();
        MACHINE.other(
                "prometheus --storage.tsdb.path=tsdb --web.listen-address=127.0.0.1:" + prometheus.port(),
                "--config.file",
                config);
        prometheus.awaitStatus("/-/ready", 200);
        eventually(() -> prometheus.get("/api/v1/alerts").body().contains("demo.highmoor stopped reporting"));

        List<String> queries = Cli.json(Fixtures.read(ROOT.resolve("ops/grafana/dashboards/epistream.json")))
                .findValuesAsText("expr");
        assertThat(queries).hasSizeGreaterThan(10);
        for (String query : queries) {
            eventually(() -> !prometheus
                    .json("/api/v1/query?query=" + URLEncoder.encode(query.replace("$region", ".+"), UTF_8))
                    .at("/data/result")
                    .isEmpty());
        }
    }
}
