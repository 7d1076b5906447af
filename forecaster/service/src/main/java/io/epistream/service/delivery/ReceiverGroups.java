package io.epistream.service.delivery;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.kafka.internal.LogEnds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings the receivers' consumer groups in line with the receivers that are configured now. A new receiver starts with
 * the next alert, unless it plainly replaces a former one, whose place in the topic it then takes.
 */
final class ReceiverGroups {
    private static final Logger LOG = LoggerFactory.getLogger(ReceiverGroups.class);

    /** Marks the offsets of a receiver that was owed nothing when it was removed. Later alerts are no backlog of its. */
    private static final String RETIRED = "retired";

    private static final Duration CHECK = Duration.ofMillis(250);

    private final String prefix;
    private final TopicAdmin admin;
    private final String instanceId;
    private final UndeliveredAlerts undelivered;

    ReceiverGroups(Cluster cluster, TopicAdmin admin, String instanceId, UndeliveredAlerts undelivered) {
        prefix = Deliveries.groupPrefix(cluster);
        this.admin = admin;
        this.instanceId = instanceId;
        this.undelivered = undelivered;
    }

    /** Gives each receiver a position, and returns the groups of former receivers that are still owed alerts. */
    List<String> prepare(Collection<Receiver> receivers) {
        Map<String, Map<TopicPartition, OffsetAndMetadata>> stored = stored();
        List<Receiver> added = receivers.stream()
                .filter(receiver -> !stored.containsKey(receiver.name()))
                .toList();
        for (Receiver receiver : receivers) {
            Map<TopicPartition, OffsetAndMetadata> offsets = stored.remove(receiver.name());
            if (offsets != null && isRetired(offsets)) {
                commit(receiver.name(), offsets, "");
            }
        }
        List<Receiver> unmatched = new ArrayList<>();
        for (Receiver receiver : added) {
            if (!takeOver(receiver, receiver.hashedName(), stored)) {
                unmatched.add(receiver);
            }
        }
        stored.values().removeIf(ReceiverGroups::isRetired);
        for (Receiver receiver : unmatched) {
            List<String> former = stored.keySet().stream()
                    .filter(name -> Receiver.kindOfUnnamed(name).equals(Optional.of(receiver.kind())))
                    .toList();
            long rivals = unmatched.stream()
                    .filter(other -> other.kind().equals(receiver.kind()))
                    .count();
            if (former.size() != 1 || rivals != 1 || !takeOver(receiver, former.get(0), stored)) {
                startAtEnd(receiver);
            }
        }
        return stored.isEmpty() ? List.of() : retireOrWarn(stored);
    }

    /** The committed offsets of each receiver that has any, by its name. */
    private Map<String, Map<TopicPartition, OffsetAndMetadata>> stored() {
        Map<String, Map<TopicPartition, OffsetAndMetadata>> stored = new TreeMap<>();
        for (GroupListing group : TopicAdmin.await(admin.client().listGroups().all())) {
            if (group.groupId().startsWith(prefix)) {
                Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(TopicAdmin.await(
                        admin.client().listConsumerGroupOffsets(group.groupId()).partitionsToOffsetAndMetadata()));
                offsets.values().removeIf(Objects::isNull);
                if (!offsets.isEmpty()) {
                    stored.put(group.groupId().substring(prefix.length()), offsets);
                }
            }
        }
        return stored;
    }

    private static boolean isRetired(Map<TopicPartition, OffsetAndMetadata> offsets) {
        return offsets.values().stream().allMatch(offset -> RETIRED.equals(offset.metadata()));
    }

    /** The new offsets are stored before the old are retired, so a crash between the two loses nothing. */
    private boolean takeOver(
            Receiver receiver, String former, Map<String, Map<TopicPartition, OffsetAndMetadata>> stored) {
        Map<TopicPartition, OffsetAndMetadata> offsets = stored.remove(former);
        if (offsets == null) {
            return false;
        }
        commit(receiver.name(), offsets, "");
        LOG.info("{} replaces {}, and takes over its undelivered alerts", receiver.name(), former);
        retire(former, offsets, true);
        return true;
    }

    /** A receiver that is added later gets the alerts from then on, not years of old ones. */
    private void startAtEnd(Receiver receiver) {
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        LogEnds.of(admin, admin.partitions(Topic.ALERTS))
                .stable()
                .forEach((partition, end) -> ends.put(partition, new OffsetAndMetadata(end)));
        commit(receiver.name(), ends, "");
        LOG.info("{} is new, and starts with the next alert", receiver.name());
    }

    private List<String> retireOrWarn(Map<String, Map<TopicPartition, OffsetAndMetadata>> former) {
        Map<String, UndeliveredAlerts.Summary> summaries = undelivered.of(
                former.keySet().stream().map(name -> prefix + name).toList());
        List<String> owed = new ArrayList<>();
        former.forEach((name, offsets) -> {
            long count = summaries
                    .getOrDefault(prefix + name, UndeliveredAlerts.Summary.NONE)
                    .count();
            if (count == 0) {
                retire(name, offsets, false);
            } else {
                owed.add(prefix + name);
                LOG.warn(
                        "{} alerts wait for {}, which is not among the receivers. To hand them over, give a receiver"
                                + " that name: {} {}={}. To drop them: --forget-receiver {}",
                        count,
                        name,
                        Receiver.kindOfUnnamed(name)
                                .map(kind -> "--" + kind)
                                .orElse("--slack, --teams, --email or --webhook"),
                        name,
                        Receiver.kindOfUnnamed(name).equals(Optional.of(Email.KIND)) ? "ADDRESS" : "URL",
                        name);
            }
        });
        return owed;
    }

    /** Drops the backlog of a former receiver, by moving it to the end and retiring it. */
    void forget(String name) {
        if (!admin.committedOffsets(prefix + name).isEmpty()) {
            Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
            admin.endOffsets(Topic.ALERTS).forEach((partition, end) -> ends.put(partition, new OffsetAndMetadata(end)));
            retire(name, ends, true);
        } else {
            LOG.warn("--forget-receiver {}: there has been no such receiver", name);
        }
    }

    /**
     * A group's offsets can be changed only while it has no members. This forecaster's own from before the restart is
     * removed; another's may outlast its process by a session.
     */
    private void retire(String name, Map<TopicPartition, OffsetAndMetadata> offsets, boolean waitForSession) {
        try {
            TopicAdmin.await(admin.client()
                    .removeMembersFromConsumerGroup(
                            prefix + name,
                            new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove(instanceId))))
                    .all());
        } catch (UnknownMemberIdException notAMember) {
            // Its session has expired already.
        }
        long checks = waitForSession ? Deliveries.SESSION_TIMEOUT_MILLIS / CHECK.toMillis() + 4 : 0;
        while (!commit(name, offsets, RETIRED) && checks-- > 0) {
            Pause.of(CHECK);
        }
    }

    /** False if the group has members: another forecaster serves the receiver, and set its offsets before it joined. */
    private boolean commit(String name, Map<TopicPartition, OffsetAndMetadata> offsets, String mark) {
        Map<TopicPartition, OffsetAndMetadata> marked = new HashMap<>();
        offsets.forEach((partition, offset) -> marked.put(partition, new OffsetAndMetadata(offset.offset(), mark)));
        try {
            TopicAdmin.await(admin.client()
                    .alterConsumerGroupOffsets(prefix + name, marked)
                    .all());
            return true;
        } catch (UnknownMemberIdException inUse) {
            return false;
        }
    }
}
