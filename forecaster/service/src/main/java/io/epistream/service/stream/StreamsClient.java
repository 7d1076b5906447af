package io.epistream.service.stream;

import io.epistream.schemas.UserError;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Kafka Streams client that outlasts trouble with Kafka, and knows when anything else has stopped it. */
final class StreamsClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsClient.class);
    private static final Duration STOP_WAIT = Duration.ofSeconds(15);

    final KafkaStreams streams;
    private volatile @Nullable String failure;

    StreamsClient(Topology topology, Properties properties, StreamClients clients) {
        try {
            streams = new KafkaStreams(topology, properties, clients);
        } catch (KafkaException e) {
            throw new UserError("cannot set up Kafka Streams: " + e.getMessage(), e);
        }
        streams.setUncaughtExceptionHandler(this::onThreadDeath);
    }

    /** Trouble with Kafka passes, so the thread is replaced. Anything else would only come back, and stops the stream. */
    private StreamThreadExceptionResponse onThreadDeath(Throwable cause) {
        for (Throwable link = cause; link != null; link = link.getCause()) {
            if (link instanceof RetriableException) {
                LOG.warn("A stream thread lost Kafka and is replaced: {}", link.getMessage());
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
        }
        Throwable root = ExceptionUtils.getRootCause(cause);
        failure = root instanceof AuthorizationException
                ? root.getMessage() + " (docs/kafka.md lists the ACLs)"
                : String.valueOf(root.getMessage());
        if (root instanceof ApiException) {
            LOG.error("A stream thread died: {}", failure);
        } else {
            LOG.error("A stream thread died", cause);
        }
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    void onFailure(Runnable action) {
        streams.setStateListener((state, before) -> {
            if (state == KafkaStreams.State.PENDING_ERROR || state == KafkaStreams.State.ERROR) {
                action.run();
            }
        });
    }

    boolean isAlive() {
        KafkaStreams.State state = streams.state();
        return failure == null && state != KafkaStreams.State.ERROR && state != KafkaStreams.State.PENDING_ERROR;
    }

    String failure() {
        return Objects.requireNonNullElse(failure, "Kafka Streams is in state " + streams.state());
    }

    boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Starts stopping in the background. */
    void beginClose() {
        streams.close(Duration.ZERO);
    }

    @Override
    public void close() {
        streams.close(STOP_WAIT);
    }
}
