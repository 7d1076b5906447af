package io.epistream.service.delivery;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.Workers;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/** Delivers alerts to each receiver on a thread and in a consumer group of its own, so a dead one delays no other. */
public final class Deliveries implements AutoCloseable {
    private final Map<String, Courier> couriersByGroup = new LinkedHashMap<>();
    private final Workers workers = new Workers();

    /** Starts delivering. It must come before the forecaster starts, or a new receiver could miss the first alerts. */
    public Deliveries(
            List<Receiver> receivers, Cluster cluster, TopicAdmin admin, String instanceId, MeterRegistry meters) {
        for (Receiver receiver : receivers) {
            String group = groupPrefix(cluster) + receiver.name();
            Courier courier = new Courier(receiver, meters);
            if (couriersByGroup.putIfAbsent(group, courier) == null) {
                startAtEndIfNew(admin, group);
                Map<String, Object> config = CommittedReader.config(cluster);
                config.put(ConsumerConfig.GROUP_ID_CONFIG, group);
                config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId);
                config.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
                config.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
                workers.start(receiver.name(), new Delivery(receiver, courier, config, cluster.nameOf(Topic.ALERTS)));
            }
        }
    }

    public static String groupPrefix(Cluster cluster) {
        return cluster.prefix() + ".delivery.";
    }

    /** A receiver that is added later gets the alerts from then on, not years of old ones. */
    private static void startAtEndIfNew(TopicAdmin admin, String group) {
        if (admin.committedOffsets(group).isEmpty()) {
            Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
            admin.endOffsets(Topic.ALERTS).forEach((partition, end) -> ends.put(partition, new OffsetAndMetadata(end)));
            try {
                TopicAdmin.await(
                        admin.client().alterConsumerGroupOffsets(group, ends).all());
            } catch (UnknownMemberIdException anotherForecasterWasFirst) {
                // It set the offsets before it joined the group.
            }
        }
    }

    /** Each receiver's consumer group. */
    public List<String> groups() {
        return List.copyOf(couriersByGroup.keySet());
    }

    /** Whether the last few requests to a group's receiver all failed. */
    public boolean isFailing(String group) {
        Courier courier = couriersByGroup.get(group);
        return courier != null && courier.isFailing();
    }

    @Override
    public void close() {
        workers.close();
    }
}
