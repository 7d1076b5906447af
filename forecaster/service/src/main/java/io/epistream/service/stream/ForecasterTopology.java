package io.epistream.service.stream;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.TopicNameExtractor;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** observations → route → by source → nowcast and pool → by region → refit → the output topics. */
final class ForecasterTopology {
    /** The state stores and the two inner topics. Topics are named after these, so the names must not change. */
    static final String REGIONS = "regions";

    static final String SOURCES = "sources";
    static final String BY_SOURCE = "by-source";
    static final String BY_REGION = "by-region";

    /** Small segments, so that compaction soon shortens what has to be read back after a crash. */
    private static final Map<String, String> CHANGELOG =
            Map.of("segment.bytes", Integer.toString(16 << 20), "segment.ms", "86400000");

    private ForecasterTopology() {}

    static Topology build(Cluster cluster, RefitContext refits) {
        String observations = cluster.nameOf(Topic.OBSERVATIONS);
        StreamsBuilder builder =
                new StreamsBuilder().addStateStore(store(REGIONS)).addStateStore(store(SOURCES));
        TopicNameExtractor<String, Message> itsTopic =
                (key, message, context) -> cluster.nameOf(Objects.requireNonNull(message.topic()));
        Produced<String, Message> produced = Produced.with(Serdes.String(), Message.SERDE);

        // Records are taken as bytes: the processor decides what is a dead letter, in the same transaction. Routing and
        // refitting share the regions' store, and so one task for each partition, as in earlier releases.
        KStream<String, Message> routed = builder.stream(
                        observations,
                        Consumed.with(Serdes.String(), Serdes.ByteArray())
                                .withTimestampExtractor(new WallclockTimestampExtractor())
                                .withOffsetResetPolicy(AutoOffsetReset.earliest()))
                .process(() -> new RouteProcessor(observations, refits), Named.as("route"), REGIONS);
        routed.filter((key, message) -> message.topic() != null).to(itsTopic, produced);
        routed.filter((key, message) -> message.topic() == null)
                .repartition(through(BY_SOURCE, refits))
                .process(() -> new SourceProcessor(refits), Named.as("source"), SOURCES)
                .repartition(through(BY_REGION, refits))
                .process(() -> new RefitProcessor(observations, refits), Named.as("refit"), REGIONS)
                .to(itsTopic, produced);
        return builder.build();
    }

    private static StoreBuilder<KeyValueStore<String, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG);
    }

    private static Repartitioned<String, Message> through(String name, RefitContext refits) {
        return Repartitioned.with(Serdes.String(), Message.SERDE)
                .withName(name)
                .withNumberOfPartitions(refits.partitions());
    }
}
