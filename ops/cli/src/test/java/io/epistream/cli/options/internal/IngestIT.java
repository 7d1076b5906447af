package io.epistream.cli.options.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Observations;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A separate ingest behind a proxy, which the loopback server plays. */
@Tag("full")
class IngestIT {
    private static final String PATH = "s/x7Kq2mPz91LwT4/export.csv";

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback proxy = new Loopback();

    private final Api api = Api.onFreePort();

    private void serve(int days) {
        proxy.on(PATH, exchange -> {
            boolean good = exchange.getRequestURI().getQuery().equals("sheet=1");
            Loopback.answer(exchange, good ? 200 : 403, good ? Fixtures.ownCsv(2, days) : "");
        });
    }

    @Test
    void shouldShowEachFeedWithoutItsSecretAndHoldBackARegionOfALaterRelease() throws Exception {
        serve(30);
        machine.broker();
        String url = "http://feeds.invalid/" + PATH + "?sheet=";
        Child ingest = machine.start(
                Map.of("http_proxy", proxy.url(""), "no_proxy", "other.invalid", "EPISTREAM_ALERTS_REGIONS", "csv.r7"),
                "ingest --poll 300ms --port",
                api.port(),
                "--csv",
                url + 1,
                "--csv",
                url + 2);
        ingest.awaitLog("in the settings, no region matches csv.r7");
        api.awaitReady();
        assertThat(api.get("/health").body())
                .contains("pulled at", "the server answered 403")
                .doesNotContain("x7Kq", "export");
        assertThat(api.get("/prometheus").body())
                .contains(
                        "epistream_feed_failures_total{feed=\"http://feeds.invalid/s/.../export.csv\"} 0",
                        "export.csv (2)")
                .doesNotContain("x7Kq");

        byte[] later = Topic.OBSERVATIONS
                .serde()
                .encode(new Observations("csv.r0", "R0", "csv", null, Fixtures.day(30), List.of()));
        later[5] ^= 1;
        try (var producer = new KafkaProducer<>(
                machine.cluster().clientConfig(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(machine.cluster().nameOf(Topic.OBSERVATIONS), "csv.r0", later))
                    .get();
        }
        ingest.awaitLog("nothing is sent about csv.r0");
        serve(31);
        await().atMost(Machine.PATIENCE).until(() -> api.metric("epistream_feed_records_total") >= 3);
        assertThat(new Committed(machine.cluster()).read(Topic.OBSERVATIONS))
                .extracting(Observations::getRegion)
                .containsExactlyInAnyOrder("csv.r0", "csv.r1", "csv.r1");
    }
}
