package io.epistream.cli.options.internal;

import io.epistream.ingest.source.internal.SourceSettings;
import io.epistream.schemas.UserError;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import java.util.List;
import java.util.stream.Collectors;

/** Turns a source's settings in YAML into the texts that their options take. */
public final class SettingValues {
    private SettingValues() {}

    static SourceSettings read(Mapping document) {
        SourceSettings settings = SourceSettings.NONE;
        for (String key : SourceSettings.KEYS) {
            Node node = document.optional(key)
                    .or(() -> key.equals("column") ? document.optional("columns") : document.optional(key))
                    .orElse(null);
            for (String value : node == null ? List.<String>of() : of(key, node)) {
                settings = settings.with(key, value);
            }
        }
        return settings;
    }

    /** The values of one key, each checked. An error names the line. */
    public static List<String> of(String key, Node node) {
        List<String> values = texts(key, node);
        for (String value : values) {
            try {
                SourceSettings.NONE.with(key, value);
            } catch (UserError e) {
                throw node.error(key + ": " + e.getMessage());
            }
        }
        return values;
    }

    private static List<String> texts(String key, Node node) {
        return switch (key) {
            case "generation-time", "reporting-delay" -> {
                if (node.isMapping()) {
                    Mapping days = node.mapping().allowing("mean", "sd");
                    yield List.of(days.required("mean").number() + ","
                            + days.required("sd").number());
                }
                yield List.of(joined(node, ","));
            }
            case "column" ->
                node.isMapping()
                        ? node.mapping().values().stream()
                                .map(header -> header.key() + "=" + joined(header, "|"))
                                .toList()
                        : items(node);
            case "where" ->
                node.isMapping()
                        ? node.mapping().values().stream()
                                .flatMap(values -> items(values).stream().map(value -> values.key() + "=" + value))
                                .toList()
                        : items(node);
            case "holidays" -> node.items().isEmpty() ? List.of("none") : items(node);
            default -> List.of(node.text());
        };
    }

    private static List<String> items(Node node) {
        return node.items().stream().map(Node::text).toList();
    }

    private static String joined(Node node, String separator) {
        return node.items().stream().map(Node::text).collect(Collectors.joining(separator));
    }
}
