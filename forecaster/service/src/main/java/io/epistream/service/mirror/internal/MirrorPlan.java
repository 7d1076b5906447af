package io.epistream.service.mirror.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.export.internal.FlatTable;
import io.epistream.service.results.internal.Tombstones;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * What one mirror reads and writes.
 *
 * @param sources the result topics, by their full names
 * @param topicId of the mirror's own topic
 * @param layout changes with anything that calls for a new fill: a rebuild, a new column, or other regions
 * @param safeAbsence a longer one calls for a new fill too, as a result's tombstone may have gone
 */
record MirrorPlan(
        MirrorNames names,
        Map<String, Topic<?>> sources,
        RegionPatterns regions,
        RowEncoder keys,
        RowEncoder values,
        String topicId,
        String layout,
        Duration safeAbsence) {

    /** Creates the topics and registers the schemas. */
    static MirrorPlan prepare(MirrorNames names, MirrorSettings settings, Cluster cluster, TopicAdmin admin) {
        FlatTable<?, ?> table = names.table().table();
        String topicId = MirrorTopics.prepare(cluster, admin.client(), names);
        List<String> layout = new ArrayList<>(List.of(topicId));
        table.fields().forEach(field -> layout.add(field.name() + ":" + field.type()));
        layout.addAll(settings.regions());
        Map<String, Topic<?>> sources = new HashMap<>();
        for (Topic<?> topic : RowSource.of(table).topics()) {
            sources.put(cluster.nameOf(topic), topic);
            layout.add(admin.describe(topic).topicId().toString());
        }
        SchemaRegistry registry =
                names.format() == MirrorFormat.AVRO ? Objects.requireNonNull(settings.registry()) : null;
        return new MirrorPlan(
                names,
                sources,
                new RegionPatterns(settings.regions()),
                registry == null
                        ? RowEncoder.json(table.primaryKey())
                        : ConfluentAvroEncoder.ofKeys(table, names.topic(), registry),
                registry == null
                        ? RowEncoder.json(table.fields())
                        : ConfluentAvroEncoder.ofValues(table, names.topic(), registry),
                topicId,
                UUID.nameUUIDFromBytes(String.join("\n", layout).getBytes(UTF_8))
                        .toString(),
                Collections.min(sources.keySet().stream()
                        .map(topic -> Tombstones.safeAbsence(admin, topic))
                        .toList()));
    }

    String encoding() {
        return keys.version() + "/" + values.version();
    }

    /** A result's key is its region's id, alone or before a slash. */
    boolean covers(@Nullable String sourceKey) {
        return sourceKey != null && regions.test(sourceKey.split("/", 2)[0]);
    }

    Topic<?> source(String topicName) {
        return Objects.requireNonNull(sources.get(topicName));
    }

    Map<TopicPartition, Long> endOffsets(TopicAdmin admin) {
        Map<TopicPartition, Long> ends = new HashMap<>();
        sources.values().forEach(topic -> ends.putAll(admin.endOffsets(topic)));
        return ends;
    }
}
