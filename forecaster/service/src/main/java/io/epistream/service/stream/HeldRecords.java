package io.epistream.service.stream;

import io.epistream.schemas.Topic;
import io.epistream.service.kafka.internal.WaitingRecords;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One processor's records that wait for a later release, kept as they came under prefix/region/offset in the regions'
 * store. Pausing the partition instead would hold up every other region in it.
 */
final class HeldRecords {
    private final String prefix;
    private final KeyValueStore<String, byte[]> store;
    private final WaitingRecords waiting;
    private final Use use;
    private final Map<String, SortedSet<Long>> offsetsByRegion = new TreeMap<>();

    /** What the processor does with a record. */
    interface Use {
        /** False, with nothing written, if it needs a later release. */
        boolean attempt(String region, long offset, byte[] value);
    }

    HeldRecords(String prefix, KeyValueStore<String, byte[]> store, WaitingRecords waiting, Use use) {
        this.prefix = prefix;
        this.store = store;
        this.waiting = waiting;
        this.use = use;
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> {
                int slash = entry.key.lastIndexOf('/');
                index(entry.key.substring(prefix.length(), slash), Long.parseLong(entry.key.substring(slash + 1)));
            });
        }
    }

    /** Uses a record or holds it. A region's records are used in order, so those after a held one are held too. */
    void offer(String region, long offset, byte[] value) {
        if (offsetsByRegion.containsKey(region) || !use.attempt(region, offset, value)) {
            store.put(key(region, offset), value);
            index(region, offset);
        }
    }

    private void index(String region, long offset) {
        offsetsByRegion.computeIfAbsent(region, first -> new TreeSet<>()).add(offset);
        waiting.add(Topic.OBSERVATIONS, key(region, offset));
    }

    /** For each region, a job that uses what an earlier release held, one record a call. */
    Stream<BooleanSupplier> releases() {
        return List.copyOf(offsetsByRegion.keySet()).stream().map(region -> () -> releaseOldest(region));
    }

    private boolean releaseOldest(String region) {
        SortedSet<Long> offsets = Objects.requireNonNull(offsetsByRegion.get(region));
        long offset = offsets.first();
        if (!use.attempt(region, offset, store.get(key(region, offset)))) {
            return false;
        }
        store.delete(key(region, offset));
        waiting.remove(Topic.OBSERVATIONS, key(region, offset));
        offsets.remove(offset);
        if (offsets.isEmpty()) {
            offsetsByRegion.remove(region);
        }
        return !offsets.isEmpty();
    }

    private String key(String region, long offset) {
        return prefix + region + "/" + offset;
    }

    /** Stops counting them here. They stay in the store, for whichever forecaster gets the task. */
    void close() {
        offsetsByRegion.forEach((region, offsets) ->
                offsets.forEach(offset -> waiting.remove(Topic.OBSERVATIONS, key(region, offset))));
    }
}
