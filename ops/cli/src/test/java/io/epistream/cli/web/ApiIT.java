package io.epistream.cli.web;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.cli.support.Api;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.yaml.snakeyaml.Yaml;

/** Every route of a running service, with a token and CORS set. */
class ApiIT {
    @RegisterExtension
    static final Machine MACHINE = Machine.forWholeClass();

    private static final Api API = Api.onFreePort();
    private static final String[] TOKEN = {"Authorization", "Bearer sesame"};
    private static final String REGION = "/api/v1/regions/csv.r0";
    private static final String HOSTILE = "=cmd|<b>\"x\"</b>";

    @BeforeAll
    static void start() {
        Path csv = write(130);
        Path config = Fixtures.write(
                MACHINE.folder.resolve("c.yaml"),
                "token: sesame\nscenarios: [{name: calm, contact: {cut: 30%}}]\nmetricsRegions: [csv.r0]\n");
        MACHINE.start(
                "run --poll 200ms --cors-origin https://board.example --port",
                API.port(),
                "--replay-from",
                day(50),
                "--csv",
                csv,
                "--config",
                config);
        eventually(() -> get("/api/v1/regions").body().split("\"date\":\"" + day(129), -1).length == 4
                && get(REGION + "/history").body().contains(day(129).toString()));
    }

    private static Path write(int days) {
        return Fixtures.write(
                MACHINE.folder.resolve("own.csv"),
                Fixtures.ownCsv(2, 130)
                        + Fixtures.ownCsv(1, days)
                                .replaceFirst(".*\n", "")
                                .replace(",R0,30000000,", "," + HOSTILE + ",,"));
    }

    private static HttpResponse<String> get(String path) {
        return API.get(path, TOKEN);
    }

