package io.epistream.service.stream;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.Workers;
import io.epistream.service.kafka.internal.LogEnds;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds out, when a source's stage asks, whether every observation committed by some time has reached its stage. */
final class RoutingProgress implements LongPredicate, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RoutingProgress.class);
    private static final Duration CHECK = Duration.ofMillis(100);

    private final Cluster cluster;
    private final TopicAdmin admin;
    private final Workers workers = new Workers();
    private final AtomicLong asked = new AtomicLong();
    private volatile long routedUpTo;

    RoutingProgress(Cluster cluster, TopicAdmin admin) {
        this.cluster = cluster;
        this.admin = admin;
        workers.start("routing-progress", this::run);
    }

    /** It never waits: a time that it cannot vouch for yet is checked in the background. */
    @Override
    public boolean test(long millis) {
        asked.accumulateAndGet(millis, Math::max);
        return routedUpTo >= millis;
    }

    private void run() {
        try {
            while (true) {
                if (asked.get() > routedUpTo) {
                    check();
                }
                Pause.of(CHECK);
            }
        } catch (InterruptException closed) {
            // The forecaster is stopping.
        }
    }

    private void check() {
        long started = System.currentTimeMillis();
        try {
            // Another program's open transaction must not hold the stage up. A dead forecaster's must, until it ends,
            // since the rest of a pull may lie behind it.
            await(ends(cluster.nameOf(Topic.OBSERVATIONS)).stable());
            await(ends(StreamSettings.inner(cluster, ForecasterTopology.BY_SOURCE))
                    .high());
            routedUpTo = started;
        } catch (InterruptException closed) {
            throw closed;
        } catch (KafkaException e) {
            LOG.warn("Cannot tell whether more observations are on their way; trying again: {}", e.getMessage());
        }
    }

    private LogEnds ends(String topic) {
        return LogEnds.of(admin, StreamSettings.partitions(admin, topic));
    }

    private void await(Map<TopicPartition, Long> ends) {
        Backlog backlog = new Backlog(cluster, admin, ends, StreamSettings.applicationId(cluster));
        while (backlog.remaining() > 0) {
            Pause.of(CHECK);
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
