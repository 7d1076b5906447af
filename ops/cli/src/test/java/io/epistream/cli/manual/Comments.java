package io.epistream.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads descriptions from the sources, since classes do not keep their comments. */
final class Comments {
    private static final String JAVADOC = "/\\*\\*([^*]*+(?:\\*(?!/)[^*]*+)*+)\\*/\\s*";

    private Comments() {}

    static String of(Enum<?> constant) {
        String comment = find(constant.getDeclaringClass().getName(), JAVADOC + "([A-Z_]+)[(,;\\s]")
                .get(constant.name());
        assertThat(comment).as("the Javadoc of %s", constant).isNotBlank();
        return comment;
    }

    /** The Javadoc of each public method that takes nothing and gives a number, by its name. */
    static Map<String, String> ofNumbers(Class<?> type) {
        return find(type.getName(), JAVADOC + "public double (\\w+)\\(\\)");
    }

    /** Each line comment in a class, by the first name in quotes in the code under it. */
    static Map<String, String> aboveNames(String type) {
        return find(type, "// (.*)\n[^\"/;]*\"(\\w+)\"");
    }

    private static Map<String, String> find(String type, String commentAndName) {
        String source = Stream.of("forecaster/model", "forecaster/service")
                .map(module -> Cli.ROOT.resolve(module + "/src/main/java/" + type.replace('.', '/') + ".java"))
                .filter(Files::exists)
                .map(Fixtures::read)
                .findFirst()
                .orElseThrow();
        Map<String, String> comments = new LinkedHashMap<>();
        Pattern.compile(commentAndName)
                .matcher(source)
                .results()
                .forEach(found -> comments.put(
                        found.group(2),
                        found.group(1)
                                .replaceAll("\\s*\n\\s*\\*?\\s*", " ")
                                .replaceAll("\\{@\\w+ #?(.*?)}", "`$1`")
                                .strip()));
        return comments;
    }
}
