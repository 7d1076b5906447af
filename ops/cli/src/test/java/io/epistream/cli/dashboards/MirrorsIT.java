package io.epistream.cli.dashboards;

import static io.epistream.cli.support.Fixtures.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.epistream.cli.broker.EmbeddedBroker;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.avro.Status;
import io.epistream.service.export.internal.TableName;
import io.epistream.service.mirror.internal.MirrorFormat;
import io.epistream.service.mirror.internal.MirrorSettings;
import io.epistream.service.mirror.internal.Mirrors;
import io.epistream.service.stream.Rebuild;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON mirror on a real broker, with the result topics written by the test. */
class MirrorsIT {
    @RegisterExtension
    static final Machine MACHINE = Machine.forWholeClass();

    private static EmbeddedBroker broker;

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private Cluster cluster;
    private TopicAdmin admin;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.onLoopback(MACHINE.folder, MACHINE.kafkaPort);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void createTopics(TestInfo test) {
        cluster = new Cluster(
                broker.address(),
                test.getTestMethod().orElseThrow().getName()
                        + Integer.toHexString(test.getDisplayName().hashCode()),
                2,
                (short) 1,
                Map.of());
        admin = new TopicAdmin(cluster);
        admin.createTopics();
    }

    @AfterEach
    void closeAdmin() {
        admin.close();
    }

    @Test
    void shouldFillFromTheLatestRecordsAndThenSendOnlyWhatChanged() {
        history("csv.a", 9, 9, 9, 9);
        history("csv.a", 1, 2, 3);
        mirrorOnce(TableName.HISTORY, "*");
        assertThat(log("history").records()).hasSize(3);

        history("csv.a", 1, 5);
        mirrorOnce(TableName.HISTORY, "*");
        assertThat(cases()).containsExactlyInAnyOrder("csv.a 1", "csv.a 5");
        assertThat(log("history").records())
                .hasSize(5)
                .filteredOn(record -> record.value() == null)
                .extracting(record -> new String(record.key(), UTF_8))
                .containsExactly("{\"region\":\"csv.a\",\"date\":\"2021-04-14\"}");
    }

    @Test
    @Tag("full")
    void shouldFollowTheChosenRegionsARebuildAndADeletedTopic() {
        history("csv.a", 1);
        history("csv.b", 2);
        history("csv.c", 3);
        mirrorOnce(TableName.HISTORY, "csv.a");
        assertThat(cases()).containsExactly("csv.a 1");
        mirrorOnce(TableName.HISTORY, "csv.b", "csv.c");
        assertThat(cases()).containsExactlyInAnyOrder("csv.b 2", "csv.c 3");

        Rebuild.deleteDerivedData(cluster, admin);
        admin.createTopics();
        history("csv.b", 2, 4);
        mirrorOnce(TableName.HISTORY, "csv.b", "csv.c");
        assertThat(cases()).containsExactlyInAnyOrder("csv.b 2", "csv.b 4");

        TopicAdmin.await(admin.client()
                .deleteTopics(List.of(cluster.prefix() + ".json.history"))
                .all());
        await().until(() ->
                !TopicAdmin.await(admin.client().listTopics().names()).contains(cluster.prefix() + ".json.history"));
        mirrorOnce(TableName.HISTORY, "csv.b", "csv.c");
        assertThat(cases()).containsExactlyInAnyOrder("csv.b 2", "csv.b 4");
    }

    @ParameterizedTest
    @Tag("full")
    @CsvSource({"86400000, 604800", "600000, 3600"})
    void shouldRemoveRowsWhoseTombstoneExpiredWhileItWasOff(String retentionMillis, long secondsOff) {
        new Committed(cluster).configure(cluster.nameOf(Topic.HISTORY), Map.of("delete.retention.ms", retentionMillis));
        history("csv.a", 1);
        mirrorOnce(TableName.HISTORY, "*");
        // As after that time: the month and its tombstone are compacted away, and the last commit is old.
        send(Topic.HISTORY, "csv.a/2021-04", null);
        Map<TopicPartition, Long> afterTombstone = admin.endOffsets(Topic.HISTORY);
        history("csv.b", 2);
        String group = cluster.prefix() + ".mirror.json.history";
        Map<TopicPartition, OffsetAndMetadata> old = new HashMap<>(
                TopicAdmin.await(admin.client().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()));
        old.replaceAll((partition, committed) -> new OffsetAndMetadata(
                afterTombstone.get(partition),
                committed
                        .metadata()
                        .replaceFirst(
                                "\\d+$",
                                "" + Instant.now().minusSeconds(secondsOff).getEpochSecond())));
        TopicAdmin.await(admin.client().alterConsumerGroupOffsets(group, old).all());

        mirrorOnce(TableName.HISTORY, "*");
        assertThat(cases()).containsExactly("csv.b 2");
    }

