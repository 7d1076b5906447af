package io.epistream.service.delivery;

import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Alert;
import io.epistream.service.kafka.internal.WaitingRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one receiver's alerts from the committed topic to it, at least once. Its consumer group's offsets are the only
 * record of what was delivered, so retries survive a restart and pass to another forecaster.
 */
final class AlertConsumer implements Runnable, ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(AlertConsumer.class);
    private static final Duration POLL = Duration.ofMillis(200);
    /** With this many waiting, the rest stay in the topic. */
    private static final int MAX_WAITING = 1000;

    private final Receiver receiver;
    private final AlertSender sender;
    private final Map<String, Object> consumerConfig;
    private final String topic;
    private final WaitingRecords awaitingUpgrade;

    /** Partitions whose next record only a later release can read. It stays the next, as the offset cannot pass it. */
    private final Set<TopicPartition> blocked = new HashSet<>();

    private final List<Waiting> waiting = new ArrayList<>();
    private Instant notBefore = Instant.MIN;

    /** A record of the topic, whose alert is null if it holds none. */
    private record Waiting(
            TopicPartition partition, long offset, @Nullable Alert alert) {}

    AlertConsumer(
            Receiver receiver,
            AlertSender sender,
            Map<String, Object> consumerConfig,
            String topic,
            WaitingRecords awaitingUpgrade) {
        this.awaitingUpgrade = awaitingUpgrade;
        this.receiver = receiver;
        this.sender = sender;
        this.consumerConfig = consumerConfig;
        this.topic = topic;
    }

    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                consumeUntilKafkaFails();
                Pause.of(Duration.ofSeconds(1));
            }
        } catch (InterruptException stopping) {
            // What was not committed is sent again after the next start.
        }
    }

    private void consumeUntilKafkaFails() {
        waiting.clear();
        unblock(List.copyOf(blocked));
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(consumerConfig, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.of(topic), this);
            while (!Thread.currentThread().isInterrupted()) {
                fetch(consumer);
                if (isDue()) {
                    sendOldest(consumer);
                }
            }
        } catch (InterruptException stopping) {
            throw stopping;
        } catch (RuntimeException e) {
            LOG.warn("{}: reading alerts was interrupted ({}); starting again", receiver.name(), e.getMessage());
        }
    }

    private boolean isDue() {
        return !waiting.isEmpty() && !Instant.now().isBefore(notBefore);
    }

    /** Polls also while it waits to retry, which keeps its place in the group. */
    private void fetch(KafkaConsumer<byte[], byte[]> consumer) {
        if (waiting.size() >= MAX_WAITING) {
            consumer.pause(consumer.assignment());
        } else {
            consumer.resume(consumer.assignment().stream()
                    .filter(partition -> !blocked.contains(partition))
                    .toList());
            consumer.pause(blocked);
        }
        boolean idle = waiting.isEmpty();
        consumer.poll(isDue() ? Duration.ZERO : POLL).forEach(this::enqueue);
        if (idle) {
            notBefore = Collections.max(List.of(notBefore, Instant.now().plus(receiver.gathering())));
        }
    }

    private void enqueue(ConsumerRecord<byte[], byte[]> record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        if (blocked.contains(partition) || awaitingUpgrade.check(Topic.ALERTS, idOf(partition), record.value())) {
            blocked.add(partition);
        } else {
            waiting.add(new Waiting(
                    partition,
                    record.offset(),
                    Topic.ALERTS.serde().decodeIfOurs(record.value()).orElse(null)));
        }
    }

    private void unblock(Collection<TopicPartition> partitions) {
        partitions.forEach(partition -> awaitingUpgrade.remove(Topic.ALERTS, idOf(partition)));
        blocked.removeAll(partitions);
    }

    private String idOf(TopicPartition partition) {
        return receiver.name() + "/" + partition;
    }

    private void sendOldest(KafkaConsumer<byte[], byte[]> consumer) {
        List<Alert> alerts =
                waiting.stream().map(Waiting::alert).takeWhile(Objects::nonNull).toList();
        List<Waiting> batch = waiting.subList(0, alerts.isEmpty() ? 1 : receiver.batchSize(alerts));
        if (alerts.isEmpty()) {
            sender.skip(batch.get(0).partition + ", offset " + batch.get(0).offset);
        } else {
            Optional<Duration> retry = sender.deliver(alerts.subList(0, batch.size()));
            notBefore = Instant.now().plus(retry.orElse(receiver.spacing()));
            if (retry.isPresent()) {
                return;
            }
        }
        Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>();
        batch.forEach(record -> done.put(record.partition, new OffsetAndMetadata(record.offset + 1)));
        batch.clear();
        consumer.commitSync(done);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        waiting.removeIf(record -> partitions.contains(record.partition));
        unblock(partitions);
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        // Reading starts from the group's committed offsets.
    }
}
