package io.epistream.cli.broker;

import io.epistream.schemas.UserError;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node Kafka (KRaft) in this process. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final String address;

    /**
     * Starts the broker, on the data in {@code folder} if there is any.
     *
     * @param advertisedHost the name by which clients reach it
     * @param overrides any broker settings
     */
    public EmbeddedBroker(Path folder, String host, String advertisedHost, int port, Map<String, String> overrides) {
        int claimed = Ports.claim(host, port, "--kafka-port");
        address = advertisedHost + ":" + claimed;
        if (folder.toString().contains(",")) {
            throw new UserError(
                    folder + ": Kafka cannot use a path with a comma in it; choose another with --data-dir");
        }
        Properties properties = properties(folder, host + ":" + claimed, address);
        properties.putAll(overrides);
        try {
            KafkaConfig config = KafkaConfig.fromProps(properties, false);
            if (!Files.exists(folder.resolve("meta.properties"))) {
                format(folder, config.nodeId());
            }
            server = new KafkaRaftServer(config, Time.SYSTEM);
            FencedStart.start(server, config.nodeId());
        } catch (Exception e) {
            throw new UserError("the embedded Kafka did not start: " + e.getMessage() + "; --verbose shows its log", e);
        }
    }

    /** A broker that only this machine can reach. */
    public static EmbeddedBroker onLoopback(Path folder, int port) {
        return new EmbeddedBroker(folder, LOOPBACK, LOOPBACK, port, Map.of());
    }

    private static Properties properties(Path folder, String listener, String advertised) {
        String controller = LOOPBACK + ":" + Ports.claim(LOOPBACK, 0, "");
        Properties properties = new Properties();
        properties.put("process.roles", "broker,controller");
        properties.put("node.id", "1");
        properties.put("controller.quorum.voters", "1@" + controller);
        properties.put("listeners", "CLIENTS://" + listener + "," + CONTROLLER + "://" + controller);
        properties.put("advertised.listeners", "CLIENTS://" + advertised);
        properties.put("inter.broker.listener.name", "CLIENTS");
        properties.put("controller.listener.names", CONTROLLER);
        properties.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        properties.put("log.dirs", folder.toString());
        properties.put("auto.create.topics.enable", "false");
        for (String one : List.of(
                "offsets.topic.replication.factor",
                "offsets.topic.num.partitions",
                "transaction.state.log.replication.factor",
                "transaction.state.log.min.isr",
                "transaction.state.log.num.partitions",
                "share.coordinator.state.topic.replication.factor",
                "share.coordinator.state.topic.min.isr")) {
            properties.put(one, "1");
        }
        // After a crash the broker has to wait out its own old session.
        properties.put("broker.session.timeout.ms", "2000");
        properties.put("broker.heartbeat.interval.ms", "500");
        properties.put("group.initial.rebalance.delay.ms", "0");
        properties.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000");
        // Kafka forgets an idle group's offsets after a week, and everything would then be processed again.
        properties.put("offsets.retention.minutes", Integer.toString(100 * 365 * 24 * 60));
        // With no replica to recover from, the disk is all that outlasts a power cut.
        properties.put("log.flush.interval.ms", "5000");
        properties.put("log.flush.scheduler.interval.ms", "5000");
        // A single round is over before Kafka would first look for segments to delete, or remove their files.
        properties.put("log.initial.task.delay.ms", "1000");
        properties.put("log.segment.delete.delay.ms", "5000");
        properties.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        return properties;
    }

    private static void format(Path folder, int nodeId) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(nodeId)
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(folder.toString())
                .setMetadataLogDirectory(folder.toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    /** host:port, for clients. */
    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
