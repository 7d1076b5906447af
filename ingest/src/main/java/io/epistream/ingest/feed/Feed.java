package io.epistream.ingest.feed;

/** Files that are published together and share a last day. One feed's failure does not touch another. */
public interface Feed {

    /** A short name for logs and metrics, without secrets. */
    String name();

    /** Reads the feed. A {@code UserError} says why it is unusable this time. */
    Pull pull();
}
