package io.epistream.service.document;

import io.epistream.model.parameter.Parameter;
import io.epistream.model.parameter.Parameters;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.yaml.snakeyaml.nodes.NodeTuple;

/** Keys and values. A key is found as dataDir, data-dir, data_dir or "Data Dir" alike. */
public final class Mapping {
    private final Node node;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private record Entry(Node key, Node value) {}

    Mapping(Node node, List<NodeTuple> tuples) {
        this.node = node;
        for (NodeTuple tuple : tuples) {
            Node key = node.child("a key", tuple.getKeyNode());
            entries.merge(key.text(), new Entry(key, node.child(key.text(), tuple.getValueNode())), (first, second) -> {
                throw key.error(key.text() + " is given twice");
            });
        }
    }

    /** The form in which two spellings of a key are equal. */
    public static String canonical(String key) {
        return key.replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
    }

    /** The keys that are none of these. */
    public List<Node> unknown(Collection<String> known) {
        List<String> allowed = known.stream().map(Mapping::canonical).toList();
        return entries.values().stream()
                .map(Entry::key)
                .filter(key -> !allowed.contains(canonical(key.text())))
                .toList();
    }

    /** Returns this mapping if it has no other keys than these. */
    public Mapping allowing(Collection<String> known) {
        List<Node> unknown = unknown(known);
        if (unknown.isEmpty()) {
            return this;
        }
        Node key = unknown.get(0);
        List<String> near = NearMatches.of(key.text(), known, 1);
        String hint =
                near.isEmpty() ? "the keys here are " + String.join(", ", known) : "did you mean " + near.get(0) + "?";
        throw key.error("unknown key " + key.text() + "; " + hint);
    }

    public Mapping allowing(String... known) {
        return allowing(List.of(known));
    }

    /** The key's value; empty also if the key has none. */
    public Optional<Node> optional(String key) {
        String wanted = canonical(key);
        return entries.values().stream()
                .filter(entry -> canonical(entry.key.text()).equals(wanted))
                .reduce((first, second) -> {
                    throw second.key.error(key + " is given twice");
                })
                .map(Entry::value)
                .filter(value -> !value.isEmpty());
    }

    public Node required(String key) {
        return optional(key).orElseThrow(() -> node.error(node.key() + " needs a value for " + key));
    }

    /** The values in order, for a mapping whose keys are the user's own. Each knows its key. */
    public List<Node> values() {
        return entries.values().stream().map(Entry::value).toList();
    }

    /** What this mapping gives for parameters of one kind, by their keys. It may name no others. */
    public <T> Map<String, T> read(Parameters<?> kind, BiFunction<Node, Parameter.Definition, T> reader) {
        allowing(kind.byKey().keySet());
        Map<String, T> values = new LinkedHashMap<>();
        for (Parameter.Definition definition : kind.definitions()) {
            optional(definition.key())
                    .ifPresent(value -> values.put(definition.key(), reader.apply(value, definition)));
        }
        return values;
    }

    /** The parameters with the values under a key laid over them. */
    public <P extends Enum<P> & Parameter> Parameters<P> parameters(String key, Parameters<P> base) {
        return optional(key)
                .map(section -> base.with(section.mapping().<Double>read(base, Node::number)))
                .orElse(base);
    }
}
