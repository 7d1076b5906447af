package io.epistream.service.stream;

import io.epistream.schemas.UserError;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Kafka Streams client that outlasts trouble with Kafka, and knows when anything else has stopped it. */
final class StreamsClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsClient.class);
    private static final Duration STOP_WAIT = Duration.ofSeconds(15);

    final KafkaStreams streams;
    private volatile boolean failed;

    StreamsClient(Topology topology, Properties properties) {
        try {
            streams = new KafkaStreams(topology, properties);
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
        LOG.error("A stream thread died, and the forecaster has stopped", cause);
        failed = true;
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    boolean isAlive() {
        KafkaStreams.State state = streams.state();
        return !failed && state != KafkaStreams.State.ERROR && state != KafkaStreams.State.PENDING_ERROR;
    }

    boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    @Override
    public void close() {
        streams.close(STOP_WAIT);
    }
}
