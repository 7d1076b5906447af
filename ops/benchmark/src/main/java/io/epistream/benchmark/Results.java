package io.epistream.benchmark;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/** Follows the committed estimates in Kafka, which costs the services less than asking the API for thousands of regions. */
final class Results implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(20);

    private final Bench bench;
    private final TopicAdmin admin;
    private final CommittedReader reader;
    private final Map<LocalDate, Set<String>> regionsBySourceDate = new HashMap<>();

    /** It waits for the broker on a port, and for its topics. */
    Results(Bench bench, int kafkaPort) {
        this.bench = bench;
        Cluster cluster = cluster(kafkaPort);
        admin = new TopicAdmin(cluster);
        while (!TopicAdmin.await(admin.client().listTopics().names()).contains(cluster.nameOf(Topic.ESTIMATES))) {
            Pause.of(Duration.ofMillis(200));
        }
        reader = new CommittedReader(cluster, admin.partitions(Topic.ESTIMATES));
    }

    static Cluster cluster(int kafkaPort) {
        return new Cluster(
                "127.0.0.1:" + kafkaPort, "epistream", 1, (short) 1, Map.of("default.api.timeout.ms", "120000"));
    }

    /** Waits until this many regions have an estimate for a source date. */
    void await(int regions, LocalDate sourceDate) throws IOException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (regionsBySourceDate.getOrDefault(sourceDate, Set.of()).size() < regions) {
            if (System.nanoTime() - deadline > 0) {
                throw bench.failure("the estimates for " + sourceDate + " took over " + PATIENCE);
            }
            reader.poll(record -> regionsBySourceDate
                    .computeIfAbsent(
                            Topic.ESTIMATES.serde().decode(record.value()).getSourceDate(), first -> new HashSet<>())
                    .add(record.key()));
        }
    }

    /** The bytes of each topic on the broker's disk. */
    Map<String, Long> bytesByTopic() {
        Map<String, Long> bytes = new TreeMap<>();
        TopicAdmin.await(admin.client().describeLogDirs(List.of(1)).allDescriptions()).values().stream()
                .flatMap(folders -> folders.values().stream())
                .forEach(folder -> folder.replicaInfos()
                        .forEach((partition, replica) ->
                                bytes.merge(partition.topic().replace("epistream.", ""), replica.size(), Long::sum)));
        return bytes;
    }

    /** Lets the topics' size show all that is written to them. */
    void holdOffCompaction() {
        List<AlterConfigOp> lag = List.of(new AlterConfigOp(
                new ConfigEntry(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, "3600000"), AlterConfigOp.OpType.SET));
        for (String topic : TopicAdmin.await(admin.client().listTopics().names())) {
            TopicAdmin.await(admin.client()
                    .incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), lag))
                    .all());
        }
    }

    @Override
    public void close() {
        reader.close();
        admin.close();
    }
}
