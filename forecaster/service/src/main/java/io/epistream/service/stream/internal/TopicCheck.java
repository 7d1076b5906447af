package io.epistream.service.stream.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Retention;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.service.stream.StreamSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the settings of topics that someone else made or changed, and mends those under which data would be lost. */
public final class TopicCheck {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCheck.class);

    /** Some services allow no -1; a retention this long does as well. */
    private static final long AS_GOOD_AS_FOR_EVER = Duration.ofDays(20 * 365).toMillis();

    /** Kafka's default, which every record of epistream's fits in. */
    private static final long MESSAGE_BYTES = 1_048_588;

    private final Cluster cluster;
    private final TopicAdmin admin;

    private record Fault(ConfigEntry found, String needed) {
        String wrong() {
            return found.name() + "=" + found.value();
        }

        String right() {
            return found.name() + "=" + needed;
        }
    }

    public TopicCheck(Cluster cluster, TopicAdmin admin) {
        this.cluster = cluster;
        this.admin = admin;
    }

    /** Checks those of these topics that exist, and the changelog if {@code withState}. Only observations can fail it. */
    public void run(List<Topic<?>> topics, boolean withState) {
        try {
            check(topics, withState);
        } catch (KafkaException e) {
            throw admin.cannotUse(e);
        }
    }

    private void check(List<Topic<?>> topics, boolean withState) {
        Set<String> existing = TopicAdmin.await(admin.client().listTopics().names());
        Map<String, Retention> wanted = new LinkedHashMap<>();
        topics.forEach(topic -> wanted.put(cluster.nameOf(topic), topic.retention()));
        if (withState) {
            wanted.put(StreamSettings.changelog(cluster), Retention.LATEST_PER_KEY);
        }
        wanted.keySet().retainAll(existing);
        Map<ConfigResource, KafkaFuture<Config>> configs = admin.client()
                .describeConfigs(
                        wanted.keySet().stream().map(TopicCheck::resource).toList())
                .values();
        List<String> hidden = new ArrayList<>();
        wanted.forEach((name, retention) -> {
            try {
                mend(name, faults(TopicAdmin.await(Objects.requireNonNull(configs.get(resource(name)))), retention));
            } catch (UnknownTopicOrPartitionException notThereYet) {
                // Another process has just created it, with the right settings, and this broker has yet to hear of it.
            } catch (AuthorizationException denied) {
                hidden.add(name);
            }
        });
        if (!hidden.isEmpty()) {
            LOG.warn(
                    "The settings of {} cannot be checked without the ACL DescribeConfigs; see that they are those in docs/kafka.md",
                    String.join(", ", hidden));
        }
        if (existing.contains(cluster.nameOf(Topic.OBSERVATIONS))) {
            checkObservations();
        }
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    private static List<Fault> faults(Config config, Retention retention) {
        List<Fault> faults = new ArrayList<>();
        String policy = retention == Retention.LATEST_PER_KEY ? "compact" : "delete";
        require(faults, config.get(TopicConfig.CLEANUP_POLICY_CONFIG), policy, policy::equals);
        require(
                faults,
                config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG),
                Long.toString(MESSAGE_BYTES),
                value -> Long.parseLong(value) >= 1_000_000);
        if (retention == Retention.FOR_EVER) {
            require(
                    faults,
                    config.get(TopicConfig.RETENTION_MS_CONFIG),
                    "-1",
                    value -> Long.parseLong(value) < 0 || Long.parseLong(value) >= AS_GOOD_AS_FOR_EVER);
            require(faults, config.get(TopicConfig.RETENTION_BYTES_CONFIG), "-1", value -> Long.parseLong(value) < 0);
        }
        return faults;
    }

    private static void require(
            List<Fault> faults, @Nullable ConfigEntry entry, String needed, Predicate<String> isSafe) {
        if (entry != null && entry.value() != null && !isSafe.test(entry.value())) {
            faults.add(new Fault(entry, needed));
        }
    }

    private void mend(String topic, List<Fault> all) {
        List<Fault> faults = new ArrayList<>(all);
        // Nothing depends on old estimates, so a limit that an operator has set on that very topic stands.
        if (topic.equals(cluster.nameOf(Topic.ESTIMATES))) {
            List<Fault> chosen = faults.stream()
                    .filter(fault -> fault.found.name().startsWith("retention.")
                            && fault.found.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                    .toList();
            chosen.forEach(fault -> LOG.warn(
                    "{} has {}, so past estimates expire; {} keeps them", topic, fault.wrong(), fault.right()));
            faults.removeAll(chosen);
        }
        if (faults.isEmpty()) {
            return;
        }
        String wrong = faults.stream().map(Fault::wrong).collect(Collectors.joining(" and "));
        String right = faults.stream().map(Fault::right).collect(Collectors.joining(","));
        List<AlterConfigOp> changes = faults.stream()
                .map(fault ->
                        new AlterConfigOp(new ConfigEntry(fault.found.name(), fault.needed), AlterConfigOp.OpType.SET))
                .toList();
        try {
            TopicAdmin.await(admin.client()
                    .incrementalAlterConfigs(Map.of(resource(topic), changes))
                    .all());
            LOG.warn("{} had {}, under which records would be lost; it now has {}", topic, wrong, right);
        } catch (ApiException refused) {
            String problem = topic + " has " + wrong
                    + ", under which records are lost, and Kafka refused to change it ("
                    + refused.getMessage() + "); have its administrator run kafka-configs.sh --alter --topic " + topic
                    + " --add-config " + right;
            if (topic.equals(cluster.nameOf(Topic.OBSERVATIONS))) {
                throw new UserError(problem, refused);
            }
            LOG.error("{}", problem);
        }
    }

    /** What no setting can mend: records that have expired already, and a single copy where there could be more. */
    private void checkObservations() {
        String name = cluster.nameOf(Topic.OBSERVATIONS);
        TopicDescription topic = admin.describe(Topic.OBSERVATIONS);
        Map<TopicPartition, OffsetSpec> earliest = new HashMap<>();
        topic.partitions()
                .forEach(partition ->
                        earliest.put(new TopicPartition(name, partition.partition()), OffsetSpec.earliest()));
        if (TopicAdmin.await(admin.client().listOffsets(earliest).all()).values().stream()
                .anyMatch(start -> start.offset() > 0)) {
            LOG.warn("{} has lost its oldest records; a rebuild would lack whatever the sources no longer hold", name);
        }
        int brokers = TopicAdmin.await(admin.client().describeCluster().nodes()).size();
        if (brokers > 1
                && topic.partitions().stream()
                        .anyMatch(partition -> partition.replicas().size() == 1)) {
            LOG.warn(
                    "{} has one replica on a cluster of {} brokers, and is lost with one disk; kafka-reassign-partitions.sh adds replicas",
                    name,
                    brokers);
        }
    }
}
