package io.epistream.service.results;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.internal.avro.LaterSchemas;
import io.epistream.service.kafka.internal.WaitingRecords;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The results in global stores over the output topics. Estimates and alerts, which are listed whole, are also in memory. */
public final class StoredResults implements Results {
    private static final Comparator<Alert> NEWEST_FIRST =
            Comparator.comparing(Alert::getDate).reversed().thenComparing(Alert::getId);

    private final AtomicLong version = new AtomicLong();
    private final Map<String, Estimate> latest = new ConcurrentSkipListMap<>();
    private final Map<String, Alert> alertsById = new ConcurrentSkipListMap<>();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Map<String, Long> historyVersions = new ConcurrentHashMap<>();
    private final WaitingRecords unread;
    private final ResultStore<Estimate> estimates =
            new ResultStore<>(Topic.ESTIMATES, Stores::inMemoryKeyValueStore, (key, value) -> key, this::onEstimate);
    private final ResultStore<Forecast> forecasts =
            new ResultStore<>(Topic.FORECASTS, Stores::persistentKeyValueStore, (key, value) -> key, this::onForecast);
    private final ResultStore<HistoryMonth> history =
            new ResultStore<>(Topic.HISTORY, Stores::persistentKeyValueStore, (key, value) -> key, this::onHistory);
    private final ResultStore<Alert> alerts =
            new ResultStore<>(Topic.ALERTS, Stores::persistentKeyValueStore, this::alertId, this::onAlert);
    private volatile @Nullable Function<String, ReadOnlyKeyValueStore<String, byte[]>> stores;

    public StoredResults() {
        this(new WaitingRecords("api", LaterSchemas.ANY, new SimpleMeterRegistry()));
    }

    /** Results that note in {@code unread} what they store but cannot read. It is served after an upgrade. */
    public StoredResults(WaitingRecords unread) {
        this.unread = unread;
    }

    /** The topology that fills the stores. */
    public Topology topology(Cluster cluster) {
        Topology topology = new Topology();
        List.of(estimates, forecasts, history, alerts).forEach(store -> store.addTo(topology, cluster));
        return topology;
    }

    /**
     * For each compacted topic's name, what removes from its store the results whose deletion it has missed. That must
     * run on the thread that fills the stores.
     */
    public Map<String, Runnable> repairs(Cluster cluster, TopicAdmin admin) {
        return Map.of(
                cluster.nameOf(Topic.FORECASTS), () -> forecasts.dropDeleted(cluster, admin),
                cluster.nameOf(Topic.HISTORY), () -> history.dropDeleted(cluster, admin));
    }

    /** @deprecated use {@link #load(Function, Map)} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void load(Function<String, ReadOnlyKeyValueStore<String, byte[]>> storeByName) {
        load(storeByName, Map.of());
    }

    /**
     * Starts answering from the stores, which must have been restored.
     *
     * @param earlier for a store of estimates that has not been filled from the beginning of its topic: each region's
     *     encoded estimate, no older than where the store began
     */
    public synchronized void load(
            Function<String, ReadOnlyKeyValueStore<String, byte[]>> storeByName, Map<String, byte[]> earlier) {
        earlier.forEach(this::keepEstimate);
        try (KeyValueIterator<String, byte[]> stored =
                storeByName.apply(estimates.name()).all()) {
            stored.forEachRemaining(entry -> keepEstimate(entry.key, entry.value));
        }
        alerts.withPrefix(storeByName.apply(alerts.name()), "").forEach(alert -> alertsById.put(alert.getId(), alert));
        stores = storeByName;
        version.incrementAndGet();
        latest.values().forEach(estimate -> listeners.forEach(listener -> listener.onEstimate(estimate)));
    }

    /** Alerts that cannot be read yet must not replace each other under their region's key. */
    private String alertId(String key, byte[] value) {
        return alerts.decode(value).map(Alert::getId).orElseGet(() -> key + ":" + UUID.nameUUIDFromBytes(value));
    }

    private Optional<Estimate> keepEstimate(String key, byte @Nullable [] value) {
        unread.check(Topic.ESTIMATES, key, value);
        Optional<Estimate> decoded = estimates.decode(value);
        decoded.ifPresent(estimate -> {
            if (estimate.getWithdrawn()) {
                latest.remove(estimate.getRegion());
            } else {
                latest.put(estimate.getRegion(), estimate);
            }
        });
        return decoded;
    }

    private synchronized void onEstimate(Record<String, byte[]> record) {
        if (isLoaded()) {
            keepEstimate(record.key(), record.value()).ifPresent(estimate -> {
                version.incrementAndGet();
                listeners.forEach(listener -> listener.onEstimate(estimate));
            });
        }
    }

    private void onForecast(Record<String, byte[]> record) {
        unread.check(Topic.FORECASTS, record.key(), record.value());
        version.incrementAndGet();
    }

    private void onHistory(Record<String, byte[]> record) {
        unread.check(Topic.HISTORY, record.key(), record.value());
        historyVersions.merge(record.key().substring(0, Math.max(record.key().lastIndexOf('/'), 0)), 1L, Long::sum);
        version.incrementAndGet();
    }

    private synchronized void onAlert(Record<String, byte[]> record) {
        unread.check(Topic.ALERTS, record.key(), record.value());
        if (isLoaded()) {
            alerts.decode(record.value()).ifPresent(alert -> {
                alertsById.put(alert.getId(), alert);
                version.incrementAndGet();
                listeners.forEach(listener -> listener.onAlert(alert));
            });
        }
    }

    @Override
    public boolean isLoaded() {
        return stores != null;
    }

    @Override
    public long version() {
        return version.get();
    }

    @Override
    public long historyVersion(String region) {
        return historyVersions.getOrDefault(region, 0L);
    }

    @Override
    public List<Estimate> estimates() {
        return List.copyOf(latest.values());
    }

    @Override
    public Optional<Estimate> estimate(String region) {
        return Optional.ofNullable(latest.get(region));
    }

    @Override
    public Optional<Forecast> forecast(String region) {
        return forecasts.decode(open(forecasts).get(region));
    }

    @Override
    public List<HistoryDay> history(String region) {
        return history.withPrefix(open(history), region + "/").stream()
                .flatMap(month -> month.getDays().stream())
                .toList();
    }

    @Override
    public List<Alert> alerts() {
        return alertsById.values().stream()
                .filter(alert -> estimate(alert.getRegion())
                        .filter(estimate -> !alert.getDate().isAfter(estimate.getDate()))
                        .isPresent())
                .sorted(NEWEST_FIRST)
                .toList();
    }

    private ReadOnlyKeyValueStore<String, byte[]> open(ResultStore<?> store) {
        Function<String, ReadOnlyKeyValueStore<String, byte[]>> byName = stores;
        if (byName == null) {
            throw new InvalidStateStoreException("the results are not loaded yet");
        }
        return byName.apply(store.name());
    }

    @Override
    public Runnable subscribe(Listener listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }
}
