package io.epistream.ingest.source.internal;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Pull;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A feed whose pulls pass through a function. It is applied once for each new pull, so its result can hold caches. */
public final class MappedFeed implements Feed {
    private final Feed feed;
    private final UnaryOperator<Pull> function;
    private @Nullable Pull read;
    private @Nullable Pull mapped;

    public MappedFeed(Feed feed, UnaryOperator<Pull> function) {
        this.feed = feed;
        this.function = function;
    }

    @Override
    public String name() {
        return feed.name();
    }

    @Override
    public Pull pull() {
        Pull next = feed.pull();
        if (mapped == null || !next.equals(read)) {
            mapped = function.apply(next);
            read = next;
        }
        return mapped;
    }
}
