package io.epistream.cli.reference;

import static io.epistream.cli.support.Cli.number;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Copies of the CDC's, RKI's and ECDC's real files. */
@Tag("full")
class LiveFeedsIT {
    private static final Path LIVE = Cli.SHARED.resolve("feeds/live");

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback server = new Loopback();

    private static String allSeven(String root) {
        return "--source cdc=" + root + " --source rki=" + root + " --source ecdc-ili=" + root + "/ecdc-ili";
    }

    private Map<String, NamedCsvRecord> runOnce(String root, String until) {
        return machine.start("run --once --format csv --until", until, allSeven(root)).finish().rows().stream()
                .collect(Collectors.toMap(row -> row.getField("region"), row -> row, (earlier, later) -> later));
    }

    private String serveAll() throws IOException {
        try (Stream<Path> files = Files.walk(LIVE)) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> server.on("live/" + LIVE.relativize(file), exchange -> {
                        exchange.sendResponseHeaders(200, Files.size(file));
                        Files.copy(file, exchange.getResponseBody());
                        exchange.close();
                    }));
        }
        return server.url("live");
    }

    @Test
    void shouldFollowAnInfluenzaSeasonFromDiskAndThenOverHttp() throws IOException {
        Map<String, NamedCsvRecord> december = runOnce(LIVE.toString(), "2024-12-25");
        Map<String, NamedCsvRecord> march = runOnce(serveAll(), "2025-03-19");
        for (String region : List.of("cdc-flu.us", "cdc-flu.new-york", "rki-flu.deutschland")) {
            assertThat(number(december.get(region), "rt")).as(region).isGreaterThan(1);
            assertThat(number(march.get(region), "rt")).as(region).isLessThan(1);
            assertThat(march.get(region).getField("warm")).as(region).isEqualTo("true");
        }
        for (String region : List.of(
                "cdc-covid.us", "cdc-rsv.us", "rki-covid.deutschland", "rki-rsv.deutschland", "ecdc-ili.belgium")) {
            assertThat(december).containsKey(region);
            assertThat(march.get(region).getField("status")).as(region).isEqualTo("OK");
            assertThat(march.get(region).getField("date")).as(region).startsWith("2025-03");
        }
    }

    @Test
    void shouldReadEveryEarlierPublicationAndMissOnlyItsVisits() throws IOException {
        try (Stream<Path> folders = Files.walk(Cli.SHARED.resolve("feeds/live-vintages"), 2)) {
            assertThat(folders.filter(folder -> folder.getFileName().toString().matches("[a-z]+-(flu|covid|rsv|ili)")))
                    .isNotEmpty()
                    .allSatisfy(folder -> {
                        Cli result = Cli.run("observations --source " + folder.getFileName() + "=" + folder);
                        assertThat(result.rows()).hasSizeGreaterThan(100);
                        assertThat(result.err().lines().filter(line -> line.startsWith("warning")))
                                .allMatch(line -> line.endsWith("goes on without ed_share"));
                    });
        }
    }
}
