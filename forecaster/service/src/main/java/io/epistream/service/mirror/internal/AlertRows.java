package io.epistream.service.mirror.internal;

import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.service.export.internal.FlatTable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A region's alerts as the API lists them. A withdrawal leaves the alerts topic as it is, so the region's latest
 * estimate decides: a withdrawn region has none, and others have those up to the estimate's date.
 */
final class AlertRows implements RowSource {
    private final Map<String, Map<String, Alert>> alertsByRegion = new HashMap<>();
    private final Map<String, Estimate> latestEstimates = new HashMap<>();

    @Override
    public List<Topic<?>> topics() {
        return List.of(FlatTable.ALERTS.topic(), FlatTable.ESTIMATES.topic());
    }

    @Override
    public boolean isStateful() {
        return true;
    }

    @Override
    public void remember(Topic<?> topic, String region, byte @Nullable [] value) {
        if (!topic.equals(Topic.ALERTS)) {
            latestEstimates.compute(
                    region,
                    (key, earlier) ->
                            value == null ? null : Topic.ESTIMATES.serde().decode(value));
        } else if (value != null) {
            Alert alert = Topic.ALERTS.serde().decode(value);
            alertsByRegion.computeIfAbsent(region, key -> new LinkedHashMap<>()).put(alert.getId(), alert);
        }
    }

    @Override
    public Stream<List<@Nullable Object>> rows(Topic<?> topic, String region, byte @Nullable [] value) {
        remember(topic, region, value);
        Estimate estimate = latestEstimates.get(region);
        if (estimate == null || estimate.getWithdrawn()) {
            return Stream.empty();
        }
        return alertsByRegion.getOrDefault(region, Map.of()).values().stream()
                .filter(alert -> !alert.getDate().isAfter(estimate.getDate()))
                .flatMap(FlatTable.ALERTS::rows);
    }
}
