package io.epistream.service.stream;

import io.epistream.model.track.Tracker;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.service.results.Results;
import io.epistream.service.results.StoredResults;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the Streams application. */
public final class Forecaster implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Forecaster.class);
    private static final Duration STOP_WAIT = Duration.ofSeconds(15);

    private final StoredResults results = new StoredResults();
    private volatile boolean failed;
    private final LocalState local;
    private final Refits refits;
    private final KafkaStreams streams;

    /** A forecaster for topics that exist. */
    public Forecaster(StreamSettings settings, TopicAdmin admin, MeterRegistry meters) {
        local = LocalState.open(
                settings.folder(), admin.describe(Topic.ESTIMATES).topicId());
        refits = Refits.of(
                Tracker::update,
                settings.regions(),
                settings.publicUrl(),
                admin.partitions(Topic.OBSERVATIONS).size(),
                meters);
        try {
            streams = new KafkaStreams(
                    ForecasterTopology.build(settings.cluster(), refits, results), settings.properties(local));
        } catch (KafkaException e) {
            throw new UserError("cannot set up Kafka Streams: " + e.getMessage(), e);
        }
        streams.setUncaughtExceptionHandler(this::onThreadDeath);
        Gauge.builder("epistream.running", this, forecaster -> forecaster.isRunning() ? 1 : 0)
                .description("1 while this forecaster has its partitions and is refitting")
                .register(meters);
        Gauge.builder("epistream.consumer.lag", this, Forecaster::lag)
                .description("Observations that this forecaster has yet to read, in offsets")
                .register(meters);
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

    /** Reads the published results back, then starts refitting in the background. */
    public void start() {
        streams.start();
        results.load(
                name -> streams.store(StoreQueryParameters.fromNameAndType(name, QueryableStoreTypes.keyValueStore())));
    }

    public Results results() {
        return results;
    }

    /** This forecaster's lasting name. */
    public String instanceId() {
        return local.instanceId();
    }

    /** False once the stream has stopped on an error. */
    public boolean isAlive() {
        KafkaStreams.State state = streams.state();
        return !failed && state != KafkaStreams.State.ERROR && state != KafkaStreams.State.PENDING_ERROR;
    }

    /** Whether its partitions are assigned and their state is restored. */
    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING && results.isLoaded();
    }

    /** Streams' own word for what it is doing. */
    public String state() {
        return streams.state().name();
    }

    /** Whether it is running, and its stored regions have all been refitted for any changed settings. */
    boolean isSettled() {
        return isRunning() && refits.reviewsUnderWay().get() == 0;
    }

    private double lag() {
        return streams.metrics().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals("records-lag")
                        && metric.getKey().tags().getOrDefault("topic", "").endsWith(Topic.OBSERVATIONS.shortName()))
                .mapToDouble(metric -> metric.getValue().metricValue() instanceof Double lag && lag > 0 ? lag : 0)
                .sum();
    }

    @Override
    public void close() {
        streams.close(STOP_WAIT);
    }
}
