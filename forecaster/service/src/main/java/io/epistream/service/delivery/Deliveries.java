package io.epistream.service.delivery;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.Workers;
import io.epistream.schemas.internal.avro.LaterSchemas;
import io.epistream.service.kafka.internal.WaitingRecords;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Delivers alerts to each receiver on a thread and in a consumer group of its own, so a dead one delays no other. */
public final class Deliveries implements AutoCloseable {
    static final int SESSION_TIMEOUT_MILLIS = 10_000;

    private static final Logger LOG = LoggerFactory.getLogger(Deliveries.class);
    private static final Duration RECOUNT = Duration.ofSeconds(2);

    private final Map<String, AlertSender> sendersByGroup = new LinkedHashMap<>();
    private final Workers workers = new Workers();
    private final String prefix;
    private final UndeliveredAlerts undelivered;
    private final WaitingRecords awaitingUpgrade;

    /** The configured receivers' groups, and those of former ones that are still owed alerts. */
    private final List<String> watched = new ArrayList<>();

    private volatile Map<String, UndeliveredAlerts.Summary> summaries = Map.of();

    /** @deprecated use the constructor that also takes the receivers to forget */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Deliveries(
            List<Receiver> receivers, Cluster cluster, TopicAdmin admin, String instanceId, MeterRegistry meters) {
        this(receivers, List.of(), cluster, admin, instanceId, meters);
    }

    /**
     * Starts delivering, after dropping the undelivered alerts of the former receivers that {@code forgotten} names. It
     * must come before the forecaster starts, or a new receiver could miss the first alerts.
     */
    public Deliveries(
            List<Receiver> receivers,
            List<String> forgotten,
            Cluster cluster,
            TopicAdmin admin,
            String instanceId,
            MeterRegistry meters) {
        prefix = groupPrefix(cluster);
        undelivered = new UndeliveredAlerts(cluster, admin);
        awaitingUpgrade = new WaitingRecords("delivery", LaterSchemas.of(cluster), meters);
        Map<String, Receiver> byGroup = new LinkedHashMap<>();
        receivers.forEach(receiver -> byGroup.putIfAbsent(prefix + receiver.name(), receiver));

        ReceiverGroups groups = new ReceiverGroups(cluster, admin, instanceId, undelivered);
        forgotten.stream().filter(name -> !byGroup.containsKey(prefix + name)).forEach(groups::forget);
        watched.addAll(groups.prepare(byGroup.values()));
        watched.addAll(byGroup.keySet());

        byGroup.forEach((group, receiver) -> {
            AlertSender sender = new AlertSender(receiver, meters);
            sendersByGroup.put(group, sender);
            Map<String, Object> config = CommittedReader.config(cluster);
            config.put(ConsumerConfig.GROUP_ID_CONFIG, group);
            config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId);
            config.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_TIMEOUT_MILLIS);
            config.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
            workers.start(
                    receiver.name(),
                    new AlertConsumer(receiver, sender, config, cluster.nameOf(Topic.ALERTS), awaitingUpgrade));
        });
        if (!watched.isEmpty()) {
            watched.forEach(group -> registerGauges(group, meters));
            workers.start("undelivered-alerts", this::recountUntilStopped);
        }
    }

    public static String groupPrefix(Cluster cluster) {
        return cluster.prefix() + ".delivery.";
    }

    private void registerGauges(String group, MeterRegistry meters) {
        Gauge.builder("epistream.delivery.undelivered", () -> summary(group).count())
                .description("Alerts that the receiver has yet to get, also behind an open transaction")
                .tag("receiver", nameOf(group))
                .register(meters);
        Gauge.builder(
                        "epistream.delivery.undelivered.age.seconds",
                        () -> summary(group).ageSeconds())
                .description("Time since the oldest of them was published")
                .tag("receiver", nameOf(group))
                .register(meters);
    }

    private String nameOf(String group) {
        return group.substring(prefix.length());
    }

    private UndeliveredAlerts.Summary summary(String group) {
        return summaries.getOrDefault(group, UndeliveredAlerts.Summary.NONE);
    }

    private void recountUntilStopped() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    summaries = undelivered.of(watched);
                } catch (InterruptException stopping) {
                    throw stopping;
                } catch (RuntimeException e) {
                    LOG.warn("The undelivered alerts could not be counted: {}", e.getMessage());
                }
                Pause.of(RECOUNT);
            }
        } catch (InterruptException stopping) {
            // The counts are kept nowhere.
        }
    }

    /** Each receiver's consumer group. */
    public List<String> groups() {
        return List.copyOf(sendersByGroup.keySet());
    }

    /** Whether the last few requests to a group's receiver all failed. */
    public boolean isFailing(String group) {
        AlertSender sender = sendersByGroup.get(group);
        return sender != null && sender.isFailing();
    }

    /** Whether an alert that only a later release can read holds delivery back. */
    public boolean isAwaitingUpgrade() {
        return !awaitingUpgrade.countsByTopic().isEmpty();
    }

    /** How many alerts a group's receiver has yet to get, as Kafka says now. */
    public long countUndelivered(String group) {
        return undelivered
                .of(List.of(group))
                .getOrDefault(group, UndeliveredAlerts.Summary.NONE)
                .count();
    }

    /** Each receiver's undelivered alerts at the last count, for the health route. That is open, so it gives no cause. */
    public Map<String, Object> status() {
        Map<String, Object> status = new TreeMap<>();
        watched.forEach(group -> status.put(
                nameOf(group),
                Map.of(
                        "undelivered", summary(group).count(),
                        "oldestSeconds", Math.round(summary(group).ageSeconds()),
                        "failing", isFailing(group),
                        "configured", sendersByGroup.containsKey(group))));
        return status;
    }

    @Override
    public void close() {
        workers.close();
    }
}
