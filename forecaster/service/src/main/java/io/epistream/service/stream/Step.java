package io.epistream.service.stream;

import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.internal.LateChanges;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.News;
import io.epistream.model.track.RegionState;
import io.epistream.model.track.Update;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.StoredHead;
import io.epistream.service.publish.Alerts;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Forecasts;
import io.epistream.service.publish.Histories;
import io.epistream.service.publish.Projections;
import io.epistream.service.publish.Subject;
import io.epistream.service.publish.internal.RegionProjections;
import io.epistream.service.settings.RegionSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that one piece of news leads to, worked out and encoded before anything is written. Streams undoes no write when
 * a processor fails, so a failure must come first.
 */
final class Step {
    private static final Logger LOG = LoggerFactory.getLogger(Step.class);

    /** The scenarios that have been warned of, so that it is not once for every region and day. */
    private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

    final List<Message> messages = new ArrayList<>();
    private final Map<String, byte @Nullable []> entries;

    /** The model's function of (state, news). */
    interface Model {
        Update update(RegionState state, News news, ModelSettings settings);
    }

    Step(StoredRegion region, Subject subject, Update update, RegionSettings settings, String publicUrl) {
        String id = subject.region();
        Estimate estimate = Estimates.of(subject, update);
        Histories.of(subject, update).forEach(month -> add(Topic.HISTORY, id + "/" + month.getMonth(), month));
        update.history().forEach((month, days) -> {
            if (days.isEmpty()) {
                add(Topic.HISTORY, id + "/" + month, null);
            }
        });
        Forecast forecast = Forecasts.of(subject, update).orElse(null);
        add(Topic.FORECASTS, id, forecast);
        List<String> projected = project(
                estimate,
                new RegionProjections(estimate, forecast, settings.model(id)),
                RegionProjections.published(settings.scenarios(id, estimate.getDate())));
        StoredHead before = region.stored();
        for (String scenario : before == null ? List.<String>of() : before.getProjected()) {
            if (!projected.contains(scenario)) {
                add(Topic.PROJECTIONS, id + "/" + scenario, null);
            }
        }
        add(Topic.ESTIMATES, id, estimate);
        Alerts.of(subject, update, publicUrl).forEach(alert -> add(Topic.ALERTS, id, alert));
        entries = region.entries(subject, update, settings.scenarioFingerprint(id), projected);
    }

    void store(KeyValueStore<String, byte[]> store) {
        entries.forEach(store::put);
    }

    private List<String> project(Estimate estimate, RegionProjections projections, List<Scenario> scenarios) {
        List<String> projected = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            LateChanges.warning(scenario, Projections.DAYS)
                    .filter(warning -> WARNED.add(scenario.name()))
                    .ifPresent(warning -> LOG.warn("{}: {}", estimate.getRegion(), warning));
            try {
                projections.of(scenario).ifPresent(projection -> {
                    add(Topic.PROJECTIONS, estimate.getRegion() + "/" + scenario.name(), projection);
                    projected.add(scenario.name());
                });
            } catch (IllegalArgumentException e) {
                LOG.warn("{}: scenario {} is left out: {}", estimate.getRegion(), scenario.name(), e.getMessage());
            }
        }
        return projected;
    }

    private <T extends SpecificRecord> void add(Topic<T> topic, String key, @Nullable T value) {
        messages.add(
                new Message(topic, key, value == null ? null : topic.serde().encode(value)));
    }
}
