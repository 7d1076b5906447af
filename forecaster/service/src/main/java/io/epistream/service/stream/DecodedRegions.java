package io.epistream.service.stream;

import io.epistream.model.track.Update;
import java.util.HashMap;
import java.util.Map;

/**
 * One task's regions as they are kept between days. Once they outgrow their share of the heap, none is kept any more.
 * Each is used once a day, so keeping some would save little, and the stage of so large a source needs the memory.
 */
final class DecodedRegions {
    private final Map<String, Kept> byId = new HashMap<>();
    private final long maxBytes;
    private long bytes;

    private record Kept(DecodedRegion region, int bytes) {}

    DecodedRegions(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** An empty one if it is not kept. */
    DecodedRegion get(String id) {
        Kept kept = byId.get(id);
        return kept == null ? new DecodedRegion() : kept.region;
    }

    /** Keeps a region with an update that has just been stored. */
    void put(String id, DecodedRegion region, Update update) {
        if (bytes > maxBytes) {
            return;
        }
        Kept before = byId.remove(id);
        bytes -= before == null ? 0 : before.bytes;
        if (!update.withdrawn()) {
            region.keep(update.pages(), update.head().lastDate());
            byId.put(id, new Kept(region, region.bytes()));
            bytes += region.bytes();
        }
        if (bytes > maxBytes) {
            byId.clear();
        }
    }

    void clear() {
        byId.clear();
        bytes = 0;
    }
}
