package io.epistream.service.mirror.internal;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Where each key's last stored record is. A mirror is filled from those alone, so it neither replays old results nor
 * takes a row back in time.
 */
final class Backfill {
    private final Map<TopicPartition, Long> ends;
    private final Map<TopicPartition, Map<String, Long>> lastOffsets = new HashMap<>();

    Backfill(Map<TopicPartition, Long> ends) {
        this.ends = new HashMap<>(ends);
    }

    void add(ConsumerRecord<String, byte[]> stored) {
        TopicPartition partition = new TopicPartition(stored.topic(), stored.partition());
        lastOffsets.computeIfAbsent(partition, unseen -> new HashMap<>()).put(stored.key(), stored.offset());
        ends.merge(partition, stored.offset() + 1, Math::max);
    }

    boolean holds(String key) {
        return lastOffsets.values().stream().anyMatch(offsets -> offsets.containsKey(key));
    }

    /** For each partition, the first offset that is needed. */
    Map<TopicPartition, Long> starts() {
        Map<TopicPartition, Long> starts = new HashMap<>(ends);
        lastOffsets.forEach(
                (partition, offsets) -> offsets.values().forEach(offset -> starts.merge(partition, offset, Math::min)));
        return starts;
    }

    boolean supersedes(ConsumerRecord<String, byte[]> record) {
        return record.offset()
                < lastOffsets
                        .getOrDefault(new TopicPartition(record.topic(), record.partition()), Map.of())
                        .getOrDefault(record.key(), 0L);
    }

    boolean isDoneAt(Map<TopicPartition, Long> positions) {
        return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }
}
