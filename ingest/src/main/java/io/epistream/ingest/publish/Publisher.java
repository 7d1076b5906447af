package io.epistream.ingest.publish;

import io.epistream.ingest.feed.Ledger;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.internal.avro.LaterSchemas;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends news in transactions. It learns what was sent before from the topic, and keeps nothing else.
 *
 * <p>Every ingest uses one transactional id, and reads the topic after taking it. So a commit succeeds only if no other
 * ingest has written since that read, and two that run at once cannot send a day twice.
 */
public final class Publisher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
    private static final int ATTEMPTS = 6;
    private static final int DAYS_OF_A_HISTORY = 100;

    private final Cluster cluster;
    private final TopicAdmin admin;
    private final Ledger ledger = new Ledger();
    /** By region, the fingerprint of a record that a later release wrote. */
    private final Map<String, String> laterSchemas = new TreeMap<>();

    /** Long records that this publisher sent and has not read back. Decoding a first load again takes seconds. */
    private final Set<Position> ownHistories = new HashSet<>();
    /** The regions of the records that were read while some of those were still ahead. */
    private final Set<String> readSince = new HashSet<>();

    private @Nullable CommittedReader reader;
    private @Nullable KafkaProducer<String, Observations> producer;

    private record Position(int partition, long offset) {}

    public Publisher(Cluster cluster, TopicAdmin admin) {
        this.cluster = cluster;
        this.admin = admin;
    }

    /** Answers a question about what the topic holds now. */
    public synchronized <T> T ask(Function<Ledger, T> question) {
        catchUp();
        return question.apply(ledger);
    }

    /** Sends, all or nothing, the records that {@code news} finds missing from the ledger. Returns how many. */
    public synchronized int publish(Function<Ledger, List<Observations>> news) {
        for (int attempt = 1; ; attempt++) {
            try {
                KafkaProducer<String, Observations> sender = producer == null ? takeOver() : producer;
                List<Observations> records = news.apply(ledger).stream()
                        .filter(record -> !laterSchemas.containsKey(record.getRegion()))
                        .flatMap(RecordParts::of)
                        .toList();
                if (!records.isEmpty()) {
                    ledger.number(records);
                    send(sender, records);
                    records.forEach(ledger::record);
                }
                return records.size();
            } catch (KafkaException | IllegalStateException e) {
                closeProducer();
                if (attempt == ATTEMPTS || e instanceof InterruptException) {
                    throw e instanceof KafkaException kafka ? kafka : new KafkaException(e);
                }
                LOG.info("Publishing was interrupted ({}); trying again", e.getMessage());
                // At random, so that two ingests do not keep taking the id from each other.
                Pause.of(Duration.ofMillis(ThreadLocalRandom.current().nextLong(250L << attempt)));
            }
        }
    }

    /**
     * Fails if any of these regions has a record that only a later release can read. Nothing is sent about such a
     * region: what it has been sent is not known, so an old value could be sent over a correction.
     */
    public synchronized void checkReadable(Predicate<String> regions) {
        List<String> held = laterSchemas.keySet().stream().filter(regions).toList();
        if (!held.isEmpty()) {
            String fingerprint = laterSchemas.get(held.get(0));
            throw new UserError("nothing is sent about " + held.get(0)
                    + (held.size() > 1 ? " and " + (held.size() - 1) + " more regions" : "")
                    + ": a later release has written observations in schema " + fingerprint
                    + "; upgrade this epistream, or if they are another program's, add --skip-schema " + fingerprint);
        }
    }

    private KafkaProducer<String, Observations> takeOver() {
        Map<String, Object> config = cluster.clientConfig();
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.prefix() + ".ingest");
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024);
        KafkaProducer<String, Observations> created = new KafkaProducer<>(
                config, new StringSerializer(), Topic.OBSERVATIONS.serde().serializer());
        producer = created;
        created.initTransactions();
        catchUp();
        return created;
    }

    private void send(KafkaProducer<String, Observations> sender, List<Observations> records) {
        sender.beginTransaction();
        // Records carry the time of sending, not their day's: a broker's retention goes by that.
        List<Future<RecordMetadata>> histories = new ArrayList<>();
        for (Observations record : records) {
            // The commit fails if any send did.
            Future<RecordMetadata> sent =
                    sender.send(new ProducerRecord<>(cluster.nameOf(Topic.OBSERVATIONS), record.getRegion(), record));
            if (record.getDays().size() >= DAYS_OF_A_HISTORY) {
                histories.add(sent);
            }
        }
        sender.commitTransaction();
        for (Future<RecordMetadata> history : histories) {
            try {
                ownHistories.add(
                        new Position(history.get().partition(), history.get().offset()));
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            } catch (ExecutionException e) {
                throw new KafkaException(e.getCause());
            }
        }
    }

    private void catchUp() {
        Map<TopicPartition, Long> ends = admin.endOffsets(Topic.OBSERVATIONS);
        if (reader == null) {
            reader = new CommittedReader(cluster, ends.keySet());
        }
        reader.readTo(ends, record -> {
            // The ledger has these already. Only after another record of the region does their order matter.
            if (ownHistories.remove(new Position(record.partition(), record.offset()))
                    && !readSince.contains(record.key())) {
                return;
            }
            if (!ownHistories.isEmpty()) {
                readSince.add(record.key());
            }
            try {
                ledger.record(ObservationRules.read(record.key(), record.value(), record.partition(), ends.size()));
            } catch (SerializationException unusable) {
                // The forecaster sends any other to the dead letters, so that counts as never sent.
                LaterSchemas.of(cluster)
                        .ofObservations(record.key(), record.value())
                        .ifPresent(fingerprint -> laterSchemas.put(record.key(), fingerprint));
            }
        });
        if (ownHistories.isEmpty()) {
            readSince.clear();
        }
    }

    private void closeProducer() {
        KafkaProducer<String, Observations> closing = producer;
        producer = null;
        if (closing != null) {
            closing.close(Duration.ofSeconds(1));
        }
    }

    @Override
    public synchronized void close() {
        closeProducer();
        if (reader != null) {
            reader.close();
        }
    }
}
