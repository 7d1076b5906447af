package io.epistream.service.scenario;

import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Epidemic;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Scenario;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads scenarios in the one vocabulary that study files, the settings and the API share. */
public final class ScenarioReader {
    public static final int MAX_RUNS = 100;

    /** In one run. Each is looked at in every step of it. */
    private static final int MAX_CHANGES = 500;

    /** A name is also part of a Kafka key and of a URL. */
    private static final Pattern NAME = Pattern.compile("[^/{}\\p{C}]{1,100}");

    private final Parameters<?> rates;
    private final Set<Class<? extends Change>> supported;
    private final Timeline timeline;

    /** What a scenario runs on unless it says otherwise; null in a study, which has no expected paths. */
    private final @Nullable Base base;

    private enum Base {
        BASELINE,
        EXPECTED
    }

    private ScenarioReader(
            Parameters<?> rates, Set<Class<? extends Change>> supported, Timeline timeline, @Nullable Base base) {
        this.base = base;
        this.rates = rates;
        this.supported = supported;
        this.timeline = timeline;
    }

    public static ScenarioReader forStudy(Epidemic model, Timeline timeline) {
        return new ScenarioReader(model.rates(), model.changes(), timeline, null);
    }

    /** A reader of what-ifs on a region, whose day 0 is its estimate's date. */
    public static ScenarioReader forRegion(LocalDate date) {
        return new ScenarioReader(
                Parameters.defaults(Rate.class), MainModel.CHANGES, new Timeline(date, 0), Base.BASELINE);
    }

    /** A reader whose scenarios run on what a mapping's key base names, unless they name another. */
    public ScenarioReader withBaseOf(Mapping mapping) {
        return new ScenarioReader(rates, supported, timeline, base(mapping));
    }

    private @Nullable Base base(Mapping mapping) {
        return mapping.optional("base").map(node -> node.choice(Base.class)).orElse(base);
    }

    /**
     * The baseline, then the runs of these scenarios with their sweeps spelled out. One of them may be a baseline
     * without changes, which adds nothing.
     *
     * @param otherKeys what else a scenario's mapping may hold, for the caller to read
     */
    public List<Scenario> read(List<Node> nodes, String... otherKeys) {
        Map<String, Scenario> scenarios = new LinkedHashMap<>();
        scenarios.put(Scenario.BASELINE.name(), Scenario.BASELINE);
        List<String> keys = new ArrayList<>(List.of("name", "rates"));
        ChangeReader.KINDS.forEach(kind -> keys.add(kind.key()));
        if (base != null) {
            keys.add("base");
        }
        keys.addAll(List.of(otherKeys));
        for (Node node : nodes) {
            Mapping mapping = node.mapping().allowing(keys);
            Sweep sweep = new Sweep();
            int before = scenarios.size() - 1;
            do {
                Scenario scenario = read(node, mapping, sweep);
                if (before + sweep.runs() > MAX_RUNS) {
                    throw node.error(
                            "this makes " + (long) (before + sweep.runs()) + " runs; the limit is " + MAX_RUNS);
                }
                if (scenarios.putIfAbsent(scenario.name(), scenario) != null && !scenario.equals(Scenario.BASELINE)) {
                    throw node.error("there is already a scenario named " + scenario.name());
                }
            } while (sweep.advance());
        }
        return List.copyOf(scenarios.values());
    }

    private Scenario read(Node node, Mapping mapping, Sweep sweep) {
        List<Change> changes = new ArrayList<>();
        for (ChangeReader.Kind kind : ChangeReader.KINDS) {
            for (Node change : mapping.optional(kind.key()).map(Node::items).orElse(List.of())) {
                if (!supported.contains(kind.type())) {
                    throw change.error("this model has no " + kind.key() + "; change its rates instead");
                }
                if (changes.size() == MAX_CHANGES) {
                    throw change.error("this scenario has more changes than the limit of " + MAX_CHANGES);
                }
                changes.add(kind.read(change, sweep, timeline));
            }
        }
        Map<String, Double> changedRates = mapping.optional("rates")
                .map(section -> section.mapping()
                        .read(rates, (value, definition) -> sweep.pick(value).number(definition)))
                .orElse(Map.of());
        String name = sweep.name(mapping.optional("name").map(Node::text).orElse("what-if"));
        if (!NAME.matcher(name).matches()) {
            throw node.error(
                    "a scenario's name must be 1 to 100 characters without a slash; {key} may only stand for a list of values");
        }
        return new Scenario(name, changes, changedRates, base(mapping) == Base.EXPECTED);
    }
}
