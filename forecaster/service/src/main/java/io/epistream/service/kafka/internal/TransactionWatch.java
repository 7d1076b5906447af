package io.epistream.service.kafka.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.Workers;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches for a last stable offset that stands still behind an open transaction. Every committed reader of that
 * partition then waits, while its lag shows 0.
 */
public final class TransactionWatch implements AutoCloseable {
    /** Kafka aborts a forecaster's transaction after 30 seconds, and looks for such every ten. */
    private static final Duration STALLED = Duration.ofSeconds(45);

    private static final Duration INTERVAL = Duration.ofSeconds(2);
    private static final Logger LOG = LoggerFactory.getLogger(TransactionWatch.class);

    private final TopicAdmin admin;
    private final List<TopicPartition> partitions;
    private final Workers workers = new Workers();
    private final Set<Stop> reported = new HashSet<>();
    private volatile Map<Stop, Duration> stops = Map.of();
    private final Map<Stop, Instant> firstSeen = new HashMap<>();

    private record Stop(TopicPartition partition, long offset) {}

    public TransactionWatch(Cluster cluster, TopicAdmin admin, MeterRegistry meters) {
        this.admin = admin;
        partitions = Topic.ALL.stream()
                .flatMap(topic -> admin.partitions(topic).stream())
                .toList();
        for (Topic<?> topic : Topic.ALL) {
            Gauge.builder("epistream.stable.offset.stalled.seconds", () -> longestStop(cluster.nameOf(topic)))
                    .description("How long an open transaction has held a partition's last stable offset in one place")
                    .tag("topic", topic.shortName())
                    .register(meters);
        }
        workers.start("transaction-watch", this::watchUntilStopped);
    }

    private long longestStop(String topic) {
        return stops.entrySet().stream()
                .filter(stop -> stop.getKey().partition.topic().equals(topic))
                .mapToLong(stop -> stop.getValue().toSeconds())
                .max()
                .orElse(0);
    }

    /** The partitions that have been held back for longer than any transaction of epistream's can last. */
    public List<String> stalled() {
        return stops.entrySet().stream()
                .filter(stop -> stop.getValue().compareTo(STALLED) >= 0)
                .map(stop -> stop.getKey().partition.toString())
                .sorted()
                .toList();
    }

    private void watchUntilStopped() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                Pause.of(INTERVAL);
                try {
                    look();
                } catch (InterruptException stopping) {
                    throw stopping;
                } catch (KafkaException unreachable) {
                    // Readiness reports that. No transaction can end meanwhile, so the time is not held against one.
                    firstSeen.clear();
                }
            }
        } catch (InterruptException stopping) {
            // Nothing is kept.
        }
    }

    private void look() {
        Map<Stop, Duration> now = new HashMap<>();
        LogEnds.of(admin, partitions).heldBack().forEach((partition, offset) -> {
            Stop stop = new Stop(partition, offset);
            Duration lasted = Duration.between(firstSeen.computeIfAbsent(stop, first -> Instant.now()), Instant.now());
            now.put(stop, lasted);
            if (lasted.compareTo(STALLED) >= 0 && reported.add(stop)) {
                LOG.error(
                        "An open transaction has held {} at offset {} for {} s, and nothing after it is read or"
                                + " delivered; epistream transactions shows it, and ends it with --abort",
                        partition,
                        offset,
                        lasted.toSeconds());
            }
        });
        firstSeen.keySet().retainAll(now.keySet());
        reported.retainAll(now.keySet());
        stops = now;
    }

    @Override
    public void close() {
        workers.close();
    }
}
