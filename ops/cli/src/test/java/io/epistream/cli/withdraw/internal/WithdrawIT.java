package io.epistream.cli.withdraw.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("full")
class WithdrawIT {
    private static final String MISTYPED = "2051-06-21,R0,30000000,99000,900\n2051-06-22,R0,30000000,99500,905\n";

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private final Api api = Api.onFreePort();
    private final Path csv = machine.folder.resolve("own.csv");

    private void publish(String table) throws IOException {
        Files.move(Fixtures.write(machine.folder.resolve("next.csv"), table), csv, StandardCopyOption.ATOMIC_MOVE);
    }

    private Cli withdraw(Object... options) {
        return Cli.run(
                "withdraw --format csv --data-dir",
                machine.folder.resolve("epistream-data"),
                String.join(" ", Cli.words(options)));
    }

    private void awaitStatuses(String... expected) {
        await().atMost(Machine.PATIENCE)
                .untilAsserted(() -> assertThat(api.json("/api/v1/regions").findValuesAsText("status"))
                        .containsExactly(expected));
    }

    private Child run() {
        Child run = machine.start("run --poll 300ms --partitions 2 --port", api.port(), "--csv", csv);
        api.awaitReady();
        return run;
    }

    private void assertOnlyTheRightDaysAreLeft() {
        awaitStatuses("OK", "OK");
        assertThat(api.get("/api/v1/regions/csv.r2/estimate").statusCode()).isEqualTo(404);
        assertThat(api.get("/api/v1/regions/csv.r0/history").body())
                .contains("2021-06-21")
                .doesNotContain("2051-");
    }

    @Test
    void shouldTakeBackAMistypedYearWhileRunningAndARegionWhileStopped() throws IOException {
        String port = "--kafka-port " + machine.kafkaPort;
        publish(Fixtures.ownCsv(3, 70) + MISTYPED);
        Child run = run();
        api.awaitEstimates(1, Fixtures.day(1000));
        publish(Fixtures.ownCsv(3, 70));
        run.awaitLog("epistream withdraw");

        withdraw(port, "--regions csv.r9").failedWith(1, "no region matches csv.r9");
        withdraw(port, "--regions csv.r0 --to 2000-01-01").failedWith(1, "nothing was withdrawn");
        withdraw("--kafka-port", Machine.freePort(), "--regions csv.r0").failedWith(1, "--kafka-port");
        assertThat(withdraw(port, "--regions csv.* --dry-run").rows()).hasSize(3);
        // A settings file's dates are meant for backtest.
        Path settings = Fixtures.write(machine.folder.resolve("s.yaml"), "to: 2021-05-01\n");
        Cli taken = withdraw(port, "--regions csv.r0 --from 2050-01-01 --config", settings)
                .succeeded();
        assertThat(taken.out()).endsWith("csv.r0,2,2051-06-21,2051-06-22,false\n");
        assertThat(taken.err()).contains("goes back to " + Fixtures.day(69), "sends them again");
        awaitStatuses("OK", "OK", "OK");

        // The running ingest has noticed: it sends what the file still holds, and then a new day.
        double sent = api.metric("epistream_feed_records_total");
        withdraw("--bootstrap-servers", machine.cluster().bootstrapServers(), "--regions csv.r1 --to", Fixtures.day(5))
                .succeeded();
        await().atMost(Machine.PATIENCE).until(() -> api.metric("epistream_feed_records_total") == sent + 1);
        publish(Fixtures.ownCsv(3, 71));
        api.awaitEstimates(3, Fixtures.day(70));
        run.stop();

        publish(Fixtures.ownCsv(2, 71));
        assertThat(withdraw(port, "--regions csv.r2").succeeded().out()).contains("csv.r2,71,", "true");
        run = run();
        assertOnlyTheRightDaysAreLeft();
        run.stop();

        machine.start("rebuild --yes --partitions 2").finish().succeeded();
        run();
        assertOnlyTheRightDaysAreLeft();
    }
}
