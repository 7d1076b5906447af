package io.epistream.cli.options;

import io.epistream.cli.console.Console;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.NearMatches;
import io.epistream.service.document.Node;
import io.epistream.service.settings.RegionSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The EPISTREAM_* environment variables. One that is empty counts as not set. */
final class Variables {
    private static final String PREFIX = "EPISTREAM_";
    /** The settings whose own keys can follow in a variable's name, as in EPISTREAM_RATES_DEATH_RATE. */
    private static final List<String> NESTED =
            List.of("rates", "estimation", "alerts", "kafka-setting", "broker-setting");

    private static final List<String> PAIRS = List.of("column", "where", "source-setting");

    private final Map<String, String> values = new TreeMap<>();

    Variables(Map<String, String> environment) {
        environment.forEach((name, value) -> {
            if (name.startsWith(PREFIX) && !value.isBlank()) {
                values.put(name, value);
            }
        });
    }

    /** The variables that stand for none of these keys. */
    List<String> unknown(Set<String> keys) {
        List<String> names = names(keys);
        return values.keySet().stream()
                .filter(name ->
                        !names.contains(name) && NESTED.stream().noneMatch(key -> name.startsWith(name(key) + "_")))
                .toList();
    }

    /** Only a warning: Kubernetes sets variables of its own for a service named epistream. */
    void warnOfUnknown(Set<String> keys, Console console) {
        List<String> names = names(keys);
        for (String name : unknown(keys)) {
            List<String> near = NearMatches.of(name, names, 1);
            console.warning(name + " is not a setting, and is ignored"
                    + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?"));
        }
    }

    private static List<String> names(Set<String> keys) {
        return Stream.concat(keys.stream(), Stream.of("config"))
                .map(Variables::name)
                .toList();
    }

    static String name(String key) {
        return PREFIX
                + key.replaceAll("([a-z])([A-Z])", "$1_$2").replace('-', '_').toUpperCase(Locale.ROOT);
    }

    Optional<String> value(String key) {
        return Optional.ofNullable(values.get(name(key)));
    }

    /** An option's values. A list is separated by commas, and a Kafka setting's dots are written as underscores. */
    List<String> values(String key, boolean many, boolean keyed) {
        List<String> found = new ArrayList<>();
        // In a list of KEY=VALUE, a comma that no further = follows belongs to the value.
        String comma = PAIRS.contains(key) ? "\\s*,\\s*(?=[^,]*=)" : "\\s*,\\s*";
        value(key).ifPresent(value -> found.addAll(many && !keyed ? List.of(value.split(comma)) : List.of(value)));
        if (keyed) {
            nested(key).forEach((suffix, value) -> found.add(suffix.replace('_', '.') + "=" + value));
        }
        return found;
    }

    /** One document for each variable about the model. Its value is YAML, so a list or a mapping fits on one line. */
    List<Mapping> modelSettings() {
        List<Mapping> documents = new ArrayList<>();
        for (String key : RegionSettings.KEYS) {
            value(key)
                    .ifPresent(value -> documents.add(Node.parseInline(name(key), key + ": " + yaml(value))
                            .mapping()));
            nested(key)
                    .forEach((suffix, value) -> documents.add(
                            Node.parseInline(name(key + "_" + suffix), key + ":\n  " + suffix + ": " + yaml(value))
                                    .mapping()));
        }
        return documents;
    }

    /** Plain text is quoted, or a pattern such as *.italy would be taken for an alias. */
    private static String yaml(String value) {
        return value.strip().matches("(?s)[\\[{].*") ? value : "'" + value.replace("'", "''") + "'";
    }

    private Map<String, String> nested(String key) {
        Map<String, String> nested = new TreeMap<>();
        String start = name(key) + "_";
        values.forEach((name, value) -> {
            if (name.startsWith(start)) {
                nested.put(name.substring(start.length()).toLowerCase(Locale.ROOT), value);
            }
        });
        return nested;
    }
}
