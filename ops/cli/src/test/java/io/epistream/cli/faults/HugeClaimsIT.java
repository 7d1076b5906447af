package io.epistream.cli.faults;

import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Small files that claim sizes beyond any heap. */
class HugeClaimsIT {
    private static final Path SAMPLES =
            Cli.ROOT.resolve("ingest/src/test/resources/io/epistream/ingest/table/internal");
    private static final Map<String, String> REFUSALS = Map.of(
            "huge-dictionary.parquet", "the Parquet file is cut off or damaged",
            "far-cell.xlsx", "ZZZZZZ2 is outside a sheet");

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @Test
    void shouldRefuseThemAsPolledFilesAndAsUploadsAndGoOn() throws IOException {
        Api api = Api.onFreePort();
        Path good = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(1, 30));
        Child run = machine.start(
                "run --poll 500ms --port",
                api.port(),
                "--csv",
                good,
                "--csv",
                SAMPLES.resolve("huge-dictionary.parquet"),
                "--csv",
                SAMPLES.resolve("far-cell.xlsx"));
        REFUSALS.values().forEach(run::awaitLog);
        api.awaitEstimates(1, day(29));

        for (Map.Entry<String, String> file : REFUSALS.entrySet()) {
            String report = Api.send(api.request("/api/v1/tables", "Content-Type", "application/octet-stream")
                            .POST(HttpRequest.BodyPublishers.ofFile(SAMPLES.resolve(file.getKey()))))
                    .body();
            assertThat(Cli.json(report).path("refusal").asText()).as(report).contains(file.getValue());
        }

        Fixtures.write(good, Fixtures.ownCsv(1, 31));
        api.awaitEstimates(1, day(30));
        assertThat(run.log()).doesNotContain("\tat ", "OutOfMemoryError");
    }
}
