package io.epistream.cli.manual;

import static io.epistream.cli.support.Cli.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One Markdown file of the manual. */
record Page(Path file) {
    /** With -Dmanual.refresh, a page that is out of date is rewritten, and the test passes. */
    private static final boolean REFRESH = Boolean.getBoolean("manual.refresh");

    private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)");

    static Stream<Page> all() {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            List<Path> files = docs.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), files.stream())
                    .map(Page::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String text() {
        return Files.exists(file) ? Fixtures.read(file) : "";
    }

    /** The text without its blocks of code. */
    String prose() {
        return text().replaceAll("(?s)```.*?```", "");
    }

    /** The targets of its links and pictures, but for those on the web. */
    List<String> links() {
        return LINK.matcher(prose())
                .results()
                .map(link -> link.group(1))
                .filter(link -> !link.contains("://"))
                .toList();
    }

    /** The anchors that GitHub gives its headings. */
    List<String> anchors() {
        return HEADING.matcher(prose())
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    void shouldRead(String current) {
        if (REFRESH && !current.equals(text())) {
            Fixtures.write(file, current);
        }
        assertThat(text().lines())
                .as("%s is out of date; docs/contributing.md says how to refresh it", this)
                .containsExactlyElementsOf(current.lines().toList());
    }

    @Override
    public String toString() {
        return ROOT.relativize(file).toString();
    }
}
