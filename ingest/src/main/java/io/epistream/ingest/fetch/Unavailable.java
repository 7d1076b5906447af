package io.epistream.ingest.fetch;

import io.epistream.schemas.UserError;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A server could not deliver a file this time. */
public final class Unavailable extends UserError {
    private static final long serialVersionUID = 1L;

    private final boolean throttled;
    private final @Nullable Duration retryAfter;

    Unavailable(String message, boolean throttled, @Nullable Duration retryAfter) {
        super(message);
        this.throttled = throttled;
        this.retryAfter = retryAfter;
    }

    /** Whether the server said that it gets too many requests. */
    public boolean throttled() {
        return throttled;
    }

    /** How long the server asked to be left alone. */
    public @Nullable Duration retryAfter() {
        return retryAfter;
    }
}
