package io.epistream.cli.options.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class PagedFeedTest {
    @RegisterExtension
    final Loopback server = new Loopback();

    @Test
    void shouldAskForEachPageByTheDescribedOffset(@TempDir Path folder) {
        Map<String, String> pages = Map.of(
                "$limit=1", "[{\"date\":\"2024-03-01\",\"region\":\"a\",\"new_cases\":4}]",
                "$limit=1&$offset=1", "[{\"date\":\"2024-03-02\",\"region\":\"a\",\"new_cases\":6}]",
                "$limit=1&$offset=2", "[]\n");
        server.on(
                "abcd-1234.json",
                exchange -> Loopback.answer(
                        exchange, 200, pages.get(exchange.getRequestURI().getQuery())));
        Path description = Fixtures.write(
                folder.resolve("wards.yaml"), "url: " + server.url("abcd-1234.json?$limit=1") + "\noffset: $offset\n");
        assertThat(Cli.run("observations --source", description).rows())
                .extracting(row -> Cli.number(row, "new_cases"))
                .containsExactly(4.0, 6.0);
    }
}
