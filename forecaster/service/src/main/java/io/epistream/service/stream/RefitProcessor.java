package io.epistream.service.stream;

import io.epistream.model.track.News;
import io.epistream.model.track.Update;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.DeadLetter;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.StoredHead;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.Subject;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thin shell around the model: reads a record, takes one {@link Step}, and stores and forwards what it gave. */
final class RefitProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(RefitProcessor.class);
    /** A dead letter must fit in a record itself. */
    private static final int MAX_DEAD_BYTES = 900_000;

    private static final int MAX_DEAD_KEY_BYTES = 10_000;
    /** After a refit this slow, a commit is asked for at once, so that many cannot pile up in one transaction. */
    private static final Duration HEAVY = Duration.ofMillis(100);

    private final Refits refits;
    private @Nullable Task task;

    private record Task(
            ProcessorContext<byte[], byte[]> context, KeyValueStore<String, byte[]> store, SettingsReview review) {}

    RefitProcessor(Refits refits) {
        this.refits = refits;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        KeyValueStore<String, byte[]> store = context.getStateStore(ForecasterTopology.REGIONS);
        task = new Task(context, store, new SettingsReview(context, store, refits, this::refitAsStored));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = task().context.recordMetadata().orElseThrow();
        Step step;
        try {
            String key = record.key() == null ? null : new String(record.key(), StandardCharsets.UTF_8);
            Observations news = ObservationRules.read(key, record.value(), origin.partition(), refits.partitions());
            step = step(
                    new Subject(news.getRegion(), news.getName(), news.getSource()),
                    Days.news(news, news.getSourceDate()));
        } catch (SerializationException | IllegalArgumentException unusable) {
            bury(record, origin, String.valueOf(unusable.getMessage()));
            return;
        } catch (KafkaException notTheRecordsFault) {
            throw notTheRecordsFault;
        } catch (RuntimeException e) {
            LOG.error(
                    "The refit failed for the record at {}-{}, offset {}",
                    origin.topic(),
                    origin.partition(),
                    origin.offset(),
                    e);
            bury(record, origin, "the refit failed: " + e);
            return;
        }
        apply(step);
    }

    private void refitAsStored(String region, StoredHead head) {
        Step step;
        try {
            step = step(
                    new Subject(region, head.getName(), head.getSource()),
                    new News(null, head.getSourceDate(), head.getSourceDate(), List.of()));
        } catch (KafkaException notTheRegionsFault) {
            throw notTheRegionsFault;
        } catch (RuntimeException e) {
            LOG.error("{}: the refit with the new settings failed; its results stay as they were", region, e);
            return;
        }
        apply(step);
    }

    private Step step(Subject subject, News news) {
        long started = System.nanoTime();
        StoredRegion region = new StoredRegion(task().store, subject.region());
        Update update = refits.model().update(region, news, refits.settings().model(subject.region()));
        Step step = new Step(region, subject, update, refits.settings(), refits.publicUrl());
        Duration took = Duration.ofNanos(System.nanoTime() - started);
        refits.duration().record(took);
        if (took.compareTo(HEAVY) > 0) {
            task().context.commit();
        }
        return step;
    }

    private void apply(Step step) {
        step.entries.forEach(task().store::put);
        step.messages.forEach(
                message -> forward(message.topic(), message.key().getBytes(StandardCharsets.UTF_8), message.value()));
    }

    private void bury(Record<byte[], byte[]> record, RecordMetadata origin, String reason) {
        LOG.warn("Dead letter from {}-{}, offset {}: {}", origin.topic(), origin.partition(), origin.offset(), reason);
        refits.deadLetters().increment();
        byte[] value = record.value();
        ByteBuffer kept = value == null ? null : ByteBuffer.wrap(value, 0, Math.min(value.length, MAX_DEAD_BYTES));
        DeadLetter letter = new DeadLetter(reason, origin.topic(), origin.partition(), origin.offset(), kept);
        byte[] key = record.key() != null && record.key().length > MAX_DEAD_KEY_BYTES ? null : record.key();
        forward(Topic.DEAD_LETTERS, key, Topic.DEAD_LETTERS.serde().encode(letter));
    }

    /** Records carry the time of writing: an input's own could be old enough for the dead letters to expire at once. */
    private void forward(Topic<?> topic, byte @Nullable [] key, byte @Nullable [] value) {
        ProcessorContext<byte[], byte[]> context = task().context;
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()), topic.shortName());
    }

    private Task task() {
        return Objects.requireNonNull(task);
    }

    @Override
    public void close() {
        if (task != null) {
            task.review.finish();
        }
    }
}
