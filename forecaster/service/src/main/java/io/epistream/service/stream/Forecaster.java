package io.epistream.service.stream;

import io.epistream.model.track.Tracker;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.internal.avro.LaterSchemas;
import io.epistream.service.kafka.internal.LogEnds;
import io.epistream.service.kafka.internal.WaitingRecords;
import io.epistream.service.results.Results;
import io.epistream.service.results.StoredResults;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.jspecify.annotations.Nullable;

/** One running forecaster: the stream that refits its share of the regions, and the one that reads back all results. */
public final class Forecaster implements AutoCloseable {
    private final Cluster cluster;
    private final TopicAdmin admin;
    private final WaitingRecords unreadResults;
    private final StoredResults results;
    private final LocalState local;
    private final RefitContext refits;
    private final RoutingProgress routing;
    private final StreamsClient refitting;
    private final StreamSettings settings;

    /** Null unless the results are served: a single round has no use for stores of them. */
    private volatile @Nullable StreamsClient reading;

    private volatile Runnable onFailure = () -> {};

    /** Loads RocksDB and Streams' settings in the background, while a broker starts. A failure recurs where it counts. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public static void preload(Path folder) {
        CompletableFuture.runAsync(() -> {
            LocalState.loadRocksDb(folder);
            StreamsConfig.configDef();
            LaterSchemas.ANY.fingerprint(null);
        });
    }

    /** A forecaster for topics that exist. */
    public Forecaster(StreamSettings settings, TopicAdmin admin, MeterRegistry meters) {
        this.settings = settings;
        this.admin = admin;
        cluster = settings.cluster();
        local = LocalState.open(
                settings.folder(), admin.describe(Topic.LATEST_ESTIMATES).topicId());
        LaterSchemas later = LaterSchemas.of(cluster);
        unreadResults = new WaitingRecords("api", later, meters);
        results = new StoredResults(unreadResults);
        routing = new RoutingProgress(cluster, admin);
        refits = RefitContext.of(
                Tracker::update,
                settings.regions(),
                settings.publicUrl(),
                admin.partitions(Topic.OBSERVATIONS).size(),
                later,
                routing,
                meters);
        LatestEstimates.fillOnce(cluster, admin, local);
        refitting = new StreamsClient(
                ForecasterTopology.build(cluster, refits), settings.refitting(local), new StreamClients(admin));
        refitting.onFailure(() -> onFailure.run());
        Gauge.builder("epistream.running", this, forecaster -> forecaster.isRunning() ? 1 : 0)
                .description("1 while this forecaster has its partitions and is refitting")
                .register(meters);
        Gauge.builder("epistream.consumer.lag", this, Forecaster::lag)
                .description("Observations that this forecaster has yet to read at any stage, in offsets")
                .register(meters);
    }

    /** Starts refitting in the background, unless that has been done, and returns at once. */
    public void startRefitting() {
        if (refitting.streams.state() == KafkaStreams.State.CREATED) {
            refitting.streams.start();
        }
    }

    /** Starts refitting in the background, and returns once the published results have been read back. */
    public void start() {
        startRefitting();
        StreamsClient reader = new StreamsClient(
                results.topology(cluster),
                settings.reading(local),
                new StreamClients(
                        admin,
                        LogEnds.of(admin, admin.partitions(Topic.ESTIMATES)).stable(),
                        results.repairs(cluster, admin)));
        reading = reader;
        reader.onFailure(() -> onFailure.run());
        reader.streams.start();
        Map<String, byte[]> earlier = LatestEstimates.read(cluster, admin);
        if (!isAlive()) {
            throw new UserError(failure());
        }
        results.load(
                name -> reader.streams.store(
                        StoreQueryParameters.fromNameAndType(name, QueryableStoreTypes.keyValueStore())),
                earlier);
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
        return clients().stream().allMatch(StreamsClient::isAlive);
    }

    private List<StreamsClient> clients() {
        StreamsClient reader = reading;
        return reader == null ? List.of(refitting) : List.of(refitting, reader);
    }

    /** Each region's latest committed estimate, read from Kafka, which the stores trail by a moment. */
    List<Estimate> committedEstimates() {
        List<Estimate> estimates = new ArrayList<>();
        new TreeMap<>(LatestEstimates.read(cluster, admin)).forEach((region, value) -> {
            unreadResults.check(Topic.ESTIMATES, region, value);
            Topic.ESTIMATES
                    .serde()
                    .decodeIfOurs(value)
                    .filter(estimate -> !estimate.getWithdrawn())
                    .ifPresent(estimates::add);
        });
        return List.copyOf(estimates);
    }

    /** Has {@code action} run when the stream stops on an error. */
    public void onFailure(Runnable action) {
        onFailure = action;
    }

    /** Why it is not alive, as a line for the user. */
    public String failure() {
        return "the forecaster stopped: "
                + clients().stream()
                        .filter(client -> !client.isAlive())
                        .findFirst()
                        .orElse(refitting)
                        .failure() + "; nothing stored is lost, and a restart goes on from the last commit";
    }

    /** How many records only a later release can read, by topic. */
    public Map<String, Long> waitingForUpgrade() {
        Map<String, Long> counts = new TreeMap<>(unreadResults.countsByTopic());
        counts.putAll(refits.waiting().countsByTopic());
        return counts;
    }

    /** Whether its partitions are assigned and their state is restored. */
    public boolean isRunning() {
        return results.isLoaded() && clients().stream().allMatch(StreamsClient::isRunning);
    }

    /** Streams' own word for what it is doing. */
    public String state() {
        StreamsClient reader = reading;
        return (reader == null || reader.isRunning() ? refitting : reader)
                .streams
                .state()
                .name();
    }

    /** Whether it is refitting, no record waits at a source's stage, and no stored region for changed settings. */
    boolean isSettled() {
        return refitting.isRunning()
                && refits.starting().get() == 0
                && refits.gathering().get() == 0;
    }

    private double lag() {
        return refitting.streams.metrics().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals("records-lag")
                        && !metric.getKey().tags().getOrDefault("topic", "").endsWith("changelog"))
                .mapToDouble(metric -> metric.getValue().metricValue() instanceof Double lag && lag > 0 ? lag : 0)
                .sum();
    }

    @Override
    public void close() {
        routing.close();
        clients().forEach(StreamsClient::beginClose);
        clients().forEach(StreamsClient::close);
    }
}