    @Test
    @Tag("full")
    void shouldShowAlertsUpToTheLatestEstimateOnly() {
        alert(10);
        alert(20);
        estimate(25, false);
        mirrorOnce(TableName.ALERTS, "*");
        assertThat(log("alerts").jsonRows().column("id")).containsExactlyInAnyOrder("day-10", "day-20");

        try (Mirrors running = start("one", TableName.ALERTS, "*")) {
            estimate(15, false);
            assertThat(warnings(running)).isEmpty();
            assertThat(log("alerts").jsonRows().column("id")).containsExactly("day-10");
            estimate(15, true);
            assertThat(warnings(running)).isEmpty();
        }
        assertThat(log("alerts").upserted()).isEmpty();
        assertThat(log("alerts").records()).hasSize(4);
    }

    @Test
    @Tag("full")
    void shouldWaitAtARecordOfALaterReleaseAndPassOverGarbage() {
        send(Topic.HISTORY, "csv.a/2021-03", "not Avro".getBytes(UTF_8));
        history("csv.a", 1);
        try (Mirrors running = start("one", TableName.HISTORY, "*")) {
            assertThat(warnings(running)).isEmpty();
            byte[] later = month("csv.a", 7);
            later[5]++;
            send(Topic.HISTORY, "csv.a/2021-04", later);
            history("csv.a", 8);
            assertThat(warnings(running)).singleElement().asString().contains("is behind", "later release");
            assertThat(meters.get("epistream.mirror.stalled").gauge().value()).isOne();
        }
        assertThat(cases()).containsExactly("csv.a 1");
    }

    @Test
    @Tag("full")
    void shouldPublishOnceWithTwoForecastersAndGoOnWhenTheLeaderStops() {
        history("csv.a", 1);
        Mirrors first = start("one", TableName.HISTORY, "*");
        assertThat(warnings(first)).isEmpty();
        try (Mirrors second = start("two", TableName.HISTORY, "*")) {
            try (first) {
                history("csv.a", 1, 2);
                assertThat(warnings(second)).isEmpty();
            }
            history("csv.a", 1, 2, 3);
            assertThat(warnings(second)).isEmpty();
        }
        assertThat(log("history").records()).hasSize(3);
        assertThat(cases()).containsExactlyInAnyOrder("csv.a 1", "csv.a 2", "csv.a 3");
    }

    @Test
    @Tag("full")
    void shouldRefuseATopicWhoseRowsWouldExpire() {
        TopicAdmin.await(admin.client()
                .createTopics(List.of(new NewTopic(cluster.prefix() + ".json.history", 1, (short) 1)))
                .all());
        try (Mirrors running = start("one", TableName.HISTORY, "*")) {
            assertThat(warnings(running)).singleElement().asString().contains("cleanup.policy=delete");
        }
    }

    private Mirrors start(String instance, TableName table, String... regions) {
        return new Mirrors(
                new MirrorSettings(Set.of(MirrorFormat.JSON), Set.of(table), List.of(regions), null),
                cluster,
                admin,
                instance,
                meters);
    }

    private void mirrorOnce(TableName table, String... regions) {
        try (Mirrors running = start("one", table, regions)) {
            assertThat(warnings(running)).isEmpty();
        }
    }

    private static List<String> warnings(Mirrors running) {
        List<String> warnings = new ArrayList<>();
        running.awaitCaughtUp(warnings::add);
        return warnings;
    }

    private MirrorLog log(String table) {
        return MirrorLog.read(cluster, "json." + table);
    }

    private List<String> cases() {
        return log("history").jsonRows().all().stream()
                .map(row -> row.get("region") + " " + row.get("reported_cases"))
                .toList();
    }

    private void history(String region, double... cases) {
        send(Topic.HISTORY, region + "/2021-04", month(region, cases));
    }

    private static byte[] month(String region, double... cases) {
        List<HistoryDay> days = IntStream.range(0, cases.length)
                .mapToObj(index -> HistoryDay.newBuilder()
                        .setDate(day(index))
                        .setReportedCases(cases[index])
                        .build())
                .toList();
        return Topic.HISTORY.serde().encode(new HistoryMonth(region, "csv", "2021-04", days));
    }

    private void estimate(int day, boolean withdrawn) {
        Estimate estimate = Estimate.newBuilder()
                .setRegion("csv.a")
                .setName("A")
                .setSource("csv")
                .setDate(day(day))
                .setSourceDate(day(day))
                .setStatus(Status.TOO_FEW_CASES)
                .setWithdrawn(withdrawn)
                .build();
        send(Topic.LATEST_ESTIMATES, "csv.a", Topic.ESTIMATES.serde().encode(estimate));
    }

    private void alert(int day) {
        send(Topic.ALERTS, "csv.a", Fixtures.alert("day-" + day, day));
    }

    private void send(Topic<?> topic, String key, byte[] value) {
        new Committed(cluster).send(cluster.nameOf(topic), key, value);
    }
}
