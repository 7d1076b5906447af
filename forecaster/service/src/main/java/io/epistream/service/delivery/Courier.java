package io.epistream.service.delivery;

import io.epistream.schemas.RetryAfter;
import io.epistream.schemas.avro.Alert;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the requests to one receiver, and decides what a failure means. */
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final Duration MAX_BACKOFF = Duration.ofMinutes(5);
    /** These say that this very message will never be taken. Any other refusal may pass, so the alert is kept. */
    private static final Set<Integer> REJECTED = Set.of(400, 413, 422);

    private final Receiver receiver;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final Counter delivered;
    private final Counter failures;
    private final Counter dropped;
    private volatile int failuresInARow;

    Courier(Receiver receiver, MeterRegistry meters) {
        this.receiver = receiver;
        delivered = counter("alerts", "Alerts that the receiver took", meters);
        failures = counter("failures", "Requests that failed", meters);
        dropped = counter("dropped", "Alerts that the receiver rejected for good", meters);
    }

    private Counter counter(String name, String description, MeterRegistry meters) {
        return Counter.builder("epistream.delivery." + name)
                .description(description)
                .tag("receiver", receiver.name())
                .register(meters);
    }

    /** Sends the alerts. Empty when they are done with; otherwise how long to wait before they are sent again. */
    Optional<Duration> deliver(List<Alert> alerts) {
        try {
            HttpResponse<InputStream> response =
                    client.send(receiver.request(alerts), HttpResponse.BodyHandlers.ofInputStream());
            // The body is not read: the request's time limit does not cover it.
            response.body().close();
            int status = response.statusCode();
            if (status / 100 == 2) {
                delivered.increment(alerts.size());
            } else if (REJECTED.contains(status)) {
                failures.increment();
                dropped.increment(alerts.size());
                LOG.error(
                        "{} rejected {} with status {}; not sent again",
                        receiver.name(),
                        alerts.stream().map(Alert::getId).toList(),
                        status);
            } else {
                return Optional.of(failed(
                        "answered " + status, RetryAfter.of(response.headers()).orElse(Duration.ZERO)));
            }
            failuresInARow = 0;
            return Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            // The exception's message may hold the URL.
            return Optional.of(failed("did not answer (" + e.getClass().getSimpleName() + ")", Duration.ZERO));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // only the delivery's own thread writes it
    private Duration failed(String how, Duration asked) {
        failures.increment();
        Duration backoff =
                Collections.min(List.of(Duration.ofSeconds(1L << Math.min(failuresInARow++, 10)), MAX_BACKOFF));
        Duration wait = Collections.max(List.of(backoff, asked));
        LOG.warn("{} {}; trying again in {} s", receiver.name(), how, wait.toSeconds());
        return wait;
    }

    /** Whether the last few requests all failed. */
    boolean isFailing() {
        return failuresInARow >= 3;
    }
}
