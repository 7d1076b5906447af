package io.epistream.service.stream;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.settings.RegionSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How one forecaster runs.
 *
 * @param folder holds its local state, all of which can be read back from Kafka
 * @param standbys copies of each partition's state on other forecasters
 * @param publicUrl where people reach the web page, for the links in alerts
 */
public record StreamSettings(
        Cluster cluster, Path folder, int threads, int standbys, String publicUrl, RegionSettings regions) {
    /** How long a dead forecaster's regions wait before another takes them. */
    public static final int SESSION_TIMEOUT_MILLIS = 10_000;

    /** Partitions are restored one after the other, and each first waits out the fetch that the last one left open. */
    private static final int RESTORE_FETCH_MILLIS = 25;

    private static final int INNER_RECORD_BYTES = 2 << 20;

    /** The consumer group, and the start of the changelog topic's name. */
    public static String applicationId(Cluster cluster) {
        return cluster.prefix() + ".forecaster";
    }

    /** The topic in which Streams keeps the regions' state. */
    public static String changelog(Cluster cluster) {
        return applicationId(cluster) + "-" + ForecasterTopology.REGIONS + "-changelog";
    }

    /** One of the topics between the topology's stages. */
    static String inner(Cluster cluster, String name) {
        return applicationId(cluster) + "-" + name + "-repartition";
    }

    /** The partitions of one of the topology's inputs, which all have as many as the observations. */
    static List<TopicPartition> partitions(TopicAdmin admin, String topic) {
        return admin.partitions(Topic.OBSERVATIONS).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    Properties refitting(LocalState local) {
        Map<String, Object> config = new HashMap<>();
        config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        config.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, standbys);
        config.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) cluster.replicationFactor());
        // Streams looks at the clock only between polls, so a transaction can last as long as one poll's records take.
        // A first load takes up to a few seconds a record; a longer timeout would delay the takeover after a crash.
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1000);
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.MAX_POLL_RECORDS_CONFIG), 4);
        config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000);
        // A commit writes a marker to every partition; at Streams' ten a second that is a quarter of the broker's work.
        config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1000);
        config.put(StreamsConfig.POLL_MS_CONFIG, IdleCommit.IDLE.toMillis());
        // Only committed writes reach the disk, so a crash costs the state that was not flushed, and not all of it.
        config.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
        config.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        // One full batch takes every partition's along in its request, however small. A commit sends them all at once.
        config.put(ProducerConfig.BATCH_SIZE_CONFIG, 768 * 1024);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 1000);
        // Between the stages a record carries its region's part too, which may take it past Kafka's usual limit.
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, INNER_RECORD_BYTES);
        config.put(StreamsConfig.topicPrefix(TopicConfig.MAX_MESSAGE_BYTES_CONFIG), INNER_RECORD_BYTES);
        // What has passed between the stages is deleted this often. A single round may end before the usual 30 s.
        config.put(StreamsConfig.REPARTITION_PURGE_INTERVAL_MS_CONFIG, 5000);
        // A task reads two topics, and the order between them does not matter.
        config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        // A restarted forecaster takes its own place in the group at once, without waiting for its session to expire.
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), local.instanceId());
        config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_TIMEOUT_MILLIS);
        config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        config.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // A fetch that the broker holds also holds up the start of reading other partitions, and a stop.
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        config.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), RESTORE_FETCH_MILLIS);
        return properties(config, applicationId(cluster), StreamsConfig.EXACTLY_ONCE_V2, local);
    }

    /**
     * The results are read back at least once, which is enough for stores that only copy committed records. Under
     * exactly-once, Streams takes a global store for corrupt after a crash, and fails at every start (KAFKA-21034).
     */
    Properties reading(LocalState local) {
        Map<String, Object> config = new HashMap<>();
        config.put(StreamsConfig.globalConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), RESTORE_FETCH_MILLIS);
        config.put(StreamsConfig.globalConsumerPrefix(ConsumerConfig.ISOLATION_LEVEL_CONFIG), "read_committed");
        return properties(config, cluster.prefix() + ".results", StreamsConfig.AT_LEAST_ONCE, local);
    }

    private Properties properties(Map<String, Object> config, String application, String guarantee, LocalState local) {
        // A broker may be away for hours; the forecaster waits for it, and says so in its readiness.
        config.put(StreamsConfig.TASK_TIMEOUT_MS_CONFIG, 7L * 24 * 3_600_000);
        config.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        config.putAll(cluster.clientConfig());
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, guarantee);
        config.put(StreamsConfig.STATE_DIR_CONFIG, local.stateFolder().toString());
        Properties properties = new Properties();
        properties.putAll(config);
        return properties;
    }
}
