package io.epistream.service.stream;

import io.epistream.schemas.TopicAdmin;
import io.epistream.service.results.internal.ResumingConsumer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * Kafka's ordinary clients for Streams, with two differences that Streams has no settings for. Stores that have missed
 * deletions are mended. And for the global consumer some partitions begin at a given offset, not at their first record.
 */
final class StreamClients implements KafkaClientSupplier {
    private final TopicAdmin admin;
    private final Map<TopicPartition, Long> globalStarts;
    private final Map<String, Runnable> globalRepairs;

    StreamClients(TopicAdmin admin) {
        this(admin, Map.of(), Map.of());
    }

    /** Clients for global stores too, with what mends the store of each compacted topic, by the topic's name. */
    StreamClients(TopicAdmin admin, Map<TopicPartition, Long> globalStarts, Map<String, Runnable> globalRepairs) {
        this.admin = admin;
        this.globalStarts = globalStarts;
        this.globalRepairs = globalRepairs;
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Streams answers an offset out of range by wiping the task's stores, and restoring them from the beginning. */
    @Override
    public KafkaConsumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new ResumingConsumer(config, admin, changelog -> true, stale -> {
            throw new OffsetOutOfRangeException(
                    stale.stream().collect(Collectors.toMap(Function.identity(), partition -> -1L)));
        });
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        Consumer<Set<TopicPartition>> repair = stale -> stale.stream()
                .map(TopicPartition::topic)
                .distinct()
                .map(globalRepairs::get)
                .forEach(Runnable::run);
        return new ResumingConsumer(config, admin, globalRepairs::containsKey, repair) {
            @Override
            public void seekToBeginning(Collection<TopicPartition> partitions) {
                for (TopicPartition partition : partitions) {
                    Long start = globalStarts.get(partition);
                    if (start == null) {
                        super.seekToBeginning(List.of(partition));
                    } else {
                        seek(partition, start);
                    }
                }
            }
        };
    }
}
