package io.epistream.service.mirror.internal;

import static io.epistream.schemas.TopicAdmin.await;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Retention;
import io.epistream.schemas.UserError;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates a mirror's two topics, and refuses ones that would lose rows. */
final class MirrorTopics {
    /** A sink that is away for longer may miss deletions. Kafka's default is one day. */
    private static final Duration TOMBSTONES_KEPT = Duration.ofDays(30);

    private static final int MAX_CHECKS = 50;

    private MirrorTopics() {}

    /** Returns the id of the mirror's topic. */
    static String prepare(Cluster cluster, Admin admin, MirrorNames names) {
        Map<String, String> config = new HashMap<>(Retention.LATEST_PER_KEY.topicConfig());
        prepare(admin, new NewTopic(names.stateTopic(), 1, cluster.replicationFactor()).configs(Map.copyOf(config)));
        config.put(TopicConfig.DELETE_RETENTION_MS_CONFIG, Long.toString(TOMBSTONES_KEPT.toMillis()));
        return prepare(
                admin, new NewTopic(names.topic(), cluster.partitions(), cluster.replicationFactor()).configs(config));
    }

    /** It looks before it creates, so topics that were made beforehand need no right to create them. */
    private static String prepare(Admin admin, NewTopic topic) {
        String name = topic.name();
        for (int check = 1; ; check++) {
            try {
                String id = Objects.requireNonNull(
                                await(admin.describeTopics(List.of(name)).allTopicNames())
                                        .get(name))
                        .topicId()
                        .toString();
                checkCompacted(admin, name);
                return id;
            } catch (UnknownTopicOrPartitionException missing) {
                if (check == MAX_CHECKS) {
                    throw missing;
                }
                create(admin, topic);
                // A broker may hear of a new topic a moment after its creation was confirmed.
                Pause.of(Duration.ofMillis(100));
            }
        }
    }

    private static void create(Admin admin, NewTopic topic) {
        try {
            await(admin.createTopics(List.of(topic)).all());
        } catch (TopicExistsException madeMeanwhile) {
            // Every forecaster tries.
        }
    }

    private static void checkCompacted(Admin admin, String name) {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        String policy = Objects.requireNonNull(
                        await(admin.describeConfigs(List.of(topic)).all()).get(topic))
                .get(TopicConfig.CLEANUP_POLICY_CONFIG)
                .value();
        if (!TopicConfig.CLEANUP_POLICY_COMPACT.equals(policy)) {
            throw new UserError(name + " has cleanup.policy=" + policy
                    + ", so rows that do not change would expire; set it to compact");
        }
    }
}
