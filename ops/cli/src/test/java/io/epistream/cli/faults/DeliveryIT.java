package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Observations;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Alerts and observations that must outlast a replaced receiver, a later release and an open transaction. */
@Tag("full")
class DeliveryIT {
    @RegisterExtension
    static final Machine MACHINE = Machine.forWholeClass();

    @RegisterExtension
    final Loopback server = new Loopback();

    private final Api api = Api.onFreePort();
    private final String prefix = "p" + api.port();
    private final Cluster cluster = MACHINE.cluster().under(prefix);

    @BeforeAll
    static void startBroker() {
        MACHINE.broker();
    }

    private Child forecaster(Object... options) {
        List<Object> command = new ArrayList<>(
                List.of("forecaster --threads 1 --partitions 2 --topic-prefix", prefix, "--data-dir", prefix));
        command.addAll(List.of(options));
        return MACHINE.start(command.toArray());
    }

    private static byte[] alert(int number) {
        return Fixtures.alert("alert-" + number + ".", number);
    }

    private KafkaProducer<String, byte[]> producer(Map<String, Object> settings) {
        Map<String, Object> config = cluster.clientConfig();
        config.putAll(settings);
        return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    private void send(Topic<?> topic, String key, List<byte[]> values) {
        try (KafkaProducer<String, byte[]> producer = producer(Map.of())) {
            values.forEach(value -> assertThat(producer.send(new ProducerRecord<>(cluster.nameOf(topic), key, value)))
                    .succeedsWithin(Machine.PATIENCE));
        }
    }

    @Test
    void shouldHandARevokedHooksBacklogToItsReplacementAndWarnWhereThatIsUnclear() {
        server.on("revoked-S3CRET", exchange -> Loopback.answer(exchange, 404, "no_service at /revoked-S3CRET"));
        server.on("locked", exchange -> Loopback.answer(exchange, 401, ""));
        server.on("moved", exchange -> {
            exchange.getResponseHeaders().add("Location", "/moved-S3CRET");
            Loopback.answer(exchange, 308, "");
        });
        Child first = forecaster(
                        "--port",
                        api.port(),
                        "--slack",
                        server.url("revoked-S3CRET"),
                        "--webhook",
                        server.url("locked"),
                        "--webhook",
                        "desk=" + server.url("moved"))
                .awaitLog("are at");
        send(
                Topic.ALERTS,
                "csv.a",
                IntStream.range(0, 39).mapToObj(DeliveryIT::alert).toList());
        first.awaitLog("404 \"no_service").awaitLog("401 (unauthorized").awaitLog("308 (a redirect to");
        eventually(() -> api.metric("epistream_delivery_undelivered") == 3 * 39);
        assertThat(first.stop().succeeded().err()).doesNotContain("S3CRET");

        List<String> digests = server.receive("slack");
        List<String> desk = server.receive("desk");
        List<String> heir = server.receive("heir");
        String others = "--once --slack " + server.url("slack") + " --webhook desk=" + server.url("desk");
        String warned = forecaster(others, "--webhook", server.url("heir"), "--webhook", server.url("stranger"))
                .finish()
                .succeeded()
                .err();
        assertThat(String.join("", digests).split("\\[alert-", -1)).hasSize(40);
        assertThat(desk).hasSize(39);
        assertThat(heir).isEmpty();
        Matcher advice =
                Pattern.compile("39 alerts wait for .* --webhook (\\S+)=URL").matcher(warned);
        assertThat(advice.find()).as(warned).isTrue();

        assertThat(forecaster(others, "--webhook", advice.group(1) + "=" + server.url("heir"))
                        .finish()
                        .succeeded()
                        .err())
                .doesNotContain("wait for");
        assertThat(heir).hasSize(39);
        assertThat(desk).hasSize(39);
    }

    /** The same record with one more field, as a later release would write it. */
    private static <T extends SpecificRecord> byte[] later(Topic<T> topic, byte[] value) throws IOException {
        T record = topic.serde().decode(value);
        ObjectNode json = (ObjectNode) Cli.json(record.getSchema().toString());
        json.withArray("fields")
                .addObject()
                .put("name", "added")
                .put("type", "int")
                .put("default", 0);
        byte[] later = Arrays.copyOf(value, value.length + 1);
        ByteBuffer.wrap(later)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(2, SchemaNormalization.parsingFingerprint64(new Schema.Parser().parse(json.toString())));
        return later;
    }

    private static byte[] news(String region, int from, int to) {
        List<DayReport> days = IntStream.range(from, to)
                .mapToObj(day -> DayReport.newBuilder()
                        .setDate(day(day))
                        .setNewCases(100L + day)
                        .build())
                .toList();
        return Topic.OBSERVATIONS
                .serde()
                .encode(new Observations(region, region, "csv", 1_000_000L, day(to - 1), days));
    }

    @Test
    void shouldKeepRecordsOfALaterReleaseAcrossARestartUntilTheyAreSkipped() throws IOException {
        List<String> posts = server.receive("hook");
        String hook = "--webhook " + server.url("hook");
        Child first = forecaster(hook, "--port", api.port()).awaitLog("are at");
        byte[] laterAlert = later(Topic.ALERTS, alert(1));
        byte[] laterNews = later(Topic.OBSERVATIONS, news("csv.a", 50, 51));
        send(Topic.ALERTS, "csv.a", List.of(alert(0), laterAlert, alert(2)));
        send(Topic.OBSERVATIONS, "csv.a", List.of(news("csv.a", 0, 50), laterNews, news("csv.a", 50, 52)));
        for (String other : List.of("csv.b", "csv.c", "csv.d")) {
            send(Topic.OBSERVATIONS, other, List.of(news(other, 0, 52)));
        }

        api.awaitEstimates(3, day(51));
        first.awaitLog("alerts has a record in the unknown schema")
                .awaitLog("observations has a record in the unknown");
        // Two observations, and the alert once for delivery and once for the API.
        eventually(() -> api.metric("epistream_records_awaiting_upgrade") == 4
                && api.metric("epistream_delivery_undelivered") == 2);
        first.kill();
        Cli again = forecaster(hook, "--once --format csv").finish();
        assertThat(again.rows().get(0).getField("date")).isEqualTo(day(49).toString());
        assertThat(again.err()).contains("2 records of observations wait", "2 alerts are not delivered yet");
        assertThat(posts).hasSize(1);
        assertThat(new Committed(cluster).read(Topic.DEAD_LETTERS)).isEmpty();

        String schemas = HexFormat.of().formatHex(laterAlert, 2, 10) + ","
                + HexFormat.of().formatHex(laterNews, 2, 10);
        Cli skipping =
                forecaster(hook, "--once --format csv --skip-schema", schemas).finish();
        assertThat(skipping.rows().get(0).getField("date")).isEqualTo(day(51).toString());
        assertThat(posts).hasSize(2);
        assertThat(new Committed(cluster).read(Topic.DEAD_LETTERS)).hasSize(1);
    }

    @Test
    void shouldShowAnOpenTransactionThatHoldsDeliveryBackAndAbortIt() {
        List<String> posts = server.receive("hook");
        Child forecaster = forecaster("--port", api.port(), "--webhook", server.url("hook"));
        api.awaitReady();
        try (KafkaProducer<String, byte[]> stuck = producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, "stuck", ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 900_000))) {
            stuck.initTransactions();
            stuck.beginTransaction();
            assertThat(stuck.send(new ProducerRecord<>(cluster.nameOf(Topic.ALERTS), "csv.a", alert(0))))
                    .succeedsWithin(Machine.PATIENCE);
            send(Topic.ALERTS, "csv.a", List.of(alert(1)));

            eventually(() -> api.metric("epistream_delivery_undelivered") == 2);
            api.awaitStatus("/health", 503);
            forecaster.awaitLog("epistream transactions");
            assertThat(api.metric("epistream_stable_offset_stalled_seconds")).isGreaterThanOrEqualTo(45);
            assertThat(api.metric("epistream_delivery_undelivered_age_seconds")).isGreaterThanOrEqualTo(45);
            assertThat(api.get("/health/readiness").statusCode()).isEqualTo(200);
            assertThat(posts).isEmpty();

            assertThat(MACHINE.start("transactions --abort --topic-prefix", prefix)
                            .finish()
                            .succeeded()
                            .out())
                    .contains(prefix + ".alerts-", "by stuck");
            eventually(() -> !posts.isEmpty() && api.metric("epistream_delivery_undelivered") == 0);
            api.awaitReady();
            assertThat(posts).singleElement().asString().contains("alert-1.");
        }
        forecaster.kill();
    }

    @Test
    void shouldStartWithoutReadingPastEstimatesAndWarnOfSettingsForNoRegion() {
        Path csv = Fixtures.write(MACHINE.folder.resolve("own.csv"), Fixtures.ownCsv(2, 70));
        MACHINE.start("ingest --once --partitions 2 --topic-prefix", prefix, "--csv", csv)
                .finish()
                .succeeded();
        Path settings =
                Fixtures.write(MACHINE.folder.resolve("typo.yaml"), "perRegion: {csv.rO: {alerts: {threshold: 2}}}");
        Cli first =
                forecaster("--once --format csv --config", settings).finish().succeeded();
        assertThat(first.err()).contains("no region matches csv.ro");

        // A forecaster that read this record, which is in the past by the time it starts, would list its region.
        Estimate past = Estimate.newBuilder(
                        new Committed(cluster).read(Topic.ESTIMATES).get(0))
                .setRegion("csv.past")
                .build();
        send(Topic.ESTIMATES, "csv.past", List.of(Topic.ESTIMATES.serde().encode(past)));
        Child fresh =
                MACHINE.start("forecaster --threads 1 --data-dir new --port", api.port(), "--topic-prefix", prefix);
        api.awaitStatus("/api/v1/regions", 200);
        assertThat(api.get("/api/v1/regions?format=csv").body()).isEqualToNormalizingNewlines(first.out());
        fresh.kill();
    }
}
