package io.epistream.service.results;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.kafka.internal.LogEnds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** A global store over one output topic: every forecaster has all of it, and only what was committed. */
final class ResultStore<T extends SpecificRecord> {
    private final Topic<T> topic;
    private final Function<String, KeyValueBytesStoreSupplier> kind;
    private final BiFunction<String, byte[], String> keyOf;
    private final Consumer<Record<String, byte[]>> onStored;
    private @Nullable KeyValueStore<String, byte[]> store;

    /**
     * A store that keeps values as they came, and decodes them when asked.
     *
     * @param kind makes a store of a given name, on disk or in memory
     * @param keyOf the key to store a record under, from its own key and its value
     * @param onStored hears of each record, under the key that it was stored by
     */
    ResultStore(
            Topic<T> topic,
            Function<String, KeyValueBytesStoreSupplier> kind,
            BiFunction<String, byte[], String> keyOf,
            Consumer<Record<String, byte[]>> onStored) {
        this.topic = topic;
        this.kind = kind;
        this.keyOf = keyOf;
        this.onStored = onStored;
    }

    String name() {
        return "all-" + topic.shortName();
    }

    void addTo(Topology topology, Cluster cluster) {
        topology.addGlobalStore(
                Stores.keyValueStoreBuilder(kind.apply(name()), Serdes.String(), Serdes.ByteArray())
                        .withLoggingDisabled(),
                name() + "-source",
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                cluster.nameOf(topic),
                name() + "-keeper",
                Keeper::new);
    }

    Optional<T> decode(byte @Nullable [] bytes) {
        return topic.serde().decodeIfOurs(bytes);
    }

    List<T> withPrefix(ReadOnlyKeyValueStore<String, byte[]> store, String prefix) {
        List<T> values = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries =
                prefix.isEmpty() ? store.all() : store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> decode(entry.value).ifPresent(values::add));
        }
        return values;
    }

    /** Removes each key that the topic no longer holds. It is for stores that keep records under their own keys. */
    void dropDeleted(Cluster cluster, TopicAdmin admin) {
        Set<String> deleted = new HashSet<>();
        try (KeyValueIterator<String, byte[]> entries =
                Objects.requireNonNull(store).all()) {
            entries.forEachRemaining(entry -> deleted.add(entry.key));
        }
        Map<TopicPartition, Long> ends =
                LogEnds.of(admin, admin.partitions(topic)).stable();
        try (CommittedReader reader = new CommittedReader(cluster, ends.keySet())) {
            reader.readTo(ends, record -> deleted.remove(record.key()));
        }
        deleted.forEach(key -> keep(new Record<>(key, null, 0)));
    }

    private void keep(Record<String, byte[]> record) {
        String key = record.value() == null ? record.key() : keyOf.apply(record.key(), record.value());
        Objects.requireNonNull(store).put(key, record.value());
        onStored.accept(record.withKey(key));
    }

    private final class Keeper implements Processor<String, byte[], Void, Void> {
        @Override
        public void init(ProcessorContext<Void, Void> context) {
            store = context.getStateStore(name());
        }

        @Override
        public void process(Record<String, byte[]> record) {
            if (record.key() != null) {
                keep(record);
            }
        }
    }
}
