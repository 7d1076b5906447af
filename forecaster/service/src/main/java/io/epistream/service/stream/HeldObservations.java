package io.epistream.service.stream;

import io.epistream.schemas.Topic;
import io.epistream.service.kafka.internal.WaitingRecords;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One task's observations that wait for a later release, kept as they came under held/region/offset in the regions'
 * store. Pausing the partition instead would hold up every other region in it.
 */
final class HeldObservations {
    private static final String PREFIX = "held/";

    private final KeyValueStore<String, byte[]> store;
    private final WaitingRecords waiting;
    private final Map<String, SortedSet<Long>> offsetsByRegion = new TreeMap<>();

    HeldObservations(KeyValueStore<String, byte[]> store, WaitingRecords waiting) {
        this.store = store;
        this.waiting = waiting;
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(PREFIX, new StringSerializer())) {
            entries.forEachRemaining(entry -> {
                int slash = entry.key.lastIndexOf('/');
                index(entry.key.substring(PREFIX.length(), slash), Long.parseLong(entry.key.substring(slash + 1)));
            });
        }
    }

    List<String> regions() {
        return List.copyOf(offsetsByRegion.keySet());
    }

    int count(String region) {
        SortedSet<Long> offsets = offsetsByRegion.get(region);
        return offsets == null ? 0 : offsets.size();
    }

    void add(String region, long offset, byte[] value) {
        store.put(key(region, offset), value);
        index(region, offset);
    }

    private void index(String region, long offset) {
        offsetsByRegion.computeIfAbsent(region, first -> new TreeSet<>()).add(offset);
        waiting.add(Topic.OBSERVATIONS, key(region, offset));
    }

    /** The offset of the region's oldest held record. */
    long oldest(String region) {
        return offsets(region).first();
    }

    byte[] value(String region, long offset) {
        return store.get(key(region, offset));
    }

    void removeOldest(String region) {
        long offset = oldest(region);
        store.delete(key(region, offset));
        offsets(region).remove(offset);
        waiting.remove(Topic.OBSERVATIONS, key(region, offset));
    }

    private SortedSet<Long> offsets(String region) {
        return Objects.requireNonNull(offsetsByRegion.get(region));
    }

    private static String key(String region, long offset) {
        return PREFIX + region + "/" + offset;
    }

    /** Stops counting them here. They stay in the store, for whichever forecaster gets the task. */
    void close() {
        offsetsByRegion.forEach((region, offsets) ->
                offsets.forEach(offset -> waiting.remove(Topic.OBSERVATIONS, key(region, offset))));
    }
}
