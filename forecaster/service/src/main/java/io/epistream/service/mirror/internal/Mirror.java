package io.epistream.service.mirror.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** One table in one format, on a thread of its own. After any failure it starts again from what is committed. */
final class Mirror implements Runnable {
    static final Duration CLOSE_WAIT = Duration.ofSeconds(1);

    private static final Duration CHECK = Duration.ofMillis(100);
    private static final long MAX_RETRY_SECONDS = 30;
    /** An election that has not made this forecaster the leader by then has chosen another. */
    private static final Duration ELECTION = Duration.ofSeconds(5);

    /** A single round stops waiting for a mirror after this many failures in a row, or this long without a commit. */
    private static final int MAX_FAILURES = 3;

    private static final Duration MAX_SILENCE = Duration.ofMinutes(2);

    private final MirrorNames names;
    private final MirrorSettings settings;
    private final Cluster cluster;
    private final TopicAdmin admin;
    private final String instanceId;
    private final MirrorStatus status;
    private volatile @Nullable MirrorPlan prepared;
    private volatile boolean leading;

    Mirror(
            MirrorNames names,
            MirrorSettings settings,
            Cluster cluster,
            TopicAdmin admin,
            String instanceId,
            MeterRegistry meters) {
        this.names = names;
        this.settings = settings;
        this.cluster = cluster;
        this.admin = admin;
        this.instanceId = instanceId;
        status = new MirrorStatus(names.label(), meters);
    }

    MirrorNames names() {
        return names;
    }

    MirrorStatus status() {
        return status;
    }

    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                attempt();
                int failures = Math.min(status.failuresInARow(), 6);
                Pause.of(Duration.ofMillis(Math.min(500L << failures, MAX_RETRY_SECONDS * 1000)));
            }
        } catch (InterruptException stopping) {
            // What was not committed is mirrored after the next start.
        }
    }

    /** A forecaster that fails gives up the lead, since another may reach the registry or know a later schema. */
    private void attempt() {
        try {
            MirrorPlan plan = MirrorPlan.prepare(names, settings, cluster, admin);
            prepared = plan;
            try (LeaderElection election = new LeaderElection(cluster, names, instanceId)) {
                Instant decided = Instant.now().plus(ELECTION);
                while (!election.isLeader(CHECK)) {
                    if (Instant.now().isAfter(decided)) {
                        status.standingBy();
                    }
                }
                lead(plan, election);
            }
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                status.failed(causeOf(e));
            }
        }
    }

    private static String causeOf(RuntimeException failure) {
        if (failure instanceof UserError) {
            return String.valueOf(failure.getMessage());
        }
        boolean denied = ExceptionUtils.indexOfType(failure, AuthorizationException.class) >= 0;
        return ExceptionUtils.getRootCauseMessage(failure) + (denied ? " (docs/kafka.md lists the ACLs)" : "");
    }

    private void lead(MirrorPlan plan, LeaderElection election) {
        leading = true;
        try (MirrorWriter writer = new MirrorWriter(cluster, plan, status);
                MirrorTask task = new MirrorTask(cluster, plan, writer, status)) {
            writer.takeOver(cluster, admin);
            task.start(plan.endOffsets(admin));
            do {
                task.copyNext();
            } while (election.isLeader(Duration.ZERO));
        } finally {
            leading = false;
        }
    }

    /** Waits until the results written so far are mirrored, by any forecaster. If it gives up, it says why. */
    Optional<String> awaitCaughtUp() {
        Map<TopicPartition, Long> ends = null;
        Map<TopicPartition, OffsetAndMetadata> seen = Map.of();
        Instant deadline = Instant.now().plus(MAX_SILENCE);
        while (Instant.now().isBefore(deadline)) {
            MirrorPlan plan = prepared;
            Map<TopicPartition, OffsetAndMetadata> offsets = plan == null ? seen : committed();
            if (plan != null) {
                ends = ends == null ? plan.endOffsets(admin) : ends;
                if (hasReached(ends, offsets, plan)) {
                    return Optional.empty();
                }
            }
            if (!offsets.equals(seen)) {
                seen = offsets;
                deadline = Instant.now().plus(MAX_SILENCE);
            } else if (status.failuresInARow() >= MAX_FAILURES && !leading) {
                break;
            }
            Pause.of(CHECK);
        }
        String cause = status.cause();
        return Optional.of(cause != null ? cause : "it made no progress for " + MAX_SILENCE.toMinutes() + " minutes");
    }

    /** Empty if Kafka refuses: that stalls the mirror too, which reports it. */
    private Map<TopicPartition, OffsetAndMetadata> committed() {
        try {
            return TopicAdmin.await(
                    admin.client().listConsumerGroupOffsets(names.group()).partitionsToOffsetAndMetadata());
        } catch (AuthorizationException refused) {
            return Map.of();
        }
    }

    private static boolean hasReached(
            Map<TopicPartition, Long> ends, Map<TopicPartition, OffsetAndMetadata> offsets, MirrorPlan plan) {
        return ends.entrySet().stream().allMatch(end -> {
            OffsetAndMetadata offset = offsets.get(end.getKey());
            return offset != null
                    && offset.offset() >= end.getValue()
                    && MirrorPosition.of(offset)
                            .filter(position -> position.layout().equals(plan.layout()))
                            .isPresent();
        });
    }

    /** Kafka's clients skip their orderly close on an interrupted thread, which is how a mirror is stopped. */
    static void evenIfInterrupted(Runnable close) {
        boolean interrupted = Thread.interrupted();
        try {
            close.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
