package io.epistream.service.results.internal;

import io.epistream.schemas.TopicAdmin;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A consumer that fills local stores from compacted topics, and notices when it may have missed a tombstone: as it
 * resumes from a store's offset, or after a long time without Kafka. The store's own offset decides, and not the time
 * of the last run, because a crash takes a store back to its last flush, which may be days old.
 */
public class ResumingConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(ResumingConsumer.class);
    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final TopicAdmin admin;
    private final Predicate<String> compacted;
    private final Consumer<Set<TopicPartition>> repair;
    private final Map<TopicPartition, Position> checked = new HashMap<>();
    private final Map<String, Instant> repaired = new HashMap<>();
    private Instant nextCheck = Instant.MIN;

    /** Where a partition was being read, and when; the time is unknown for a store's offset. */
    private record Position(long offset, Instant time) {
        static final Instant UNKNOWN = Instant.MIN;
    }

    /**
     * A consumer with Streams' settings.
     *
     * @param compacted which topics, by name, can hold tombstones
     * @param repair mends the whole store of each of these partitions, or throws; it runs on the thread that polls
     */
    public ResumingConsumer(
            Map<String, Object> config,
            TopicAdmin admin,
            Predicate<String> compacted,
            Consumer<Set<TopicPartition>> repair) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.admin = admin;
        this.compacted = compacted;
        this.repair = repair;
    }

    @Override
    public void seek(TopicPartition partition, long offset) {
        super.seek(partition, offset);
        checked.remove(partition);
        if (offset > 0 && compacted.test(partition.topic())) {
            checked.put(partition, new Position(offset, Position.UNKNOWN));
        }
    }

    @Override
    public void seekToBeginning(Collection<TopicPartition> partitions) {
        super.seekToBeginning(partitions);
        partitions.forEach(checked::remove);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        checked.keySet().retainAll(assignment());
        boolean resuming = checked.values().stream().anyMatch(position -> position.time.equals(Position.UNKNOWN));
        Instant now = Instant.now();
        if (resuming || now.isAfter(nextCheck)) {
            nextCheck = now.plus(INTERVAL);
            try {
                check(now);
            } catch (RetriableException unreachable) {
                // The positions stay as they are for the next check. A store's offset must not move before that.
                if (resuming) {
                    return ConsumerRecords.empty();
                }
            }
        }
        return super.poll(timeout);
    }

    private void check(Instant now) {
        Map<TopicPartition, Long> ends = endOffsets(
                assignment().stream()
                        .filter(partition -> compacted.test(partition.topic()))
                        .toList(),
                PATIENCE);
        Set<TopicPartition> stale = new HashSet<>(checked.keySet());
        stale.removeIf(partition -> missesNothing(partition, ends.getOrDefault(partition, 0L), now));
        if (!stale.isEmpty()) {
            LOG.info("The local copy of {} may be older than Kafka keeps deletions, so it is read again", stale);
            repair.accept(stale);
            stale.forEach(partition -> repaired.put(partition.topic(), now));
        }
        ends.keySet().forEach(partition -> checked.put(partition, new Position(position(partition, PATIENCE), now)));
    }

    private boolean missesNothing(TopicPartition partition, long end, Instant now) {
        Position last = Objects.requireNonNull(checked.get(partition));
        Instant current =
                Collections.max(List.of(last.time, repaired.getOrDefault(partition.topic(), Position.UNKNOWN)));
        // One more offset is a transaction's marker, or else the last record, which is never compacted.
        if (end - last.offset <= 1 || current.isAfter(now.minus(INTERVAL.multipliedBy(2)))) {
            return true;
        }
        Instant since = now.minus(Tombstones.safeAbsence(admin, partition.topic()));
        if (current.isAfter(since)) {
            return true;
        }
        // A record is stamped no later than it is written. So if one that was read is recent, all unread ones are.
        OffsetAndTimestamp recent = offsetsForTimes(Map.of(partition, since.toEpochMilli()), PATIENCE)
                .get(partition);
        return recent != null && recent.offset() < last.offset;
    }
}
