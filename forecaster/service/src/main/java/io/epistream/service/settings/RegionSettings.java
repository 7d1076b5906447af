package io.epistream.service.settings;

import io.epistream.model.alert.AlertOption;
import io.epistream.model.alert.AlertRule;
import io.epistream.model.alert.Measure;
import io.epistream.model.estimate.Method;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.track.ModelSettings;
import io.epistream.schemas.RegionPatterns;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import io.epistream.service.scenario.ScenarioReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Each region's model settings and scenarios: the defaults, under the layers of settings that apply to it. */
public final class RegionSettings {
    /** The keys that can be set for all regions, and under perRegion. */
    private static final List<String> MODEL_KEYS = List.of("rates", "estimator", "estimation", "alerts", "scenarios");
    /** The keys of a settings file that this class reads. */
    public static final List<String> KEYS =
            List.of("rates", "estimator", "estimation", "alerts", "scenarios", "perRegion");

    /** Scenarios are checked, and told apart, as they read from this date. */
    private static final LocalDate ANY_DATE = LocalDate.of(2020, 1, 1);

    private final List<Layer> layers = new ArrayList<>();
    private final List<String> named = new ArrayList<>();
    private final Map<String, Resolved> byRegion = new ConcurrentHashMap<>();

    private record Layer(RegionPatterns regions, Mapping values) {}

    private record Resolved(ModelSettings model, List<Node> scenarios, String scenarioFingerprint) {}

    /** Checks the settings. Later documents win over earlier ones, and what is under perRegion over them all. */
    public RegionSettings(List<Mapping> documents) {
        documents.forEach(document -> layers.add(new Layer(RegionPatterns.ALL, document)));
        for (Mapping document : documents) {
            for (Node section : document.optional("perRegion")
                    .map(node -> node.mapping().values())
                    .orElse(List.of())) {
                List<String> patterns = List.of(section.key().split(","));
                named.addAll(patterns);
                layers.add(new Layer(
                        new RegionPatterns(patterns), section.mapping().allowing(MODEL_KEYS)));
            }
        }
        for (Layer layer : layers) {
            resolve("", List.of(layer));
            layer.values
                    .optional("alerts")
                    .flatMap(alerts -> alerts.mapping().optional("regions"))
                    .ifPresent(regions -> named.addAll(regions.texts()));
        }
    }

    /** The ids and patterns that the settings single out, under perRegion or for alerts. */
    public RegionPatterns named() {
        return new RegionPatterns(named);
    }

    public ModelSettings model(String region) {
        return resolved(region).model;
    }

    /** The baseline and the configured scenarios, for an estimate of this date. */
    public List<Scenario> scenarios(String region, LocalDate date) {
        List<Node> scenarios = resolved(region).scenarios;
        return scenarios.isEmpty()
                ? List.of(Scenario.BASELINE)
                : ScenarioReader.forRegion(date).read(scenarios);
    }

    /** A text that changes when the region's configured scenarios do. */
    public String scenarioFingerprint(String region) {
        return resolved(region).scenarioFingerprint;
    }

    private Resolved resolved(String region) {
        return byRegion.computeIfAbsent(
                region,
                id -> resolve(
                        id,
                        layers.stream().filter(layer -> layer.regions.test(id)).toList()));
    }

    private static Resolved resolve(String region, List<Layer> layers) {
        ModelSettings model = ModelSettings.DEFAULT;
        List<Node> scenarios = List.of();
        boolean watched = true;
        for (Layer layer : layers) {
            Mapping values = layer.values;
            AlertRule rule = model.alerts();
            Mapping alerts = values.optional("alerts").map(Node::mapping).orElse(null);
            if (alerts != null) {
                rule = alertRule(alerts, rule);
                watched = alerts.optional("regions")
                        .map(node -> new RegionPatterns(node.texts()).test(region))
                        .orElse(watched);
            }
            model = new ModelSettings(
                    values.parameters("rates", model.rates()),
                    values.optional("estimator")
                            .map(node -> node.choice(Method.class))
                            .orElse(model.method()),
                    values.parameters("estimation", model.estimator()),
                    rule);
            scenarios = values.optional("scenarios").map(Node::items).orElse(scenarios);
        }
        if (!watched) {
            model = new ModelSettings(
                    model.rates(),
                    model.method(),
                    model.estimator(),
                    new AlertRule(Set.of(), model.alerts().options()));
        }
        return new Resolved(
                model,
                scenarios,
                Integer.toHexString(ScenarioReader.forRegion(ANY_DATE)
                        .read(scenarios)
                        .toString()
                        .hashCode()));
    }

    private static AlertRule alertRule(Mapping alerts, AlertRule base) {
        List<String> keys = new ArrayList<>(base.options().byKey().keySet());
        keys.addAll(List.of("measures", "regions"));
        alerts.allowing(keys);
        var options = base.options();
        for (AlertOption option : AlertOption.values()) {
            Node value = alerts.optional(option.definition().key()).orElse(null);
            options = value == null ? options : options.with(option, value.number(option.definition()));
        }
        Set<Measure> measures = alerts.optional("measures")
                .map(node -> node.items().stream()
                        .map(item -> item.choice(Measure.class))
                        .collect(Collectors.toSet()))
                .orElse(base.measures());
        return new AlertRule(measures, options);
    }
}
