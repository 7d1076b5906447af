package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Estimate;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** kill -9 of the whole pipeline, broker included. */
@Tag("full")
class CrashIT {
    private static final int REGIONS = 8;
    private static final int DAYS = 700;

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @Test
    void shouldLoseAndDoubleNothingOverTenKills() {
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(REGIONS, DAYS));
        Api api = Api.onFreePort();
        Object[] run = {"run --port", api.port(), "--replay-from", day(60), "--csv", csv};
        Random random = new Random(6);
        for (int kill = 0; kill < 10; kill++) {
            Child child = machine.start(Map.of("EPISTREAM_REPLAY_PACE", "100ms"), run);
            // Some kills land in the middle of recovering from the last one, the others once it is refitting again.
            if (kill % 3 == 1) {
                child.awaitLog("Kafka is at");
            } else {
                eventually(() -> api.metric("epistream_refit_seconds_count") > 0);
            }
            Pause.of(Duration.ofMillis(random.nextInt(2000)));
            assertThat(child.log()).as("the replay must still be under way").doesNotContain("data to", "\tat ");
            child.kill();
        }
        machine.start(run);
        api.awaitEstimates(REGIONS, day(DAYS - 1));
        new Committed(machine.cluster())
                .assertUndisturbed(machine.folder.resolve("reference"), 59, DAYS - 1, "--csv", csv);
    }

    /** A broker that coordinates under its old epoch, and then resigns, can lose the markers of a half-done commit. */
    @Test
    void shouldNotCoordinateTransactionsBeforeTheKilledBrokerIsFenced() {
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(1, 30));
        Child killed = machine.broker();
        machine.start("ingest --once --csv", csv).finish().succeeded();
        killed.kill();

        Child restarted = machine.broker("--verbose");
        machine.start("ingest --once --csv", csv).finish().succeeded();
        assertThat(restarted.awaitLog("Completed loading transaction metadata").log())
                .containsOnlyOnce("Elected as the txn coordinator");
    }

    /** The real feeds' history is more than RocksDB keeps in memory, so the crash leaves half-written stores on disk. */
    @Test
    void shouldServeCommittedResultsOnlyAfterAKillWithLargeStores() {
        Api api = Api.onFreePort();
        Object[] run = {"run --regions jhu.* --port", api.port(), "--feeds", Cli.FEEDS};
        Child first = machine.start(run);
        api.awaitEstimates(292, LocalDate.of(2023, 3, 9));
        String history =
                api.get("/api/v1/regions/jhu.italy/history?to=2022-12-31").body();
        first.kill();

        machine.start(run);
        api.awaitReady();
        assertThat(api.json("/api/v1/regions/jhu.italy/history?to=2022-12-31")).isEqualTo(Cli.json(history));

        Estimate italy = new Committed(machine.cluster())
                .read(Topic.ESTIMATES).stream()
                        .filter(estimate -> estimate.getRegion().equals("jhu.italy"))
                        .findFirst()
                        .orElseThrow();
        Map<String, Object> config = machine.cluster().clientConfig();
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "test");
        try (KafkaProducer<String, Estimate> producer = new KafkaProducer<>(
                config, new StringSerializer(), Topic.ESTIMATES.serde().serializer())) {
            producer.initTransactions();
            publishCopy(producer, italy, "csv.aborted");
            producer.abortTransaction();
            publishCopy(producer, italy, "csv.committed");
            producer.commitTransaction();
        }
        api.awaitStatus("/api/v1/regions/csv.committed/estimate", 200);
        assertThat(api.get("/api/v1/regions/csv.aborted/estimate").statusCode()).isEqualTo(404);
    }

    private static void publishCopy(KafkaProducer<String, Estimate> producer, Estimate estimate, String region) {
        producer.beginTransaction();
        Estimate copy = Estimate.newBuilder(estimate).setRegion(region).build();
        assertThat(producer.send(new ProducerRecord<>("epistream.estimates", 0, region, copy)))
                .succeedsWithin(Machine.PATIENCE);
    }
}
