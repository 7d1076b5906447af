package io.epistream.service.stream;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.kafka.internal.LogEnds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The compacted copy of the estimates. A forecaster starts from it and then follows the end of the estimates topic, so
 * its start takes no longer however many estimates have been published.
 */
final class LatestEstimates {
    private static final Logger LOG = LoggerFactory.getLogger(LatestEstimates.class);
    private static final int ATTEMPTS = 8;

    private LatestEstimates() {}

    /** Each region's latest committed estimate, encoded. */
    static Map<String, byte[]> read(Cluster cluster, TopicAdmin admin) {
        return lastByKey(cluster, admin.endOffsets(Topic.LATEST_ESTIMATES));
    }

    private static Map<String, byte[]> lastByKey(Cluster cluster, Map<TopicPartition, Long> ends) {
        Map<String, byte[]> last = new HashMap<>();
        if (ends.values().stream().anyMatch(end -> end > 0)) {
            try (CommittedReader reader = new CommittedReader(cluster, ends.keySet())) {
                reader.readTo(ends, record -> {
                    if (record.key() != null && record.value() != null) {
                        last.put(record.key(), record.value());
                    }
                });
            }
        }
        return last;
    }

    /**
     * Fills the copy for a deployment of release 1, which had none. This comes before any refit and is one transaction,
     * so one committed record shows that it has been done. A file in the local state saves asking at every start.
     */
    static void fillOnce(Cluster cluster, TopicAdmin admin, LocalState local) {
        Path checked = local.stateFolder().resolve("latest-estimates-filled");
        if (Files.exists(checked)) {
            return;
        }
        for (int attempt = 1; !isFilled(cluster, admin); attempt++) {
            try {
                fill(cluster, admin);
                break;
            } catch (KafkaException e) {
                if (attempt == ATTEMPTS || e instanceof AuthorizationException || e instanceof InterruptException) {
                    throw e;
                }
                // Another forecaster has taken the transactional id. The random wait lets one of the two finish.
                Pause.of(Duration.ofMillis(ThreadLocalRandom.current().nextLong(250L << attempt)));
            }
        }
        try {
            Files.createDirectories(local.stateFolder());
            Files.writeString(checked, "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isFilled(Cluster cluster, TopicAdmin admin) {
        return admin.endOffsets(Topic.ESTIMATES).values().stream().allMatch(end -> end == 0)
                || !lastByKey(
                                cluster,
                                LogEnds.of(admin, admin.partitions(Topic.LATEST_ESTIMATES))
                                        .stable())
                        .isEmpty();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the commit fails if any send did
    private static void fill(Cluster cluster, TopicAdmin admin) {
        LOG.info("Copying each region's latest estimate to {}, once", cluster.nameOf(Topic.LATEST_ESTIMATES));
        Map<String, byte[]> latest = lastByKey(cluster, admin.endOffsets(Topic.ESTIMATES));
        Map<String, Object> config = cluster.clientConfig();
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, StreamSettings.applicationId(cluster) + "-latest-estimates");
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            // Another forecaster may have filled it during the read, and published newer estimates since.
            if (read(cluster, admin).isEmpty()) {
                producer.beginTransaction();
                latest.forEach((region, estimate) ->
                        producer.send(new ProducerRecord<>(cluster.nameOf(Topic.LATEST_ESTIMATES), region, estimate)));
                producer.commitTransaction();
            }
        }
    }
}
