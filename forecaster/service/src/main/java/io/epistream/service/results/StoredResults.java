package io.epistream.service.results;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** The results in global stores over the output topics. Estimates and alerts, which are listed whole, are also in memory. */
public final class StoredResults implements Results {
    private static final Comparator<Alert> NEWEST_FIRST =
            Comparator.comparing(Alert::getDate).reversed().thenComparing(Alert::getId);

    private final AtomicLong version = new AtomicLong();
    private final Map<String, Estimate> latest = new ConcurrentSkipListMap<>();
    private final Map<String, Alert> alertsById = new ConcurrentSkipListMap<>();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final ResultStore<Estimate> estimates =
            new ResultStore<>(Topic.ESTIMATES, (key, value) -> key, this::onEstimate);
    private final ResultStore<Forecast> forecasts =
            new ResultStore<>(Topic.FORECASTS, (key, value) -> key, record -> version.incrementAndGet());
    private final ResultStore<HistoryMonth> history =
            new ResultStore<>(Topic.HISTORY, (key, value) -> key, record -> version.incrementAndGet());
    private final ResultStore<Alert> alerts = new ResultStore<>(Topic.ALERTS, this::alertId, this::onAlert);
    private volatile @Nullable Function<String, ReadOnlyKeyValueStore<String, byte[]>> stores;

    /** The topology that fills the stores. */
    public Topology topology(Cluster cluster) {
        Topology topology = new Topology();
        List.of(estimates, forecasts, history, alerts).forEach(store -> store.addTo(topology, cluster));
        return topology;
    }

    /** Starts answering from the stores, which must have been restored. */
    public synchronized void load(Function<String, ReadOnlyKeyValueStore<String, byte[]>> storeByName) {
        estimates
                .withPrefix(storeByName.apply(estimates.name()), "")
                .forEach(estimate -> latest.put(estimate.getRegion(), estimate));
        alerts.withPrefix(storeByName.apply(alerts.name()), "").forEach(alert -> alertsById.put(alert.getId(), alert));
        stores = storeByName;
        version.incrementAndGet();
        latest.values().forEach(estimate -> listeners.forEach(listener -> listener.onEstimate(estimate)));
    }

    private String alertId(String key, byte[] value) {
        return alerts.decode(value).map(Alert::getId).orElse(key);
    }

    private synchronized void onEstimate(Record<String, byte[]> record) {
        if (isLoaded()) {
            estimates.decode(record.value()).ifPresent(estimate -> {
                latest.put(estimate.getRegion(), estimate);
                version.incrementAndGet();
                listeners.forEach(listener -> listener.onEstimate(estimate));
            });
        }
    }

    private synchronized void onAlert(Record<String, byte[]> record) {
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
        return alertsById.values().stream().sorted(NEWEST_FIRST).toList();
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
