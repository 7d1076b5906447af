package io.epistream.service.mirror.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.avro.LaterSchemas;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The leader's work on one mirror: it resumes or fills it, and then follows the result topics. */
final class MirrorTask implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorTask.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration TRANSACTION = Duration.ofMillis(500);
    /** The clock is read between polls, and one projection is 700 rows. */
    private static final int MAX_POLL_RECORDS = 20;

    /** Tombstones for this many source keys go into one transaction. */
    private static final int MAX_REMOVALS = 100;

    private final Cluster cluster;
    private final MirrorPlan plan;
    private final MirrorWriter writer;
    private final MirrorStatus status;
    private final RowSource source;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private Map<TopicPartition, Long> committed = Map.of();
    private @Nullable Backfill backfill;
    private Instant caughtUp = Instant.now();

    MirrorTask(Cluster cluster, MirrorPlan plan, MirrorWriter writer, MirrorStatus status) {
        this.cluster = cluster;
        this.plan = plan;
        this.writer = writer;
        this.status = status;
        source = RowSource.of(plan.names().table().table());
        Map<String, Object> config = CommittedReader.config(cluster);
        config.put(ConsumerConfig.GROUP_ID_CONFIG, plan.names().group());
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, MAX_POLL_RECORDS);
        consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** Goes on from the committed offsets where they still hold, and otherwise starts a fill. */
    void start(Map<TopicPartition, Long> ends) {
        consumer.assign(ends.keySet());
        if (source.isStateful() || !resume(ends)) {
            startBackfill(ends);
        }
        positions.forEach(consumer::seek);
    }

    private boolean resume(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, OffsetAndMetadata> offsets = consumer.committed(ends.keySet());
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            OffsetAndMetadata offset = offsets.get(end.getKey());
            Optional<MirrorPosition> position = MirrorPosition.of(offset)
                    .filter(stored -> stored.layout().equals(plan.layout())
                            && stored.encoding().equals(plan.encoding()));
            if (offset == null || position.isEmpty()) {
                return false;
            }
            if (offset.offset() < end.getValue()) {
                caughtUp = position.get().caughtUp();
            }
            positions.put(end.getKey(), offset.offset());
        }
        committed = Map.copyOf(positions);
        return caughtUp.plus(plan.safeAbsence()).isAfter(Instant.now());
    }

    private void startBackfill(Map<TopicPartition, Long> ends) {
        caughtUp = Instant.now();
        Backfill stored = new Backfill(ends);
        backfill = stored;
        try (CommittedReader reader = new CommittedReader(cluster, ends.keySet())) {
            reader.readTo(ends, record -> {
                if (plan.covers(record.key())) {
                    stored.add(record);
                    decoding(record, () -> source.remember(plan.source(record.topic()), record.key(), record.value()));
                }
            });
        }
        positions.putAll(stored.starts());
        int removed = 0;
        for (String key : writer.sourceKeys()) {
            if (!stored.holds(key)) {
                writer.replace(key, Stream.empty());
                if (++removed % MAX_REMOVALS == 0) {
                    commit();
                }
            }
        }
    }

    /** Mirrors what arrives within a moment, in one transaction. */
    void copyNext() {
        Instant deadline = Instant.now().plus(TRANSACTION);
        Instant asked = Instant.now();
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        if (records.isEmpty()) {
            caughtUp = lag() == 0 ? asked : caughtUp;
        }
        while (!records.isEmpty()) {
            records.forEach(this::copy);
            records = Instant.now().isBefore(deadline) ? consumer.poll(Duration.ZERO) : ConsumerRecords.empty();
        }
        // The consumer is also past the markers that end transactions.
        positions.replaceAll((partition, before) -> consumer.position(partition));
        boolean filled = backfill != null && backfill.isDoneAt(positions);
        if (filled) {
            backfill = null;
        }
        if (filled || !positions.equals(committed)) {
            commit();
        }
        status.leading(backfill != null, lag());
    }

    private void copy(ConsumerRecord<String, byte[]> record) {
        if (plan.covers(record.key()) && (backfill == null || !backfill.supersedes(record))) {
            try {
                decoding(
                        record,
                        () -> writer.replace(
                                record.key(), source.rows(plan.source(record.topic()), record.key(), record.value())));
            } catch (UserError laterSchema) {
                commit();
                throw laterSchema;
            }
        }
        positions.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
    }

    /** A record of a later release stops the mirror. One that no release wrote is left out, as the API leaves it out. */
    private void decoding(ConsumerRecord<String, byte[]> record, Runnable use) {
        try {
            use.run();
        } catch (SerializationException e) {
            String where = "the record at " + record.topic() + "-" + record.partition() + ", offset " + record.offset();
            Optional<String> later = LaterSchemas.of(cluster).fingerprint(record.value());
            if (later.isPresent()) {
                throw new UserError(
                        where + ", waits for a later release: upgrade this forecaster. If another program wrote it,"
                                + " restart with --skip-schema " + later.get(),
                        e);
            }
            LOG.warn("The mirror {} leaves out {}: {}", plan.names().label(), where, e.getMessage());
        }
    }

    private void commit() {
        String metadata =
                backfill != null ? "" : new MirrorPosition(plan.layout(), plan.encoding(), caughtUp).metadata();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        positions.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset, metadata)));
        writer.commit(offsets, consumer.groupMetadata());
        committed = Map.copyOf(positions);
    }

    private long lag() {
        return positions.keySet().stream()
                .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
                .sum();
    }

    @Override
    public void close() {
        Mirror.evenIfInterrupted(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
    }
}
