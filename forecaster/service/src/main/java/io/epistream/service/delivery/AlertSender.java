package io.epistream.service.delivery;

import io.epistream.schemas.avro.Alert;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the messages to one receiver, and decides what a failure means. */
final class AlertSender {
    private static final Logger LOG = LoggerFactory.getLogger(AlertSender.class);
    private static final Duration MAX_BACKOFF = Duration.ofMinutes(5);

    private final Receiver receiver;

    private final Counter delivered;
    private final Counter failures;
    private final Counter dropped;
    private volatile int failuresInARow;

    AlertSender(Receiver receiver, MeterRegistry meters) {
        this.receiver = receiver;
        delivered = counter("alerts", "Alerts that the receiver took", meters);
        failures = counter("failures", "Messages that the receiver did not take", meters);
        dropped = counter("dropped", "Alerts that the receiver rejected for good, or that were damaged", meters);
    }

    private Counter counter(String name, String description, MeterRegistry meters) {
        return Counter.builder("epistream.delivery." + name)
                .description(description)
                .tag("receiver", receiver.name())
                .register(meters);
    }

    /** Sends the alerts. Empty when they are done with; otherwise how long to wait before they are sent again. */
    Optional<Duration> deliver(List<Alert> alerts) {
        Optional<Receiver.Refusal> refusal = send(alerts);
        if (refusal.isEmpty()) {
            delivered.increment(alerts.size());
        } else if (refusal.get().forGood()) {
            failures.increment();
            dropped.increment(alerts.size());
            LOG.error(
                    "{} rejected {}: it {}; not sent again",
                    receiver.name(),
                    alerts.stream().map(Alert::getId).toList(),
                    refusal.get().cause());
        } else {
            return Optional.of(failed(refusal.get().cause(), refusal.get().retryAfter()));
        }
        failuresInARow = 0;
        return Optional.empty();
    }

    /** Any exception is this receiver's failure alone. If it ended the service, the same alert would end it after each restart. */
    private Optional<Receiver.Refusal> send(List<Alert> alerts) {
        try {
            return receiver.send(alerts);
        } catch (InterruptException stopping) {
            throw stopping;
        } catch (IOException | RuntimeException e) {
            return Optional.of(new Receiver.Refusal(FailureCause.of(receiver, e), false, Duration.ZERO));
        }
    }

    /** Notes a record of the topic that is no alert in any release. */
    void skip(String place) {
        dropped.increment();
        LOG.error("{}: the record at {} is not an alert, and is skipped", receiver.name(), place);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // only the delivery's own thread writes it
    private Duration failed(String how, Duration asked) {
        failures.increment();

        Duration backoff =
                Collections.min(List.of(Duration.ofSeconds(1L << Math.min(failuresInARow++, 10)), MAX_BACKOFF));
        Duration wait = Collections.max(List.of(backoff, asked));
        LOG.warn("{} {}; its alerts are kept, trying again in {} s", receiver.name(), how, wait.toSeconds());
        return wait;
    }

    /** Whether the last few requests all failed. */
    boolean isFailing() {
        return failuresInARow >= 3;
    }
}
