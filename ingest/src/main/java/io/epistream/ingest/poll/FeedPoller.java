package io.epistream.ingest.poll;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Owners;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.fetch.Unavailable;
import io.epistream.ingest.publish.Publisher;
import io.epistream.schemas.Pause;
import io.epistream.schemas.UserError;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Pulls one feed and publishes its news, and knows how that has been going. */
final class FeedPoller {
    private static final Logger LOG = LoggerFactory.getLogger(FeedPoller.class);
    private static final Duration FIRST_BACKOFF = Duration.ofSeconds(30);
    /** GitHub, which serves the live feeds, throttles for about this long. */
    private static final Duration THROTTLED_BACKOFF = Duration.ofMinutes(30);

    private static final Pattern ANSWER =
            Pattern.compile(": (the \\w+ answered \\d+|cannot connect to the \\w+|there is no such file)");

    final Feed feed;
    private final AtomicLong failures = new AtomicLong();
    private final AtomicLong recordsSent = new AtomicLong();
    volatile @Nullable Instant lastSuccess;
    volatile @Nullable String lastError;
    volatile List<String> regions = List.of();

    private final PollSettings settings;
    private final Publisher publisher;
    private final Owners owners;
    private int failuresInARow;

    FeedPoller(Feed feed, PollSettings settings, Publisher publisher, Owners owners) {
        this.feed = feed;
        this.settings = settings;
        this.publisher = publisher;
        this.owners = owners;
    }

    void register(MeterRegistry meters, String label) {
        Tags tags = Tags.of("feed", label);
        Gauge.builder(
                        "epistream.feed.last.success.timestamp.seconds",
                        () -> Objects.requireNonNullElse(lastSuccess, Instant.EPOCH)
                                .getEpochSecond())
                .description("When the feed was last read and its news committed; 0 if not yet")
                .tags(tags)
                .register(meters);
        FunctionCounter.builder("epistream.feed.failures", failures, Number::doubleValue)
                .description("Pulls that failed")
                .tags(tags)
                .register(meters);
        FunctionCounter.builder("epistream.feed.records", recordsSent, Number::doubleValue)
                .description("Records sent to the observations topic")
                .tags(tags)
                .register(meters);
    }

    /** Pulls and publishes once. Returns how long to wait before the next time. */
    Duration poll() {
        try {
            publish(owners.claim(feed, feed.pull()));
            lastSuccess = Instant.now();
            lastError = null;
            failuresInARow = 0;
            return settings.interval();
        } catch (InterruptException stopping) {
            throw stopping;
        } catch (UserError | KafkaException e) {
            LOG.error(
                    "{}",
                    e instanceof UserError
                            ? e.getMessage()
                            : feed.name() + ": cannot publish to Kafka: " + e.getMessage());
            return failed(e);
        } catch (RuntimeException e) {
            LOG.error("{}: the pull failed", feed.name(), e);
            return failed(e);
        }
    }

    private Duration failed(RuntimeException failure) {
        // Anyone may read it, and a message names the feed's path and may quote its cells.
        Matcher answer = ANSWER.matcher(String.valueOf(failure.getMessage()));
        lastError = "the last pull failed" + (answer.find() ? ": " + answer.group(1) : "; the log says why");
        failures.incrementAndGet();
        return backoff(failure, ++failuresInARow, settings.interval());
    }

    /** Sooner than the next poll at first, since most failures pass; later than it if the server asks for that. */
    static Duration backoff(RuntimeException failure, int failuresInARow, Duration interval) {
        Duration wait =
                Collections.min(List.of(interval, FIRST_BACKOFF.multipliedBy(1L << Math.min(failuresInARow - 1, 12))));
        if (failure instanceof Unavailable unavailable) {
            Duration asked = unavailable.retryAfter();
            if (asked == null && unavailable.throttled()) {
                asked = Collections.min(List.of(THROTTLED_BACKOFF, interval.multipliedBy(6)));
            }
            return asked == null ? wait : Collections.max(List.of(wait, asked));
        }
        return wait;
    }

    private void publish(Pull pull) {
        regions = pull.regions().stream().map(Region::id).toList();
        LocalDate last = pull.lastRelease(settings.until()).orElse(null);
        if (last == null) {
            LOG.warn("{}: no data on or before {}", feed.name(), settings.until());
            return;
        }
        LocalDate reached = publisher.ask(ledger -> ledger.reached(pull)).orElse(LocalDate.MIN);
        if (last.isBefore(reached)) {
            LOG.warn(
                    "{}: ends on {}, before the {} already stored; nothing stored is revised from it. If that date is wrong, take it back with epistream withdraw",
                    feed.name(),
                    last,
                    reached);
        }
        long sent = 0;
        LocalDate replayFrom = settings.replayFrom();
        if (replayFrom != null) {
            LocalDate day = Collections.max(List.of(replayFrom.minusDays(1), reached.plusDays(1)));
            for (; day.isBefore(last); day = day.plusDays(1)) {
                sent += send(pull, day);
                if (day.getDayOfMonth() == 1) {
                    LOG.info("{}: replayed to {}, of {}", feed.name(), day, last);
                }
                Pause.of(settings.replayPace());
            }
        }
        sent += send(pull, last);
        if (sent > 0 || lastSuccess == null) {
            LOG.info("{}: data to {}; sent {} records", feed.name(), last, sent);
        }
        publisher.checkReadable(settings.regions().and(Set.copyOf(regions)::contains));
    }

    private int send(Pull pull, LocalDate asOf) {
        int sent = publisher.publish(ledger -> ledger.wholePull(pull, asOf, settings.regions()));
        recordsSent.addAndGet(sent);
        return sent;
    }
}
