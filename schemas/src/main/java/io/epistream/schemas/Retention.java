package io.epistream.schemas;

import java.time.Duration;
import java.util.Map;

/** How long a topic keeps its records. */
public enum Retention {
    FOR_EVER,
    LATEST_PER_KEY,
    THIRTY_DAYS;

    /** The topic settings that give it, whatever the broker's defaults are. */
    public Map<String, String> topicConfig() {
        return switch (this) {
            case FOR_EVER -> Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");
            // Compaction never touches the open segment, so segments are closed daily, and sooner in a replay.
            case LATEST_PER_KEY ->
                Map.of(
                        "cleanup.policy",
                        "compact",
                        "segment.ms",
                        millis(1),
                        "segment.bytes",
                        Integer.toString(16 << 20));
            case THIRTY_DAYS -> Map.of("cleanup.policy", "delete", "retention.ms", millis(30));
        };
    }

    private static String millis(int days) {
        return Long.toString(Duration.ofDays(days).toMillis());
    }
}
