package io.epistream.service.stream;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * The records of a topic that a consumer group had not committed at one moment. Offsets alone cannot tell when it has
 * caught up, as transaction markers and aborted records take offsets too.
 */
public final class Backlog {
    private final TopicAdmin admin;
    private final String group;
    private final Map<TopicPartition, List<Long>> offsets = new HashMap<>();

    public Backlog(Cluster cluster, TopicAdmin admin, Topic<?> topic, String group) {
        this(cluster, admin, admin.endOffsets(topic), group);
    }

    /** The records before these offsets. */
    Backlog(Cluster cluster, TopicAdmin admin, Map<TopicPartition, Long> ends, String group) {
        this.admin = admin;
        this.group = group;
        Map<TopicPartition, Long> committed = admin.committedOffsets(group);
        committed.keySet().retainAll(ends.keySet());
        try (CommittedReader reader = new CommittedReader(cluster, ends.keySet())) {
            reader.seek(committed);
            reader.readTo(
                    ends,
                    record -> offsets.computeIfAbsent(
                                    new TopicPartition(record.topic(), record.partition()), absent -> new ArrayList<>())
                            .add(record.offset()));
        }
    }

    public long size() {
        return offsets.values().stream().mapToLong(List::size).sum();
    }

    /** How many of them the group has still not committed. */
    public long remaining() {
        Map<TopicPartition, Long> committed = admin.committedOffsets(group);
        long remaining = 0;
        for (Map.Entry<TopicPartition, List<Long>> partition : offsets.entrySet()) {
            long next = committed.getOrDefault(partition.getKey(), 0L);
            remaining += partition.getValue().stream()
                    .filter(offset -> offset >= next)
                    .count();
        }
        return remaining;
    }
}
