package io.epistream.cli.options;

import io.epistream.cli.console.Console;
import io.epistream.cli.options.internal.SettingValues;
import io.epistream.ingest.source.internal.SourceSettings;
import io.epistream.schemas.UserError;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import io.epistream.service.settings.RegionSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** What is set outside the command line. An option wins over a variable, and a variable over the settings file. */
public final class Settings {
    private static final Set<String> NOT_SETTINGS = Set.of("help", "version", "config", "yes", "dry-run");
    /** What is withdrawn has to be typed: a file that is meant for other commands has these keys too. */
    private static final Set<String> TYPED_FOR_WITHDRAW = Set.of("regions", "from", "to");

    private static final String PER_SOURCE = "sources";

    private final List<String> arguments = new ArrayList<>();
    private final RegionSettings regions;
    private final List<String> typedColumns;

    private Settings(
            ParseResult typed, Supplier<CommandLine> allCommands, Map<String, String> environment, Console console) {
        CommandLine root = typed.commandSpec().commandLine();
        CommandSpec command = typed.subcommand().commandSpec();
        // Copied now, because checking the other values parses again and overwrites them.
        typedColumns = List.copyOf(typed.subcommand().<List<String>>matchedOptionValue("--column", List.of()));
        Set<String> known = keys(root);

        // The other commands' keys are allowed too, but are looked up only if they are needed.
        Variables variables = new Variables(environment);
        if (!variables.unknown(known).isEmpty()) {
            known = keys(allCommands.get());
            variables.warnOfUnknown(known, console);
        }
        Optional<Path> file = Optional.<Path>ofNullable(typed.subcommand().matchedOptionValue("--config", null))
                .or(() -> variables.value("config").map(Path::of));
        Mapping document = file.map(Documents::read).map(Node::mapping).orElse(null);
        if (document != null && !document.unknown(fileKeys(known)).isEmpty()) {
            document.allowing(fileKeys(keys(allCommands.get())));
        }
        for (OptionSpec option : command.options()) {
            if (command.name().equals("withdraw") && TYPED_FOR_WITHDRAW.contains(key(option))) {
                continue;
            }
            // Kafka's settings are merged key by key, so that a password can be a variable and the rest in the file.
            boolean keyed = Map.class.isAssignableFrom(option.type());
            // So are columns, field by field: of two for one field, the later counts.
            boolean merged = keyed || key(option).equals("column");
            if (known.contains(key(option)) && (merged || !typed.subcommand().hasMatchedOption(option))) {
                List<String> fromVariables = variables.values(key(option), option.isMultiValue(), keyed);
                if (document != null && (merged || fromVariables.isEmpty())) {
                    document.optional(key(option))
                            .ifPresent(node -> add(root, command, option, values(option, node), node.where()));
                }
                add(root, command, option, fromVariables, Variables.name(key(option)));
            }
        }
        List<Mapping> layers = new ArrayList<>();
        if (document != null) {
            layers.add(document);
            if (command.findOption("--source-setting") != null) {
                document.optional(PER_SOURCE)
                        .ifPresent(sources -> addPerSource(sources, typed.subcommand(), variables));
            }
        }
        layers.addAll(variables.modelSettings());
        regions = new RegionSettings(layers);
    }

    /** Reads and checks the variables and the settings file for a parsed command line. */
    public static Settings load(ParseResult typed, Map<String, String> environment, Console console) {
        return load(typed, typed.commandSpec()::commandLine, environment, console);
    }

    /** The same for a command line whose parser may lack the other commands. */
    public static Settings load(
            ParseResult typed, Supplier<CommandLine> allCommands, Map<String, String> environment, Console console) {
        try {
            return new Settings(typed, allCommands, environment, console);
        } catch (UserError e) {
            throw new UsageError(e);
        }
    }

    private static Set<String> keys(CommandLine commands) {
        Set<String> keys = new TreeSet<>(RegionSettings.KEYS);
        commands.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().options().forEach(option -> keys.add(key(option))));
        keys.removeAll(NOT_SETTINGS);
        return keys;
    }

    private static List<String> fileKeys(Set<String> keys) {
        return Stream.concat(keys.stream(), Stream.of(PER_SOURCE)).toList();
    }

    /** Each source's own section, but for the keys that an option or a variable sets for all sources. */
    private void addPerSource(Node sources, ParseResult typed, Variables variables) {
        if (!sources.isMapping()) {
            throw sources.error(
                    "sources holds each source's settings under its name; to choose sources, use the key source");
        }
        for (Node source : sources.mapping().values()) {
            Mapping section = source.mapping().allowing(SourceSettings.KEYS);
            for (String key : SourceSettings.KEYS) {
                List<String> values = section.optional(key)
                        .map(node -> SettingValues.of(key, node))
                        .orElse(List.of());
                List<String> stronger = new ArrayList<>(variables.values(key, true, false));
                if (typed.hasMatchedOption("--" + key)) {
                    stronger.addAll(key.equals("column") ? typedColumns : List.of(key));
                }
                for (String value : values) {
                    if (stronger.stream()
                            .noneMatch(other ->
                                    !key.equals("column") || field(other).equals(field(value)))) {
                        arguments.add("--source-setting=" + source.key() + ":" + key + "=" + value);
                    }
                }
            }
        }
    }

    private static String field(String column) {
        return Mapping.canonical(column.split("=", 2)[0]);
    }

    private static String key(OptionSpec option) {
        return option.longestName().substring(2);
    }

    private static List<String> values(OptionSpec option, Node node) {
        if (option.typeInfo().isBoolean()) {
            return List.of(String.valueOf(node.isTrue()));
        }
        if (option.command().findOption("--source-setting") != null && SourceSettings.KEYS.contains(key(option))) {
            return SettingValues.of(key(option), node);
        }
        if (Map.class.isAssignableFrom(option.type()) && node.isMapping()) {
            return node.mapping().values().stream()
                    .map(entry -> entry.key() + "=" + entry.text())
                    .toList();
        }
        return option.isMultiValue() ? node.items().stream().map(Node::text).toList() : List.of(node.text());
    }

    /** Each is parsed by itself first, so that a complaint can say where the value came from. */
    private void add(CommandLine root, CommandSpec command, OptionSpec option, List<String> values, String origin) {
        for (String value : values) {
            String argument = option.longestName() + "=" + value;
            try {
                root.parseArgs(command.name(), "--help", argument);
            } catch (ParameterException e) {
                throw new UserError(origin + ": " + e.getMessage(), e);
            }
            arguments.add(argument);
        }
    }

    /** The command line with the options that were set elsewhere. */
    public String[] completed(String[] typed) {
        List<String> all = new ArrayList<>(List.of(typed));
        all.addAll(1, arguments);
        return all.toArray(String[]::new);
    }

    public RegionSettings regions() {
        return regions;
    }
}
