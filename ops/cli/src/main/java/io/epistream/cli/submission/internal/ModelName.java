package io.epistream.cli.submission.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.epistream.cli.options.UsageError;
import io.epistream.ingest.source.internal.DescribedFeed;
import java.util.Map;

/** A hub's rules for TEAM-MODEL. */
final class ModelName {
    private static final String SCHEMA = "hub-config/model-metadata-schema.json";

    /** The longest part that each built-in hub's schema allows, for a copy of the hub without that file. */
    private static final Map<String, Integer> LONGEST = Map.of("cdc-flu", 16, "cdc-covid", 21, "cdc-rsv", 21);

    private ModelName() {}

    /** A {@link UsageError} if the hub would reject the name. Its schema allows +, but its check of a file's name does not. */
    static void check(String name, DescribedFeed feed) {
        if (!name.matches("\\w+-\\w+")) {
            throw new UsageError(
                    "--model must be a team and a model joined by one hyphen, each of letters, digits and _");
        }
        JsonNode properties = feed.root()
                .resolve(SCHEMA)
                .fetch()
                .map(file -> HubRound.json(file.name(), file.bytes()).path("properties"))
                .orElse(MissingNode.getInstance());
        int hyphen = name.indexOf('-');
        check(name.substring(0, hyphen), properties.path("team_abbr"), feed);
        check(name.substring(hyphen + 1), properties.path("model_abbr"), feed);
    }

    private static void check(String part, JsonNode rule, DescribedFeed feed) {
        int longest = rule.path("maxLength").asInt(LONGEST.getOrDefault(feed.name(), Integer.MAX_VALUE));
        if (part.length() > longest) {
            throw new UsageError("--model: " + part + " has " + part.length() + " characters, and the hub of "
                    + feed.name() + " takes at most " + longest);
        }
    }
}
