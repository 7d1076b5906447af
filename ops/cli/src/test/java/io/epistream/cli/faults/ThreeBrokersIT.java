package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.avro.Alert;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Three of Kafka's own servers with three replicas, each killed in turn during a replay of the real Italian feed. */
@Tag("full")
class ThreeBrokersIT {
    private static final int REGIONS = 22;
    private static final LocalDate FIRST = LocalDate.of(2020, 9, 30);
    private static final int DAYS_PER_KILL = 20;

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback server = new Loopback();

    private final List<Integer> ports =
            Stream.generate(Machine::freePort).limit(6).toList();
    private final Api api = Api.onFreePort();

    private String address(int port) {
        return "127.0.0.1:" + ports.get(port);
    }

    private Path configure(int node, String clusterId) throws Exception {
        String data = machine.folder.resolve("node" + node).toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(node)
                .setClusterId(clusterId)
                .addDirectory(data)
                .setMetadataLogDirectory(data)
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
        return Fixtures.write(machine.folder.resolve("node" + node + ".properties"), """
                process.roles=broker,controller
                node.id=%d
                log.dirs=%s
                listeners=PLAINTEXT://%s,CONTROLLER://%s
                controller.quorum.voters=0@%s,1@%s,2@%s
                controller.listener.names=CONTROLLER
                default.replication.factor=3
                min.insync.replicas=2
                auto.create.topics.enable=false
                offsets.topic.num.partitions=3
                transaction.state.log.num.partitions=3
                group.initial.rebalance.delay.ms=0
                broker.session.timeout.ms=4000
                broker.heartbeat.interval.ms=500
                log.cleaner.dedupe.buffer.size=8388608
                """.formatted(
                        node, data, address(node), address(3 + node), address(3), address(4), address(5)));
    }

    private Child startNode(Path properties) {
        return machine.other(
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m -cp",
                Machine.LAUNCHER.getParent().resolveSibling("lib/*"),
                "kafka.Kafka",
                properties);
    }

    @Test
    void shouldLoseAndDoubleNothingAsEachBrokerIsKilled() throws Exception {
        String clusterId = Uuid.randomUuid().toString();
        List<Path> configs = List.of(configure(0, clusterId), configure(1, clusterId), configure(2, clusterId));
        List<Child> nodes = configs.stream().map(this::startNode).toList();
        Cluster cluster = machine.cluster().at(String.join(",", address(0), address(1), address(2)));
        Path feed = Cli.FEEDS.resolve("pcm-dpc");
        List<String> posts = server.receive("hook");
        String common = "--partitions 3 --bootstrap-servers " + cluster.bootstrapServers();
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            eventually(() -> admin.isReachable()
                    && TopicAdmin.await(admin.client().describeCluster().nodes())
                                    .size()
                            == 3);
            Child forecaster = machine.start(
                    "forecaster --threads 1", common, "--port", api.port(), "--webhook", server.url("hook"));
            api.awaitReady();
            for (int node = 0; node < 3; node++) {
                eventually(() -> isFullyReplicated(admin));
                LocalDate until = FIRST.plusDays((node + 1L) * DAYS_PER_KILL);
                Child ingest = machine.start(
                        "ingest --once --replay-pace 800ms",
                        common,
                        "--replay-from",
                        FIRST.plusDays(1),
                        "--until",
                        until,
                        "--dpc",
                        feed);
                api.awaitEstimates(1, until.minusDays(DAYS_PER_KILL - 2));
                assertThat(ingest.isAlive())
                        .as("the replay must still be under way")
                        .isTrue();
                nodes.get(node).kill();

                ingest.finish().succeeded();
                api.awaitEstimates(REGIONS, until);
                if (node < 2) {
                    startNode(configs.get(node));
                }
            }
            assertThat(forecaster.isAlive()).isTrue();
        }
        Committed committed = new Committed(cluster);
        committed.assertUndisturbed(
                machine.folder.resolve("reference"), FIRST, FIRST.plusDays(3L * DAYS_PER_KILL), "--dpc", feed);
        List<String> ids =
                committed.read(Topic.ALERTS).stream().map(Alert::getId).toList();
        eventually(() -> posts.stream()
                .map(post -> Cli.json(post).get("id").asText())
                .toList()
                .containsAll(ids));
    }

    /** Whether every partition, of the changelog and of Kafka's own topics too, has three replicas in sync. */
    private static boolean isFullyReplicated(TopicAdmin topics) {
        Admin admin = topics.client();
        Set<String> names = TopicAdmin.await(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
        return TopicAdmin.await(admin.describeTopics(names).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .allMatch(partition -> partition.isr().size() == 3);
    }
}
