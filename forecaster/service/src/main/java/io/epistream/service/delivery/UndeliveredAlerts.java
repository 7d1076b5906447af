package io.epistream.service.delivery;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.kafka.internal.LogEnds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Finds the alerts that receivers have yet to get. Consumer lag cannot tell: it counts transaction markers, and stops at
 * an open transaction. So the records themselves are read, and kept until the topic changes.
 */
final class UndeliveredAlerts {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final TopicAdmin admin;
    private LogEnds readTo = new LogEnds(Map.of(), Map.of());
    private Map<TopicPartition, Long> readFrom = Map.of();
    private List<Entry> entries = List.of();

    /** One receiver's undelivered alerts, and when the oldest was published, in milliseconds since 1970. */
    record Summary(long count, long oldestMillis) {
        static final Summary NONE = new Summary(0, Long.MAX_VALUE);

        double ageSeconds() {
            return count == 0 ? 0 : Math.max(0, System.currentTimeMillis() - oldestMillis) / 1000.0;
        }
    }

    private record Entry(TopicPartition partition, long offset, long millis) {}

    UndeliveredAlerts(Cluster cluster, TopicAdmin admin) {
        this.cluster = cluster;
        this.admin = admin;
    }

    /** The summary for each of these consumer groups. Alerts behind an open transaction count, as they may commit. */
    synchronized Map<String, Summary> of(Collection<String> groups) {
        Map<String, Map<TopicPartition, Long>> committed = new TreeMap<>();
        groups.forEach(group -> committed.put(group, admin.committedOffsets(group)));
        LogEnds ends = LogEnds.of(admin, admin.partitions(Topic.ALERTS));
        Map<TopicPartition, Long> from = new HashMap<>(ends.high());
        committed
                .values()
                .forEach(offsets ->
                        from.replaceAll((partition, start) -> Math.min(start, offsets.getOrDefault(partition, 0L))));
        if (!ends.equals(readTo)
                || from.entrySet().stream()
                        .anyMatch(start -> start.getValue() < readFrom.getOrDefault(start.getKey(), Long.MAX_VALUE))) {
            List<Entry> read = read(from, ends.stable(), "read_committed");
            Map<TopicPartition, Long> unstable = ends.heldBack();
            unstable.replaceAll((partition, stable) -> Math.max(stable, from.getOrDefault(partition, 0L)));
            read.addAll(read(unstable, ends.high(), "read_uncommitted"));
            entries = read;
            readFrom = from;
            readTo = ends;
        }
        Map<String, Summary> summaries = new TreeMap<>();
        committed.forEach((group, offsets) -> {
            LongSummaryStatistics times = entries.stream()
                    .filter(entry -> entry.offset >= offsets.getOrDefault(entry.partition, 0L))
                    .mapToLong(Entry::millis)
                    .summaryStatistics();
            summaries.put(group, new Summary(times.getCount(), times.getMin()));
        });
        return summaries;
    }

    private List<Entry> read(Map<TopicPartition, Long> from, Map<TopicPartition, Long> to, String isolation) {
        List<Entry> read = new ArrayList<>();
        Map<TopicPartition, Long> left = new HashMap<>(to);
        left.entrySet().removeIf(end -> from.getOrDefault(end.getKey(), Long.MAX_VALUE) >= end.getValue());
        if (left.isEmpty()) {
            return read;
        }
        Map<String, Object> config = CommittedReader.config(cluster);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.copyOf(left.keySet()));
            left.keySet().forEach(partition -> consumer.seek(partition, from.getOrDefault(partition, 0L)));
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!left.isEmpty()) {
                if (System.nanoTime() - deadline > 0) {
                    throw new TimeoutException("the alerts could not be read to their end");
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                    if (record.offset() < left.getOrDefault(partition, 0L)) {
                        read.add(new Entry(partition, record.offset(), record.timestamp()));
                    }
                }
                left.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
            }
        }
        return read;
    }
}
