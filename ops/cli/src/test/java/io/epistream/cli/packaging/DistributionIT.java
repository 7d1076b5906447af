package io.epistream.cli.packaging;

import static io.epistream.cli.support.Cli.FEEDS;
import static io.epistream.cli.support.Cli.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The ways that epistream reaches a machine. */
class DistributionIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    /** Unpacks the archive under a path with spaces, and returns a link to its launcher. */
    private Path install() throws IOException {
        Path home = Files.createDirectories(machine.folder.resolve("My Programs"));
        try (Stream<Path> built = Files.list(ROOT.resolve("ops/cli/target"))) {
            machine.other(
                            "tar -xzf",
                            built.filter(file -> file.toString().endsWith(".tar.gz"))
                                    .findFirst()
                                    .orElseThrow(),
                            "-C",
                            home)
                    .finish()
                    .succeeded();
        }
        assertThat(home.resolve("epistream/bin/epistream.cmd")).exists();
        return Files.createSymbolicLink(machine.folder.resolve("link"), Path.of("My Programs/epistream/bin/epistream"));
    }

    @Test
    void shouldRunTheDemoFromTheArchiveThroughALink() throws IOException {
        String table = machine.other(install(), "demo --once --kafka-port 0 --data-dir", Path.of("my data"))
                .finish()
                .succeeded()
                .out();
        assertThat(table.lines().skip(1))
                .hasSize(16)
                .allMatch(line -> line.startsWith("demo") && line.contains("Simulated"));
        assertThat(table).contains("OK", "STALE", "TOO_FEW_CASES");
        assertThat(machine.folder.resolve("my data/kafka")).doesNotExist();
    }

    @Test
    @Tag("full")
    void shouldRunTheRealFeedsFromTheArchive() throws IOException {
        assertThat(machine.other(install(), "run --once --kafka-port 0 --regions *.italy --feeds", FEEDS)
                        .finish()
                        .succeeded()
                        .out())
                .contains("dpc.italy", "jhu.italy");
    }

    @Test
    @Tag("full")
    void shouldBuildACopyOfTheSourcesAndRunTheReadmesOwnDataExample() {
        Path checkout = machine.folder.resolve("a checkout");
        String copy =
                "mkdir \"$1\" && cd \"$0\" && git ls-files -co --exclude-standard | tar -cf - --ignore-failed-read -T - | tar -xf - -C \"$1\"";
        machine.other(Map.of(), List.of("sh", "-c", copy, ROOT.toString(), checkout.toString()))
                .finish()
                .succeeded();

        assertThat(runTheReadmesExample(checkout).err()).contains("Building");
        assertThat(runTheReadmesExample(checkout).err()).doesNotContain("Building");
    }

    @Test
    void shouldRunTheReadmesOwnDataExampleInTheUnpackedArchive() throws IOException {
        Path unpacked = install().toRealPath().getParent().getParent();
        assertThat(runTheReadmesExample(unpacked).err()).doesNotContain("Building");
    }

    /** Runs it in the README's folder, and checks that it prints what the README shows. */
    private Cli runTheReadmesExample(Path folder) {
        Matcher example = Pattern.compile("(?s)## Your own data.*?```sh\n(.*?)\n.*?```text\n(.*?)```")
                .matcher(Fixtures.read(folder.resolve("README.md")));
        assertThat(example.find()).isTrue();
        Cli run = machine.other(Map.of(), List.of("sh", "-c", "cd \"$0\" && " + example.group(1), folder.toString()))
                .finish()
                .succeeded();
        assertThat(run.out()).isEqualTo(example.group(2));
        return run;
    }
}
