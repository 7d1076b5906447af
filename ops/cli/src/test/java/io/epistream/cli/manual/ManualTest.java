package io.epistream.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.Epistream;
import io.epistream.cli.options.Converters;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** What the manual says, against the program. {@link ManualIT} runs the examples on real data. */
class ManualTest {
    private static final Pattern OPTION = Pattern.compile("`(--[a-z][a-z-]*)");

    private final CommandLine program = Converters.register(new CommandLine(Epistream.class));

    static Stream<Example> localExamples() {
        return Example.all().filter(Example::isLocal);
    }

    @ParameterizedTest
    @MethodSource("localExamples")
    void shouldRunAnExampleAndPrintWhatItsPageShows(Example example, @TempDir Path folder) {
        example.shouldShow(example.run(folder));
    }

    @Test
    void shouldAcceptEveryCommandLine() {
        assertThat(Example.all().filter(Example::isEpistream))
                .isNotEmpty()
                .allSatisfy(example -> assertThat(
                                program.parseArgs(example.arguments().toArray(String[]::new))
                                        .hasSubcommand())
                        .isTrue());
    }

    @Test
    void shouldShowNoOutputThatNoTestCompares() {
        assertThat(Example.all().filter(example -> example.shown() != null))
                .hasSize((int) Page.all()
                        .flatMap(page -> page.text().lines())
                        .filter("```text"::equals)
                        .count())
                .allMatch(example -> example.isEpistream() || example.callsTheApi());
    }

    @Test
    void shouldNameOnlyOptionsThatExist() {
        List<String> options = program.getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
                .toList();

        assertThat(Page.all()
                        .flatMap(page -> OPTION.matcher(page.prose()).results())
                        .map(option -> option.group(1)))
                .isNotEmpty()
                .allMatch(options::contains);
    }

    @Test
    void shouldLinkOnlyToFilesAndHeadingsThatExist() {
        SoftAssertions.assertSoftly(softly -> Page.all().forEach(page -> {
            for (String link : page.links()) {
                Page target = target(page, link);
                softly.assertThat(target.file()).as("%s in %s", link, page).exists();
                if (link.contains("#")) {
                    softly.assertThat(target.anchors())
                            .as("%s in %s", link, page)
                            .contains(link.substring(link.indexOf('#') + 1));
                }
            }
        }));
    }

    @Test
    void shouldListEveryPageInTheReadme() {
        Page readme = Page.all().findFirst().orElseThrow();

        assertThat(readme.links().stream().map(link -> target(readme, link)))
                .containsAll(Page.all().skip(1).toList());
    }

    private static Page target(Page page, String link) {
        return link.startsWith("#")
                ? page
                : new Page(
                        page.file().resolveSibling(link.replaceFirst("#.*", "")).normalize());
    }
}
