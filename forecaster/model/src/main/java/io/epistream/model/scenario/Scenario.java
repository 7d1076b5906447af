package io.epistream.model.scenario;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A named what-if.
 *
 * @param rates constants of the model that are replaced from day 0, by their names in files
 */
public record Scenario(String name, List<Change> changes, Map<String, Double> rates) {
    public static final Scenario BASELINE = new Scenario("baseline", List.of(), Map.of());

    public Scenario {
        changes = List.copyOf(changes);
        rates = Collections.unmodifiableMap(new TreeMap<>(rates));
    }

    public Scenario(String name, Change... changes) {
        this(name, List.of(changes), Map.of());
    }

    /** The changes of one kind. */
    public <C extends Change> List<C> all(Class<C> kind) {
        return changes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
