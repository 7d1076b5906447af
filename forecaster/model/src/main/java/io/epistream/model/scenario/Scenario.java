package io.epistream.model.scenario;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A named what-if.
 *
 * @param rates constants of the model that are replaced from day 0, by their names in files
 * @param onExpected whether a region runs it on its expected paths, instead of with today's rates held
 */
public record Scenario(String name, List<Change> changes, Map<String, Double> rates, boolean onExpected) {
    public static final Scenario BASELINE = new Scenario("baseline", List.of(), Map.of());

    /** What is expected of a region, with nothing changed. */
    public static final Scenario EXPECTED = new Scenario("expected", List.of(), Map.of(), true);

    public Scenario {
        changes = List.copyOf(changes);
        rates = Collections.unmodifiableMap(new TreeMap<>(rates));
    }

    public Scenario(String name, List<Change> changes, Map<String, Double> rates) {
        this(name, changes, rates, false);
    }

    public Scenario(String name, Change... changes) {
        this(name, List.of(changes), Map.of());
    }

    /** Whether it has neither a change nor a rate. */
    public boolean changesNothing() {
        return changes.isEmpty() && rates.isEmpty();
    }

    /** The changes of one kind. */
    public <C extends Change> List<C> all(Class<C> kind) {
        return changes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
