package io.epistream.service.results.internal;

import io.epistream.schemas.TopicAdmin;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;

/** How long a reader of a compacted topic may stay away. Kafka removes a tombstone after a while, and with it all trace of the deletion. */
public final class Tombstones {
    /** Kafka's default. A longer setting is not relied on, since it may have been raised after a tombstone had gone. */
    private static final long MAX_RETENTION_MILLIS = Duration.ofDays(1).toMillis();

    private Tombstones() {}

    /** Half of the topic's delete.retention.ms, which leaves room for clocks that differ and for the time to catch up. */
    public static Duration safeAbsence(TopicAdmin admin, String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        long retention = MAX_RETENTION_MILLIS;
        try {
            ConfigEntry set = Objects.requireNonNull(TopicAdmin.await(admin.client()
                                    .describeConfigs(List.of(resource))
                                    .all())
                            .get(resource))
                    .get(TopicConfig.DELETE_RETENTION_MS_CONFIG);
            if (set != null && set.value() != null) {
                retention = Math.min(retention, Long.parseLong(set.value()));
            }
        } catch (AuthorizationException hidden) {
            // The check of the topics at the start has warned of it.
        }
        return Duration.ofMillis(retention / 2);
    }
}
