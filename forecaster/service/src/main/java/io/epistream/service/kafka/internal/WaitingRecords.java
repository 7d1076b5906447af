package io.epistream.service.kafka.internal;

import io.epistream.schemas.Topic;
import io.epistream.schemas.internal.avro.LaterSchemas;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The records that one reader keeps for a later release, as a gauge and in the log. */
public final class WaitingRecords {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingRecords.class);

    private final LaterSchemas later;
    private final Set<Waiting> records = ConcurrentHashMap.newKeySet();
    private final Set<String> announced = ConcurrentHashMap.newKeySet();

    private record Waiting(String topic, String id) {}

    /** Counts under the label {@code reader}. */
    public WaitingRecords(String reader, LaterSchemas later, MeterRegistry meters) {
        this.later = later;
        Gauge.builder("epistream.records.awaiting.upgrade", records::size)
                .description("Records that wait because their schema is from a later release")
                .tag("reader", reader)
                .register(meters);
    }

    /** Whether this value has to wait. It is counted until the id is removed, or checked with a value that need not. */
    public boolean check(Topic<?> topic, String id, byte @Nullable [] value) {
        Optional<String> fingerprint = later.fingerprint(value);
        if (fingerprint.isPresent()) {
            announce(topic, fingerprint.get());
            add(topic, id);
        } else {
            remove(topic, id);
        }
        return fingerprint.isPresent();
    }

    /** Logs an unknown schema, the first time that it is met. */
    public void announce(Topic<?> topic, String fingerprint) {
        if (announced.add(fingerprint)) {
            LOG.error(
                    "{} has a record in the unknown schema {}, which waits for a later release: upgrade this"
                            + " forecaster. If another program wrote it, restart with --skip-schema {}",
                    topic.shortName(),
                    fingerprint,
                    fingerprint);
        }
    }

    public void add(Topic<?> topic, String id) {
        records.add(new Waiting(topic.shortName(), id));
    }

    public void remove(Topic<?> topic, String id) {
        records.remove(new Waiting(topic.shortName(), id));
    }

    public Map<String, Long> countsByTopic() {
        return records.stream().collect(Collectors.groupingBy(Waiting::topic, Collectors.counting()));
    }
}
