package io.epistream.service.stream;

import io.epistream.model.track.Tracker;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.results.Results;
import io.epistream.service.results.StoredResults;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.state.QueryableStoreTypes;

/** One running forecaster: the stream that refits its share of the regions, and the one that reads back all results. */
public final class Forecaster implements AutoCloseable {
    private final StoredResults results = new StoredResults();
    private final LocalState local;
    private final Refits refits;
    private final StreamsClient refitting;
    private final StreamsClient reading;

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
        refitting = new StreamsClient(ForecasterTopology.build(settings.cluster(), refits), settings.refitting(local));
        reading = new StreamsClient(results.topology(settings.cluster()), settings.reading(local));
        Gauge.builder("epistream.running", this, forecaster -> forecaster.isRunning() ? 1 : 0)
                .description("1 while this forecaster has its partitions and is refitting")
                .register(meters);
        Gauge.builder("epistream.consumer.lag", this, Forecaster::lag)
                .description("Observations that this forecaster has yet to read, in offsets")
                .register(meters);
    }

    /** Starts refitting in the background, and returns once the published results have been read back. */
    public void start() {
        refitting.streams.start();
        reading.streams.start();
        results.load(name ->
                reading.streams.store(StoreQueryParameters.fromNameAndType(name, QueryableStoreTypes.keyValueStore())));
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
        return refitting.isAlive() && reading.isAlive();
    }

    /** Whether its partitions are assigned and their state is restored. */
    public boolean isRunning() {
        return refitting.isRunning() && reading.isRunning() && results.isLoaded();
    }

    /** Streams' own word for what it is doing. */
    public String state() {
        return (reading.isRunning() ? refitting : reading).streams.state().name();
    }

    /** Whether it is running, and its stored regions have all been refitted for any changed settings. */
    boolean isSettled() {
        return isRunning() && refits.reviewsUnderWay().get() == 0;
    }

    private double lag() {
        return refitting.streams.metrics().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals("records-lag")
                        && metric.getKey().tags().getOrDefault("topic", "").endsWith(Topic.OBSERVATIONS.shortName()))
                .mapToDouble(metric -> metric.getValue().metricValue() instanceof Double lag && lag > 0 ? lag : 0)
                .sum();
    }

    @Override
    public void close() {
        refitting.close();
        reading.close();
    }
}
