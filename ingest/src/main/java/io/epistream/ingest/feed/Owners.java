package io.epistream.ingest.feed;

import io.epistream.schemas.UserError;
import java.util.HashMap;
import java.util.Map;

/** Keeps two feeds from giving the same region, where each pull would revise the other's. */
public final class Owners {
    private final Map<String, Feed> byRegion = new HashMap<>();

    /** Returns the pull if its regions are this feed's own. */
    @SuppressWarnings("ReferenceEquality") // two feeds can have the same name
    public synchronized Pull claim(Feed feed, Pull pull) {
        for (Region region : pull.regions()) {
            Feed owner = byRegion.getOrDefault(region.id(), feed);
            if (owner != feed) {
                throw new UserError(feed.name() + ": the region " + region.name() + " is also in " + owner.name()
                        + "; put a region's rows in one file");
            }
        }
        pull.regions().forEach(region -> byRegion.put(region.id(), feed));
        return pull;
    }
}