    private static HttpResponse<String> whatIf(String query, String body) {
        return Api.send(API.request(REGION + "/scenarios" + query, TOKEN)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private static void assertProblem(HttpResponse<String> response, int status, String... words) {
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
        assertThat(Cli.json(response.body()).get("detail").asText()).contains(words);
    }

    @Test
    void shouldAnswerEveryRouteWithTheFieldsThatOpenApiNames() {
        JsonNode described = new ObjectMapper()
                .valueToTree(new Yaml().load(API.get("/openapi.yaml").body()));
        JsonNode schemas = described.at("/components/schemas");
        Map.of(
                        "/api/v1/regions",
                        "EstimateSummary",
                        REGION + "/history",
                        "HistoryDay",
                        REGION + "/forecast",
                        "Forecast",
                        REGION + "/projection",
                        "Projection",
                        "/api/v1/alerts",
                        "Alert")
                .forEach((route, schema) -> {
                    JsonNode answer = Cli.json(get(route).body());
                    assertThat((answer.isArray() ? answer.get(0) : answer).fieldNames())
                            .toIterable()
                            .containsExactlyElementsOf(
                                    () -> schemas.get(schema).get("properties").fieldNames());
                });
        described.get("paths").properties().stream()
                .filter(path -> path.getValue().has("get") && !path.getKey().endsWith("events"))
                .forEach(path -> assertThat(
                                get(path.getKey().replace("{id}", "csv.r0")).statusCode())
                        .as(path.getKey())
                        .isEqualTo(200));
        assertThat(Cli.json(get("/api/v1/schemas").body())
                        .get(Topic.ALERTS.serde().fingerprint())
                        .get("name")
                        .asText())
                .isEqualTo("Alert");
    }

    @Test
    void shouldGiveCsvAndDateRanges() {
        assertThat(Cli.rows(get(REGION + "/projection?format=csv&scenario=calm").body()))
                .hasSize(700);
        assertThat(Cli.rows(get(REGION + "/forecast?format=csv").body())).hasSize(2 * 4 * 23);
        assertThat(Cli.rows(get(REGION + "/history?format=csv&from=" + day(10) + "&to=" + day(19))
                        .body()))
                .hasSize(10);
        assertThat(Cli.rows(get("/api/v1/alerts?format=csv&regions=*r1").body()))
                .isNotEmpty()
                .allMatch(row -> row.getField("region").equals("csv.r1"));
        assertThat(Cli.rows(get("/api/v1/regions?format=csv").body()))
                .extracting(row -> row.getField("name"))
                .contains("'" + HOSTILE);
    }

    @Test
    void shouldServeTheProjectionThatIsOnTheTopic() {
        List<Float> onTopic = new Committed(MACHINE.cluster())
                .read(Topic.PROJECTIONS).stream()
                        .filter(projection -> projection.getRegion().equals("csv.r0")
                                && projection.getScenario().equals("calm"))
                        .reduce((earlier, later) -> later)
                        .orElseThrow()
                        .getActive()
                        .getUpper();
        assertThat(Cli.json(get(REGION + "/projection?scenario=calm").body()).at("/active/upper"))
                .map(JsonNode::floatValue)
                .isEqualTo(onTopic);
    }

    @Test
    void shouldRunAWhatIfBesideTheBaseline() {
        JsonNode answer = Cli.json(whatIf("", "{\"contact\": {\"factor\": [1.5, 3]}, \"days\": 90}")
                .body());
        assertThat(answer.at("/baseline/active/central")).hasSize(90);
        assertThat(answer.findValues("totalCases"))
                .map(JsonNode::asDouble)
                .hasSize(3)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void shouldWarnOfAChangeThatStartsAfterTheHorizon() {
        String late = "contact: {cut: 30%, from: 40}";
        assertThat(Cli.json(whatIf("?days=30", late).body()).at("/warnings/0").asText())
                .contains("day 40");
        assertThat(whatIf("?days=30&format=csv", late).headers().firstValue("X-Epistream-Warning"))
                .isPresent();
        assertThat(Cli.json(whatIf("?days=60", late).body()).get("warnings")).isEmpty();
    }

    @Test
    void shouldRefuseWithAProblemThatSaysWhy() {
        assertProblem(get("/api/v1/regions/r0/estimate"), 404, "Did you mean csv.r0");
        assertProblem(get("/api/v1/regions/csv.cmd-b-x-b/projection"), 404, "no population");
        assertProblem(get("/api/v1/alerts?regions=r0"), 404, "Did you mean csv.r0");
        assertProblem(get("/api/v2"), 404, "no such route");
        assertProblem(get(REGION + "/history?from=yesterday"), 400, "from");
        assertProblem(get(REGION + "/projection?days=3651"), 400, "days", "3650");
        assertProblem(whatIf("", "{\"contact\": {\"cutt\": 0.3}}"), 400, "did you mean cut");
        assertProblem(
                whatIf(
                        "",
                        "{\"imports\": {\"perDay\": "
                                + IntStream.range(0, 101).boxed().toList() + "}}"),
                400,
                "limit is 100");
        // A form reaches our own parser as bytes, and not Micronaut's binder.
        assertProblem(
                Api.send(API.request(REGION + "/scenarios", TOKEN)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString("a[1].b=x&a[0].b=y"))),
                400,
                "must hold keys and values");
        assertProblem(whatIf("", " ".repeat((1 << 20) + 1)), 413, "1 MB");
    }

    @Test
    void shouldRefuseWhatIfsPastTheLimitsAndGoOnAnswering() {
        for (int request = 0; request < 3; request++) {
            assertProblem(whatIf("", "&a {<<: *a}"), 400, "inside what it stands for");
        }
        assertProblem(whatIf("", "‘".repeat(20_000)), 400, "keys and values");
        assertProblem(whatIf("", "contact: [" + "{cut: 1%},".repeat(4000) + "]"), 400, "limit of 500");
        assertProblem(whatIf("?days=3650", "contact: [" + "{cut: 1%},".repeat(200) + "]"), 400, "limit is 500000");
        String hundred = IntStream.range(0, 100).boxed().toList().toString();
        assertProblem(whatIf("?days=3650", "imports: {perDay: " + hundred + "}"), 400, "limit is 75000");
        assertProblem(whatIf("", "#".repeat(70_000)), 413, "64 kB");

        assertThat(whatIf("?days=10", "imports: {perDay: " + hundred + "}").statusCode())
                .isEqualTo(200);
        assertThat(get(REGION + "/scenarios").body()).isEqualTo("[\"baseline\",\"calm\",\"expected\"]");
    }

    @Test
    void shouldRunWhatIfsOnTheExpectedPathsOnlyWhenAskedTo() {
        JsonNode expected =
                Cli.json(get(REGION + "/projection?scenario=expected&above=0").body());
        assertThat(expected.at("/expected/restsOn").asText()).isEqualTo("no season known");
        assertThat(expected.at("/expected/seasons/0/chanceAbove").asDouble()).isEqualTo(1);
        assertThat(Cli.json(get(REGION + "/projection?base=expected&above=0").body()))
                .isEqualTo(expected);
        assertThat(Cli.rows(get("/api/v1/regions/csv.cmd-b-x-b/projection?scenario=expected&format=csv")
                        .body()))
                .hasSize(700);

        JsonNode answer = Cli.json(
                whatIf("?above=0", "{base: expected, contact: {cut: 30%}}").body());
        assertThat(answer.get("baseline")).isEqualTo(expected);
        assertThat(answer.at("/scenarios/0/expected/averted/0").asDouble()).isPositive();
        assertThat(Cli.json(whatIf("", "{name: expected, contact: {cut: 30%}}").body())
                        .at("/scenarios/0/expected")
                        .isNull())
                .isTrue();

        assertProblem(get(REGION + "/projection?above=5"), 400, "above", "expected paths");
        assertProblem(get(REGION + "/projection?scenario=expected&above=many"), 400, "above", "number");
        assertProblem(get(REGION + "/projection?scenario=expected&days=701"), 400, "700 days");
        assertProblem(whatIf("", "{base: hoped}"), 400, "base", "expected");
    }

    @Test
    void shouldCapEventStreamsAndFreeThoseThatClose() throws Exception {
        List<HttpResponse<InputStream>> streams = new ArrayList<>();
        try {
            do {
                streams.add(openEvents());
            } while (streams.get(streams.size() - 1).statusCode() == 200 && streams.size() <= 100);
            assertThat(streams).hasSizeGreaterThan(95).last().matches(refused -> refused.statusCode() == 503);
        } finally {
            for (HttpResponse<InputStream> stream : streams) {
                stream.body().close();
            }
        }
        eventually(() -> {
            HttpResponse<InputStream> again = openEvents();
            again.body().close();
            return again.statusCode() == 200;
        });
    }

    private static HttpResponse<InputStream> openEvents() throws IOException, InterruptedException {
        return Api.CLIENT.send(API.request("/api/v1/events", TOKEN).build(), HttpResponse.BodyHandlers.ofInputStream());
    }

    @Test
    void shouldServeEveryReleasedSchema() throws IOException {
        JsonNode served = Cli.json(get("/api/v1/schemas").body());
        for (String name : List.of("Observations", "Estimate", "Forecast", "HistoryMonth", "Alert")) {
            byte[] record = Files.readAllBytes(
                    Cli.ROOT.resolve("schemas/src/test/resources/io/epistream/schemas/samples/1/" + name + ".bin"));
            assertThat(served.at("/" + HexFormat.of().formatHex(record, 2, 10) + "/name")
                            .asText())
                    .isEqualTo(name);
        }
    }

    @Test
    void shouldAskForTheTokenWhereThereIsData() {
        for (String path : List.of("/api/v1/regions", "/api/v1/events", "/prometheus")) {
            assertProblem(API.get(path), 401, "Bearer");
            assertProblem(API.get(path, "Authorization", "Bearer sesamE"), 401, "Bearer");
        }
        assertThat(Stream.of("/", "/health", "/regions/csv.r0", "/assets/main.js", "/lib/uplot.js", "/docs"))
                .allMatch(path -> API.get(path).statusCode() == 200);
    }

    @Test
    void shouldSupportETagsGzipAndCors() throws Exception {
        HttpResponse<String> plain = get(REGION + "/projection");
        assertThat(Api.send(API.request(REGION + "/projection", TOKEN)
                                .header(
                                        "If-None-Match",
                                        plain.headers().firstValue("ETag").orElseThrow()))
                        .statusCode())
                .isEqualTo(304);
        HttpRequest zipped = API.request(REGION + "/projection", TOKEN)
                .header("Accept-Encoding", "gzip")
                .build();
        try (InputStream body = new GZIPInputStream(Api.CLIENT
                .send(zipped, HttpResponse.BodyHandlers.ofInputStream())
                .body())) {
            assertThat(new String(body.readAllBytes(), UTF_8)).isEqualTo(plain.body());
        }
        HttpResponse<String> preflight = Api.send(API.request(
                        REGION + "/scenarios",
                        "Origin",
                        "https://board.example",
                        "Access-Control-Request-Method",
                        "POST")
                .method("OPTIONS", HttpRequest.BodyPublishers.noBody()));
        assertThat(preflight.headers().firstValue("Access-Control-Allow-Origin"))
                .contains("https://board.example");
        assertThat(Api.send(API.request("/api/v1/regions", TOKEN).header("Origin", "https://other.example"))
                        .headers()
                        .firstValue("Access-Control-Allow-Origin"))
                .isEmpty();
    }

    @Test
    void shouldStreamNewEstimates() throws Exception {
        try (Stream<String> events = Api.CLIENT
                .send(
                        API.request("/api/v1/events?regions=csv.cmd*", TOKEN).build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body()) {
            write(131);
            assertThat(events.limit(30)
                            .filter(line -> line.contains("\"date\":\"" + day(130)))
                            .findFirst())
                    .isPresent();
        }
        eventually(() -> get(REGION + "/estimate").body().contains("\"sourceDate\":\"" + day(130)));
    }

    @Test
    void shouldLimitGaugesToTheRegionsAskedFor() {
        assertThat(get("/prometheus").body())
                .contains("epistream_rt{region=\"csv.r0\"}", "epistream_refit_seconds_count")
                .doesNotContain("csv.r1");
    }
}
