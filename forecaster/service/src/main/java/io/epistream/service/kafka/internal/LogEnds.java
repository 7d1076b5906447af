package io.epistream.service.kafka.internal;

import io.epistream.schemas.TopicAdmin;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Where some partitions end.
 *
 * @param stable each one's last stable offset: the start of its oldest open transaction, where committed reading stops
 * @param high each one's high watermark: the offset that its next record will get
 */
public record LogEnds(Map<TopicPartition, Long> stable, Map<TopicPartition, Long> high) {
    public static LogEnds of(TopicAdmin admin, Collection<TopicPartition> partitions) {
        return new LogEnds(
                list(admin, partitions, IsolationLevel.READ_COMMITTED),
                list(admin, partitions, IsolationLevel.READ_UNCOMMITTED));
    }

    private static Map<TopicPartition, Long> list(
            TopicAdmin admin, Collection<TopicPartition> partitions, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        TopicAdmin.await(admin.client()
                        .listOffsets(latest, new ListOffsetsOptions(isolation))
                        .all())
                .forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    /** The last stable offsets of the partitions that have an open transaction. */
    public Map<TopicPartition, Long> heldBack() {
        Map<TopicPartition, Long> heldBack = new HashMap<>(stable);
        heldBack.entrySet().removeIf(end -> end.getValue() >= high.getOrDefault(end.getKey(), 0L));
        return heldBack;
    }
}
