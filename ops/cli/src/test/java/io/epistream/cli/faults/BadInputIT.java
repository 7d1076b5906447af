package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.DeadLetter;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Observations;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Feeds and producers that misbehave. */
@Tag("full")
class BadInputIT {
    private static final String CASES = Fixtures.JHU + "confirmed_global.csv";

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback server = new Loopback();

    private final Committed committed = new Committed(machine.cluster());
    private final Api api = Api.onFreePort();

    @Test
    void shouldTakeNothingFromAFeedWhileItIsBroken() {
        server.serveJhu(60, 60, 60);
        Child run = machine.start(
                "run --poll 200ms --feed-timeout 1s --port",
                api.port(),
                "--replay-from",
                day(60),
                "--jhu",
                server.url("jhu"));
        api.awaitEstimates(3, day(59));
        String whole = Fixtures.jhuSeries(70, 1);

        server.on(CASES, exchange -> Loopback.answer(exchange, 500, "oops"));
        run.awaitLog("answered 500");
        server.on(CASES, exchange -> {
            exchange.getResponseHeaders().add("Retry-After", "1");
            Loopback.answer(exchange, 429, "");
        });
        run.awaitLog("answered 429");
        server.on(CASES, exchange -> Pause.of(Duration.ofSeconds(3)));
        run.awaitLog("no complete answer");
        server.on(CASES, exchange -> {
            exchange.sendResponseHeaders(200, whole.length());
            exchange.getResponseBody().write(whole.getBytes(UTF_8), 0, whole.length() / 2);
            exchange.getResponseBody().flush();
            throw new IOException("the connection drops");
        });
        run.awaitLog("the download was cut off");
        server.serve(CASES, whole.substring(0, whole.length() / 2));
        run.awaitLog("the file is cut off");
        server.serve(CASES, "<html><body>Unicorn!</body></html>");
        run.awaitLog("HTML");
        server.serve(CASES, Fixtures.jhuSeries(57, 3));
        run.awaitLog("nothing stored is revised");
        assertThat(committed.read(Topic.OBSERVATIONS)).hasSize(3);

        server.serveJhu(65, 63, 62);
        api.awaitEstimates(3, day(61));
        server.serveJhu(66, 66, 66);
        api.awaitEstimates(3, day(65));
        // Files that are over a week apart are not waited for, so the rest comes a few days at a time.
        for (int days = 72; days <= 120; days += 6) {
            server.serveJhu(days, days, days);
            api.awaitEstimates(3, day(days - 1));
        }
        committed.assertUndisturbed(machine.folder.resolve("reference"), 59, 119, "--jhu", server.url("jhu"));
    }

    @Test
    void shouldMakeDeadLettersOfUnusableRecordsAndTakeDaysInAnyOrder() {
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(3, 130));
        machine.start("run --replay-pace 50ms --port", api.port(), "--replay-from", day(60), "--csv", csv);
        api.awaitEstimates(3, day(62));
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                machine.cluster().clientConfig(), new StringSerializer(), new ByteArraySerializer())) {
            send(producer, "csv.r0", "garbage".getBytes(UTF_8));
            send(
                    producer,
                    "csv.r0",
                    Topic.DEAD_LETTERS.serde().encode(new DeadLetter("another schema", "t", 0, 0L, null)));
            send(producer, "csv.r0", null);
            send(producer, "csv.r1", news("csv.r0", List.of(70)));
            send(producer, null, news("csv.r0", List.of(70)));
            send(producer, "csv.throws", news("csv.throws", List.of(0, 20_000)));
            api.awaitEstimates(3, day(129));
            committed.assertUndisturbed(machine.folder.resolve("reference"), 59, 129, "--csv", csv);
            assertThat(committed.read(Topic.DEAD_LETTERS)).hasSize(6);
            assertThat(api.metric("epistream_dead_letters_total")).isEqualTo(6);

            send(
                    producer,
                    "csv.ordered",
                    news("csv.ordered", IntStream.range(0, 60).boxed().toList()));
            send(
                    producer,
                    "csv.shuffled",
                    news(
                            "csv.shuffled",
                            IntStream.range(30, 60).map(day -> 89 - day).boxed().toList()));
            send(
                    producer,
                    "csv.shuffled",
                    news("csv.shuffled", IntStream.range(0, 30).boxed().toList()));
        }
        eventually(() -> committed.read(Topic.ESTIMATES).stream()
                        .filter(estimate -> estimate.getRegion().equals("csv.shuffled"))
                        .count()
                == 2);
        Map<String, Double> r0 = committed.read(Topic.ESTIMATES).stream()
                .collect(Collectors.toMap(Estimate::getRegion, Estimate::getR0, (earlier, later) -> later));
        assertThat(r0.get("csv.shuffled")).isCloseTo(r0.get("csv.ordered"), within(0.002));
    }

    private static byte[] news(String region, List<Integer> days) {
        List<DayReport> reports = days.stream()
                .map(day -> DayReport.newBuilder()
                        .setDate(day(day))
                        .setNewCases(100L + 3L * day)
                        .build())
                .toList();
        return Topic.OBSERVATIONS.serde().encode(new Observations(region, region, "csv", 1_000_000L, day(59), reports));
    }

    private static void send(KafkaProducer<String, byte[]> producer, String key, byte[] value) {
        assertThat(producer.send(new ProducerRecord<>("epistream.observations", key, value)))
                .succeedsWithin(Machine.PATIENCE);
    }

    @Test
    void shouldGetThroughABurstOfHeavyRefitsThatFarOutlastsOneTransaction() {
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(40, 7000));
        machine.start("run --threads 1 --kafka-setting transaction.timeout.ms=10000 --port", api.port(), "--csv", csv);
        api.awaitEstimates(40, day(6999));
        assertThat(api.metric("epistream_refit_seconds_count"))
                .as("no refit was thrown away and made again")
                .isEqualTo(40);
        assertThat(committed.read(Topic.ESTIMATES)).hasSize(40);
    }
}
