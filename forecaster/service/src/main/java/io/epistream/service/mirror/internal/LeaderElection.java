package io.epistream.service.mirror.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.service.stream.StreamSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Chooses the one forecaster that publishes a mirror: the member of a consumer group that is assigned the state
 * topic's partition. Two that both think so do no harm, because the mirror's transactional id fences the earlier.
 */
final class LeaderElection implements AutoCloseable {
    /** A new leader reads whole topics before it asks again. A dead one is noticed by its heartbeats, not by this. */
    private static final int MAX_POLL_INTERVAL_MILLIS = 30 * 60_000;

    private final KafkaConsumer<byte[], byte[]> member;
    private final TopicPartition partition;

    LeaderElection(Cluster cluster, MirrorNames names, String instanceId) {
        Map<String, Object> config = CommittedReader.config(cluster);
        config.put(ConsumerConfig.GROUP_ID_CONFIG, names.electionGroup());
        // A forecaster that was killed takes its own place again at once.
        config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId);
        config.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        // The leader stays the leader when another forecaster joins.
        config.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName());
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest");
        config.put(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, MAX_POLL_INTERVAL_MILLIS);
        config.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, StreamSettings.SESSION_TIMEOUT_MILLIS);
        config.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        member = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        partition = new TopicPartition(names.stateTopic(), 0);
        member.subscribe(List.of(names.stateTopic()));
    }

    /** Takes part in the group for this long, and says whether this forecaster now leads. */
    boolean isLeader(Duration wait) {
        member.poll(wait);
        member.pause(member.assignment());
        return member.assignment().contains(partition);
    }

    /** Leaves the group, so that another forecaster takes over at once. */
    @Override
    public void close() {
        Mirror.evenIfInterrupted(() -> member.close(CloseOptions.timeout(Mirror.CLOSE_WAIT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)));
    }
}
