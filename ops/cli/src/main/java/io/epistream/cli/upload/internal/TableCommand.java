package io.epistream.cli.upload.internal;

import io.epistream.cli.options.Converters;
import io.epistream.cli.options.SourceOptions;
import io.epistream.schemas.UserError;
import io.epistream.service.http.internal.upload.TableEstimator.TableOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** An upload as a command line. It is read with the very options that are shown, so the command gives the same. */
record TableCommand(String fileName, List<TableOption> options) {
    /** None of these names a file or a URL, so a request cannot make the service read one. */
    static final List<String> OPTION_NAMES = List.of(
            "column",
            "where",
            "line-list",
            "sheet",
            "place",
            "population",
            "unit",
            "weeks",
            "absent-rows",
            "increments",
            "time-zone",
            "disease",
            "generation-time",
            "reporting-delay",
            "incomplete-days",
            "duplicates",
            "date-order",
            "decimal-mark",
            "encoding",
            "regions",
            "until");

    private static final List<String> FLAGS = List.of("line-list", "increments");

    private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\w.,:/+%-][\\w.,:/+%=-]*");

    SourceOptions parse() {
        SourceOptions parsed = new SourceOptions();
        try {
            Converters.register(new CommandLine(parsed))
                    .setExpandAtFiles(false)
                    .parseArgs(options.stream().map(TableCommand::joined).toArray(String[]::new));
        } catch (ParameterException e) {
            throw new UserError(String.valueOf(e.getMessage()), e);
        }
        return parsed;
    }

    /** For a POSIX shell. Headers and file names are a stranger's text, so they are quoted. */
    String text() {
        String path = fileName.matches("(?s)[\\w.].*") && !fileName.contains("://") ? fileName : "./" + fileName;
        return Stream.concat(
                        Stream.of("./epistream", "run", "--csv", path),
                        options.stream().flatMap(TableCommand::words))
                .map(word -> SAFE_IN_A_SHELL.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    private static Stream<String> words(TableOption option) {
        return FLAGS.contains(option.name()) || option.value().matches("(?s)[-@].*")
                ? Stream.of(joined(option))
                : Stream.of("--" + option.name(), option.value());
    }

    private static String joined(TableOption option) {
        return "--" + option.name() + (isFlag(option) ? "" : "=" + option.value());
    }

    private static boolean isFlag(TableOption option) {
        return FLAGS.contains(option.name()) && option.value().matches("|true");
    }
}
