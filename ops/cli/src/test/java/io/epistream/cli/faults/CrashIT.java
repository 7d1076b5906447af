package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Pause;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** kill -9 of the whole pipeline, broker included. */
@Tag("full")
class CrashIT {
    private static final int REGIONS = 8;
    private static final int DAYS = 700;

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @Test
    void shouldLoseAndDoubleNothingOverTenKills() {
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(REGIONS, DAYS));
        Api api = Api.onFreePort();
        Object[] run = {"run --port", api.port(), "--replay-from", day(60), "--csv", csv};
        Random random = new Random(6);
        for (int kill = 0; kill < 10; kill++) {
            Child child = machine.start(Map.of("EPISTREAM_REPLAY_PACE", "100ms"), run);
            // Some kills land in the middle of recovering from the last one, the others once it is refitting again.
            if (kill % 3 == 1) {
                child.awaitLog("Kafka is at");
            } else {
                eventually(() -> api.metric("epistream_refit_seconds_count") > 0);
            }
            Pause.of(Duration.ofMillis(random.nextInt(2000)));
            assertThat(child.log()).as("the replay must still be under way").doesNotContain("data to", "\tat ");
            child.kill();
        }
        machine.start(run);
        api.awaitEstimates(REGIONS, day(DAYS - 1));
        new Committed(machine.cluster())
                .assertUndisturbed(machine.folder.resolve("reference"), 59, DAYS - 1, "--csv", csv);
    }
}
