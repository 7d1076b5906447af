package io.epistream.cli.manual;

import static io.epistream.cli.support.Cli.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A command in one of the manual's sh blocks.
 *
 * @param shown what a text block right after it shows; null if there is none
 */
record Example(Page page, String command, String shown) {
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```(?:\n\n```text\n(.*?)```)?");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
    private static final Set<String> WITHOUT_KAFKA =
            Set.of("estimate", "observations", "backtest", "export", "simulate");

    static Stream<Example> all() {
        return Page.all()
                .flatMap(page -> BLOCK.matcher(page.text()).results().flatMap(block -> {
                    List<String> commands = List.of(block.group(1).split("(?<![\\\\|])\n"));
                    return IntStream.range(0, commands.size())
                            .mapToObj(i -> new Example(
                                    page, commands.get(i), i == commands.size() - 1 ? block.group(2) : null));
                }));
    }

    boolean isEpistream() {
        return command.matches("(?s)(\\./)?epistream .*");
    }

    /** Whether it needs nothing but the checkout. */
    boolean isLocal() {
        return isEpistream()
                && WITHOUT_KAFKA.contains(arguments().get(0))
                && command.contains("forecaster/examples/")
                && !command.contains("--source");
    }

    boolean callsTheApi() {
        return command.startsWith("curl ");
    }

    /** The words after the program's name, as a shell would split them. */
    List<String> arguments() {
        return WORD.matcher(command.replace("\\\n", "").replaceFirst("\\s+# .*", ""))
                .results()
                .skip(1)
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                .toList();
    }

    /** Runs it in this process, with the reference data's copy in place of a live feed, and its files in a folder. */
    String run(Path folder) {
        List<Path> words = new ArrayList<>();
        String before = "";
        for (String word : arguments()) {
            words.add(
                    switch (before) {
                        case "--out", "--plot" -> folder.resolve(word);
                        case "--source" -> Path.of(copyOf(word));
                        default -> word.startsWith("forecaster/examples/") ? ROOT.resolve(word) : Path.of(word);
                    });
            before = word;
        }
        return Cli.run(words.toArray()).succeeded().out();
    }

    static String copyOf(String feed) {
        return feed + "=" + Cli.SHARED.resolve("feeds/live").resolve(feed);
    }

    /** Checks the output against the page, if the page shows it. */
    void shouldShow(String output) {
        if (shown != null) {
            String start = command + "\n```\n\n```text\n";
            assertThat(page.text()).contains(start + shown);
            page.shouldRead(page.text().replace(start + shown + "```", start + output + "```"));
        }
    }

    @Override
    public String toString() {
        return page + ": " + command;
    }
}
