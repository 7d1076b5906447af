package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.avro.Alert;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A broker, ingests and forecasters as processes of their own, disturbed in the middle of a replay. */
@Tag("full")
class SeparateProcessesIT {
    private static final int REGIONS = 12;
    private static final int LAST_DAY = 259;

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback server = new Loopback();

    private final Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(REGIONS, LAST_DAY + 1));
    private final Committed committed = new Committed(machine.cluster());
    private final Api api = Api.onFreePort();
    private Child broker;

    @BeforeEach
    void startBroker() {
        broker = machine.broker();
    }

    private Child ingest(String options) {
        return machine.start("ingest", options, "--replay-from", day(60), "--csv", csv);
    }

    private Child forecaster() {
        return machine.start("forecaster --port", api.port());
    }

    private void assertUndisturbed(Api survivor) {
        survivor.awaitEstimates(REGIONS, day(LAST_DAY));
        committed.assertUndisturbed(machine.folder.resolve("reference"), 59, LAST_DAY, "--csv", csv);
        assertThat(committed.read(Topic.OBSERVATIONS)).hasSize(REGIONS * (LAST_DAY - 58));
    }

    @Test
    void shouldSurviveAKilledForecasterAndTheLossOfItsState() throws IOException {
        Child first = forecaster();
        api.awaitReady();
        ingest("--once --replay-pace 100ms");
        api.awaitEstimates(1, day(75));
        first.kill();
        Child second = forecaster();
        api.awaitEstimates(1, day(130));
        second.kill();
        Utils.delete(machine.folder.resolve("epistream-data/forecaster").toFile());
        forecaster();
        assertUndisturbed(api);
        assertThat(api.json("/api/v1/alerts")).hasSameSizeAs(committed.read(Topic.ALERTS));
    }

    @Test
    void shouldSurviveIngestKilledInMidPublishAndTwoStartedAtOnce() {
        forecaster();
        api.awaitReady();
        try (TopicAdmin admin = new TopicAdmin(machine.cluster())) {
            // Killing is tried until one lands inside a transaction, which then stays open.
            int kills = 0;
            do {
                assertThat(++kills).isLessThan(15);
                Map<?, Long> before = admin.endOffsets(Topic.OBSERVATIONS);
                Child ingest = ingest("--once");
                while (admin.endOffsets(Topic.OBSERVATIONS).values().stream()
                                .mapToLong(end -> end)
                                .sum()
                        <= before.values().stream().mapToLong(end -> end).sum() + 6) {
                    assertThat(ingest.isAlive()).isTrue();
                }
                ingest.kill();
            } while (TopicAdmin.await(admin.client()
                            .describeTransactions(List.of("epistream.ingest"))
                            .description("epistream.ingest"))
                    .topicPartitions()
                    .isEmpty());
        }
        List<Child> both = List.of(ingest("--once --replay-pace 20ms"), ingest("--once --replay-pace 20ms"));
        assertThat(both).map(ingest -> ingest.finish().succeeded().err()).anyMatch(log -> log.contains("trying again"));
        assertUndisturbed(api);
    }

    @Test
    void shouldWaitForABrokerThatGoesAway() {
        Api ingestApi = Api.onFreePort();
        Child forecaster = forecaster();
        api.awaitReady();
        ingest("--replay-pace 50ms --poll 1s --port " + ingestApi.port());
        api.awaitEstimates(1, day(80));
        ingestApi.awaitReady();
        broker.stop().succeeded();
        for (Api service : List.of(api, ingestApi)) {
            service.awaitStatus("/health/readiness", 503);
            assertThat(service.get("/health/liveness").statusCode()).isEqualTo(200);
            assertThat(service.get("/missing", "Accept", "text/html").headers().firstValue("Content-Type"))
                    .contains("application/problem+json");
        }
        // Longer than a transaction may stay open.
        Pause.of(Duration.ofSeconds(35));
        machine.broker();
        assertUndisturbed(api);
        api.awaitReady();
        assertThat(ingestApi.metric("epistream_feed_records_total")).isPositive();
        assertThat(forecaster.log()).doesNotContain("died");
    }

    @Test
    void shouldShareTheRegionsBetweenTwoForecastersAndTakeOver() {
        List<String> posts = server.receive("hook");
        Api other = Api.onFreePort();
        String shared = "forecaster --threads 1 --standbys 1 --webhook " + server.url("hook");
        Child doomed = machine.start(shared, "--data-dir a --port", api.port());
        machine.start(shared, "--data-dir b --port", other.port());
        api.awaitReady();
        other.awaitReady();
        ingest("--once --replay-pace 100ms");
        for (Api each : List.of(api, other)) {
            each.awaitEstimates(REGIONS, day(100));
            assertThat(each.metric("epistream_refit_seconds_count")).isPositive();
            assertThat(IntStream.range(0, REGIONS))
                    .allMatch(region -> each.json("/api/v1/regions/csv.r" + region + "/history")
                                    .size()
                            > 90);
        }
        doomed.kill();
        assertUndisturbed(other);
        Set<String> ids =
                committed.read(Topic.ALERTS).stream().map(Alert::getId).collect(Collectors.toSet());
        eventually(() -> posts.stream()
                .map(post -> Cli.json(post).get("id").asText())
                .collect(Collectors.toSet())
                .equals(ids));
    }
}
