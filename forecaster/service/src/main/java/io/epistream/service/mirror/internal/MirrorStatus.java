package io.epistream.service.mirror.internal;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How one mirror is doing in this process, for the log, the metrics and the health details. */
final class MirrorStatus {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorStatus.class);

    private final String label;
    private final Counter rows;
    private final Counter commits;
    private final AtomicInteger failuresInARow = new AtomicInteger();
    private volatile State state = State.STARTING;
    private volatile @Nullable String cause;
    private volatile long lag;

    enum State {
        STARTING,
        /** Another forecaster publishes it. */
        STANDBY,
        FILLING,
        RUNNING,
        STALLED
    }

    MirrorStatus(String label, MeterRegistry meters) {
        this.label = label;
        rows = Counter.builder("epistream.mirror.rows")
                .description("Rows and tombstones that this forecaster has published on a mirror")
                .tag("mirror", label)
                .register(meters);
        commits = Counter.builder("epistream.mirror.commits")
                .description("Transactions that this forecaster has committed for a mirror")
                .tag("mirror", label)
                .register(meters);
        Gauge.builder("epistream.mirror.stalled", this, status -> status.state == State.STALLED ? 1 : 0)
                .description("1 while this forecaster cannot publish a mirror; its log says why")
                .tag("mirror", label)
                .register(meters);
        Gauge.builder("epistream.mirror.lag", this, status -> (double) status.lag)
                .description("Results that a mirror has yet to read, in offsets")
                .tag("mirror", label)
                .register(meters);
    }

    void committed(long rowCount) {
        rows.increment((double) rowCount);
        commits.increment();
    }

    /** A stalled mirror has recovered only when it has caught up: it may still be on its way to the same record. */
    void leading(boolean filling, long unread) {
        lag = unread;
        if (state != State.STALLED || (!filling && unread == 0)) {
            enter(filling ? State.FILLING : State.RUNNING);
        }
    }

    void standingBy() {
        lag = 0;
        enter(State.STANDBY);
    }

    private void enter(State next) {
        if (state == State.STALLED) {
            LOG.info("The mirror {} is no longer stalled", label);
        }
        state = next;
        cause = null;
        failuresInARow.set(0);
    }

    /** Logs each cause once, however often it is met. */
    void failed(String why) {
        if (!Objects.equals(cause, why)) {
            LOG.warn("The mirror {} is stalled, and will try again: {}", label, why);
        }
        cause = why;
        state = State.STALLED;
        failuresInARow.incrementAndGet();
    }

    State state() {
        return state;
    }

    @Nullable
    String cause() {
        return cause;
    }

    int failuresInARow() {
        return failuresInARow.get();
    }
}
