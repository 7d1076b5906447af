package io.epistream.service.stream;

import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.DeadLetter;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What routing and refitting share: the regions' store, records held for a later release, and dead letters. */
abstract class RegionProcessor<V> implements Processor<String, V, String, Message> {
    private static final Logger LOG = LoggerFactory.getLogger(RegionProcessor.class);

    /** A dead letter must fit in a record itself. */
    private static final int MAX_DEAD_BYTES = 900_000;

    private static final int MAX_DEAD_KEY_LENGTH = 10_000;

    final RefitContext refits;
    private final String topic;
    private final String heldPrefix;
    private @Nullable Task task;

    record Task(
            ProcessorContext<String, Message> context,
            KeyValueStore<String, byte[]> store,
            HeldRecords held,
            StartUpWork work) {}

    RegionProcessor(String topic, String heldPrefix, RefitContext refits) {
        this.topic = topic;
        this.heldPrefix = heldPrefix;
        this.refits = refits;
    }

    /** Uses a record, or makes it a dead letter. False, with nothing written, if it needs a later release. */
    abstract boolean tryToUse(String region, long offset, byte[] value);

    /** Called once for each stored region after the task has started. */
    abstract void review(String region);

    abstract byte @Nullable [] bytes(V value);

    @Override
    public void init(ProcessorContext<String, Message> context) {
        KeyValueStore<String, byte[]> store = context.getStateStore(ForecasterTopology.REGIONS);
        HeldRecords held = new HeldRecords(heldPrefix, store, refits.waiting(), this::tryToUse);
        Stream<BooleanSupplier> reviews =
                StoredRegion.all(store).stream().map(region -> StartUpWork.once(() -> review(region)));
        task = new Task(
                context,
                store,
                held,
                new StartUpWork(context, Stream.concat(reviews, held.releases()), refits.starting()));
    }

    @Override
    public void process(Record<String, V> record) {
        long offset = task().context.recordMetadata().orElseThrow().offset();
        byte[] value = bytes(record.value());
        if (record.key() == null || value == null) {
            deadLetter(
                    record.key(), offset, value, value == null ? "the record has no value" : "the record has no key");
        } else {
            task().held.offer(record.key(), offset, value);
        }
        IdleCommit.afterRecord();
    }

    /** Sends a record of the observations topic to the dead letters. */
    final void deadLetter(@Nullable String key, long offset, byte @Nullable [] value, String reason) {
        LOG.warn("Dead letter from {}-{}, offset {}: {}", topic, partition(), offset, reason);
        refits.deadLetters().increment();
        ByteBuffer kept = value == null ? null : ByteBuffer.wrap(value, 0, Math.min(value.length, MAX_DEAD_BYTES));
        DeadLetter letter = new DeadLetter(reason, topic, partition(), offset, kept);
        new Message(
                        Topic.DEAD_LETTERS,
                        key != null && key.length() > MAX_DEAD_KEY_LENGTH ? null : key,
                        Topic.DEAD_LETTERS.serde().encode(letter))
                .send(task().context);
    }

    final int partition() {
        return task().context.taskId().partition();
    }

    final Task task() {
        return Objects.requireNonNull(task);
    }

    @Override
    public void close() {
        if (task != null) {
            task.work.finish();
            task.held.close();
        }
    }
}
