package io.epistream.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Machine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's examples that name a feed or call the API, on the reference data's copies of the feeds. */
@Tag("full")
class ManualIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    static Stream<Example> examplesOnFeeds() {
        return Example.all().filter(example -> example.isEpistream() && !example.isLocal() && example.shown() != null);
    }

    @ParameterizedTest
    @MethodSource("examplesOnFeeds")
    void shouldPrintWhatAPageShowsForAFeed(Example example) {
        // With no source named, the archives would be downloaded.
        assertThat(example.arguments()).contains("--source");

        example.shouldShow(example.run(machine.folder));
    }

    @Test
    void shouldAnswerEachRequestAsItsPageShows() {
        Api api = Api.onFreePort();
        machine.start(
                "run --regions cdc-flu.us --until 2024-12-25 --port",
                api.port(),
                "--source",
                Path.of(Example.copyOf("cdc-flu")));
        api.awaitStatus("/api/v1/regions/cdc-flu.us/forecast", 200);
        api.awaitStatus("/api/v1/regions/cdc-flu.us/estimate", 200);
        List<Example> requests = Example.all().filter(Example::callsTheApi).toList();

        assertThat(requests).isNotEmpty();
        for (Example request : requests) {
            assertThat(request.command()).contains("http://127.0.0.1:8080/");
            String script = "set -o pipefail; cd \"$0\" && "
                    + request.command()
                            .replaceFirst("curl", "curl --fail")
                            .replace("http://127.0.0.1:8080", api.url(""));
            request.shouldShow(machine.other(Map.of(), List.of("bash", "-c", script, Cli.ROOT.toString()))
                    .finish()
                    .succeeded()
                    .out());
        }
    }
}
