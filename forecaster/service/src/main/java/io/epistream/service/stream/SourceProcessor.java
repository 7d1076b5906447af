package io.epistream.service.stream;

import io.epistream.schemas.Topic;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stage for whole sources: it keeps records until their pull is whole, and then takes one {@link SourceStep}. */
final class SourceProcessor implements Processor<String, Message, String, Message> {
    private static final Logger LOG = LoggerFactory.getLogger(SourceProcessor.class);
    private static final Duration INTERVAL = Duration.ofMillis(25);

    /** Pulls that are ready at once are taken for this long, and then committed, so that no transaction runs long. */
    private static final Duration BUDGET = Duration.ofMillis(200);

    /** How long another program has for sending its other regions, and a pull for the last of its commit markers. */
    private static final Duration RECORD_WAIT = Duration.ofMillis(500);

    private static final Duration PULL_WAIT = Duration.ofSeconds(10);

    /** A pull of this many records is worked on only after a commit, so that its time does not count in a transaction. */
    private static final int LARGE_PULL = 1000;

    private final RefitContext refits;
    private final Map<String, StoredSource> sources = new TreeMap<>();

    /** The sources that a later release has written to, with the keys of their records, which wait for one. */
    private final Map<String, NavigableSet<String>> held = new HashMap<>();

    private @Nullable ProcessorContext<String, Message> context;
    private @Nullable KeyValueStore<String, byte[]> store;
    private boolean busy;
    private boolean justCommitted;

    SourceProcessor(RefitContext refits) {
        this.refits = refits;
    }

    @Override
    public void init(ProcessorContext<String, Message> started) {
        context = started;
        store = started.getStateStore(ForecasterTopology.SOURCES);
        sources.clear();
        held.clear();
        waitingKeys("").stream()
                .map(key -> URLDecoder.decode(key.split("/", -1)[1], StandardCharsets.UTF_8))
                .distinct()
                .forEach(this::open);
        setBusy(!sources.isEmpty());
        started.schedule(INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::punctuate);
    }

    private NavigableSet<String> waitingKeys(String start) {
        NavigableSet<String> keys = new TreeSet<>();
        try (KeyValueIterator<String, byte[]> entries =
                store().prefixScan(StoredSource.WAITING + start, new StringSerializer())) {
            entries.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    private void open(String name) {
        try {
            sources.put(name, new StoredSource(store(), name, context().currentSystemTimeMs()));
        } catch (SerializationException later) {
            hold(name, later);
        }
    }

    private void hold(String name, SerializationException cause) {
        LOG.error("{}: its state or its news is from a later release, and waits for one: {}", name, cause.getMessage());
        sources.remove(name);
        NavigableSet<String> keys = waitingKeys(StoredSource.keyOf(name));
        held.put(name, keys);
        keys.forEach(key -> refits.waiting().add(Topic.OBSERVATIONS, key));
    }

    @Override
    public void process(Record<String, Message> record) {
        String name = record.key();
        byte[] value = Objects.requireNonNull(record.value().value());
        if (!sources.containsKey(name) && !held.containsKey(name)) {
            open(name);
        }
        StoredSource source = sources.get(name);
        if (source != null) {
            try {
                long arrival =
                        source.queue.add(Message.ROUTED.decode(value), context().currentSystemTimeMs());
                store().put(StoredSource.waitingKey(name, arrival), value);
                setBusy(true);
                if (source.queue.whole() < LARGE_PULL) {
                    take(source, source.queue.takeWhole());
                }
                return;
            } catch (SerializationException later) {
                hold(name, later);
            }
        }
        NavigableSet<String> keys = Objects.requireNonNull(held.get(name));
        String key = StoredSource.waitingKey(
                name, keys.isEmpty() ? 0 : Long.parseLong(keys.last().split("/", -1)[2]) + 1);
        store().put(key, value);
        keys.add(key);
        refits.waiting().add(Topic.OBSERVATIONS, key);
    }

    private void punctuate(long now) {
        // Streams commits between two calls, so by now what was taken in the last one is committed.
        setBusy(sources.values().stream().anyMatch(source -> !source.queue.isEmpty()));
        justCommitted =
                !justCommitted && sources.values().stream().anyMatch(source -> source.queue.whole() >= LARGE_PULL);
        if (justCommitted) {
            context().commit();
            return;
        }
        long deadline = System.nanoTime() + BUDGET.toNanos();
        for (StoredSource source : sources.values()) {
            boolean more = System.nanoTime() - deadline < 0;
            while (more && !source.queue.isEmpty()) {
                List<PullQueue.Entry> next = source.queue.takeWhole();
                more = take(
                                source,
                                next.isEmpty() && isOverdue(source.queue.oldest(), now)
                                        ? source.queue.takeAnyway()
                                        : next)
                        && System.nanoTime() - deadline < 0;
            }
        }
    }

    /** The clock alone cannot tell: the rest of a pull may only be waiting for a dead forecaster's partitions to move. */
    private boolean isOverdue(PullQueue.Entry entry, long now) {
        long due = entry.millis() + (entry.sequence() == 0 ? RECORD_WAIT : PULL_WAIT).toMillis();
        return now >= due
                && refits.starting().get() == 0
                && refits.allRoutedUpTo().test(due);
    }

    private boolean take(StoredSource source, List<PullQueue.Entry> entries) {
        if (entries.isEmpty()) {
            return false;
        }
        SourceStep step = new SourceStep(source);
        List<String> keys = entries.stream()
                .map(entry -> StoredSource.waitingKey(source.source, entry.arrival()))
                .toList();
        keys.forEach(key -> step.merge(Message.ROUTED.decode(store().get(key))));
        step.finish(message -> message.send(context()));
        keys.forEach(key -> store().put(key, null));
        source.storeLastPull();
        context().commit();
        return true;
    }

    private void setBusy(boolean now) {
        refits.gathering().addAndGet(Boolean.compare(now, busy));
        busy = now;
    }

    private ProcessorContext<String, Message> context() {
        return Objects.requireNonNull(context);
    }

    private KeyValueStore<String, byte[]> store() {
        return Objects.requireNonNull(store);
    }

    @Override
    public void close() {
        setBusy(false);
        held.values().forEach(keys -> keys.forEach(key -> refits.waiting().remove(Topic.OBSERVATIONS, key)));
    }
}
