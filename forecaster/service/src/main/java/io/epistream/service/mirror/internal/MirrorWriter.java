package io.epistream.service.mirror.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.TopicAdmin;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Writes a mirror's rows, its state and its offsets in one transaction. After any failure it must be closed. */
final class MirrorWriter implements AutoCloseable {
    private final MirrorPlan plan;
    private final MirrorStatus status;
    private final KafkaProducer<byte[], byte[]> producer;
    private final PublishedRows published;
    private boolean inTransaction;
    private long uncommittedRows;

    MirrorWriter(Cluster cluster, MirrorPlan plan, MirrorStatus status) {
        this.plan = plan;
        this.status = status;
        published = new PublishedRows(plan.names(), plan.topicId());
        Map<String, Object> config = cluster.clientConfig();
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, plan.names().group());
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 256 * 1024);
        config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 100);
        // A process may run ten mirrors, and Kafka's default is 32 MB for each.
        config.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, 8L << 20);
        producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Fences the previous leader, which settles its last transaction, and only then reads what it published. */
    void takeOver(Cluster cluster, TopicAdmin admin) {
        producer.initTransactions();
        TopicPartition state = new TopicPartition(plan.names().stateTopic(), 0);
        long end = TopicAdmin.await(admin.client()
                        .listOffsets(Map.of(state, OffsetSpec.latest()))
                        .partitionResult(state))
                .offset();
        try (CommittedReader reader = new CommittedReader(cluster, List.of(state))) {
            reader.readTo(Map.of(state, end), record -> published.restore(record.key(), record.value()));
        }
    }

    /** The source keys that have rows in the mirror. */
    Set<String> sourceKeys() {
        return published.sourceKeys();
    }

    /** Makes these the rows of a source key. */
    void replace(String sourceKey, Stream<List<@Nullable Object>> rows) {
        List<PublishedRows.KeyedRow> encoded = rows.map(row -> new PublishedRows.KeyedRow(
                        plan.keys().encode(row), plan.values().encode(row)))
                .toList();
        for (ProducerRecord<byte[], byte[]> change : published.replace(sourceKey, encoded)) {
            send(change);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failed send fails the commit
    private void send(ProducerRecord<byte[], byte[]> record) {
        begin();
        producer.send(record);
        if (record.topic().equals(plan.names().topic())) {
            uncommittedRows++;
        }
    }

    private void begin() {
        if (!inTransaction) {
            producer.beginTransaction();
            inTransaction = true;
        }
    }

    void commit(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        begin();
        producer.sendOffsetsToTransaction(offsets, group);
        producer.commitTransaction();
        inTransaction = false;
        status.committed(uncommittedRows);
        uncommittedRows = 0;
    }

    /** Aborts an open transaction. */
    @Override
    public void close() {
        Mirror.evenIfInterrupted(() -> producer.close(Mirror.CLOSE_WAIT));
    }
}
