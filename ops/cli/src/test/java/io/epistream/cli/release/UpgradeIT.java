package io.epistream.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.dashboards.MirrorLog;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.cli.support.WeeklyFeed;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Observations;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Today's code takes over a data folder that an earlier release wrote. */
@Tag("full")
class UpgradeIT {
    private static final int REGIONS = 2;
    private static final int UPGRADE_DAY = 110;
    private static final int LAST_DAY = 179;
    private static final int UPGRADE_WEEK = 86;
    private static final int LAST_WEEK = 124;

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback receiver = new Loopback();

    @Test
    void shouldLoseAndDoubleNothingOfReleaseOne() {
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(REGIONS, LAST_DAY + 1));
        String run = "run --once --format csv --replay-from " + Fixtures.day(60) + " --webhook " + receiver.url("hook");
        receiver.on("hook", exchange -> Loopback.answer(exchange, 503, "down"));
        Cli released = Release.ONE.run(machine, run, "--until", Fixtures.day(UPGRADE_DAY), "--csv", csv);
        assertThat(released.err()).contains("alerts are not delivered yet");

        List<String> delivered = receiver.receive("hook");
        Cli today = machine.start(run, "--csv", csv).finish();

        assertThat(today.rows())
                .hasSize(REGIONS)
                .zipSatisfy(Cli.run("estimate --format csv --csv", csv).rows(), (upgraded, fresh) -> {
                    assertThat(upgraded.getField("date")).isEqualTo(fresh.getField("date"));
                    assertThat(Cli.number(upgraded, "r0") / Cli.number(fresh, "r0"))
                            .isBetween(0.99, 1.01);
                });
        machine.broker();
        assertNothingLostOrDoubled(delivered, Fixtures.day(UPGRADE_DAY), REGIONS * (LAST_DAY + 1));
    }

    @Test
    void shouldCarryOnWithReleaseTwosWeeksRevisionsWithdrawalAndMirror() {
        Path weeks = machine.folder.resolve("weeks.csv");
        String run = "run --once --format csv --disease influenza --mirror json --mirror-topics estimates --csv "
                + weeks + " --webhook " + receiver.url("hook");
        String table = WeeklyFeed.table(LAST_WEEK + 1, (region, published) -> 1);
        LocalDate upgrade = WeeklyFeed.weekEnd(UPGRADE_WEEK).plusDays(4);
        Fixtures.write(weeks, table);
        receiver.on("hook", exchange -> Loopback.answer(exchange, 503, "down"));
        Cli released = Release.TWO.run(machine, run, "--replay-from", upgrade.minusWeeks(14), "--until", upgrade);
        assertThat(released.err()).contains("alerts are not delivered yet");
        Release.TWO.run(machine, "withdraw --regions csv.r5");
        Fixtures.write(weeks, table.replaceAll("(?m)^.*,R5,.*\\n", ""));

        List<String> delivered = receiver.receive("hook");
        LocalDate last = WeeklyFeed.weekEnd(LAST_WEEK).plusDays(4);
        Cli today =
                machine.start(run, "--replay-from", upgrade, "--until", last).finish();

        assertThat(today.rows())
                .hasSize(WeeklyFeed.REGIONS - 1)
                .zipSatisfy(
                        Cli.run("estimate --format csv --disease influenza --until", last, "--csv", weeks)
                                .rows(),
                        (upgraded, fresh) -> {
                            assertThat(Cli.number(upgraded, "rt") / Cli.number(fresh, "rt"))
                                    .isBetween(0.99, 1.01);
                            // The delay was learnt from the revisions, most of which release 2 stored.
                            assertThat(Cli.number(upgraded, "completeness"))
                                    .isEqualTo(Cli.number(fresh, "completeness"))
                                    .isBetween(0.88, 0.92);
                        });
        machine.broker();
        assertThat(MirrorLog.read(machine.cluster(), "json.estimates").upserted())
                .hasSize(WeeklyFeed.REGIONS - 1)
                .allMatch(row -> new String(row.value(), StandardCharsets.UTF_8)
                        .contains(WeeklyFeed.weekEnd(LAST_WEEK).toString()));
        assertThat(new Committed(machine.cluster()).read(Topic.FORECASTS))
                .filteredOn(forecast -> forecast.getOriginDate().equals(WeeklyFeed.weekEnd(LAST_WEEK)))
                .isNotEmpty()
                .allMatch(forecast -> forecast.getWeights().stream()
                        .anyMatch(weight -> weight.getMember().equals("pooled")));
        assertNothingLostOrDoubled(delivered, upgrade, (WeeklyFeed.REGIONS - 1) * (LAST_WEEK + 1) + UPGRADE_WEEK + 1);
    }

    private void assertNothingLostOrDoubled(List<String> delivered, LocalDate upgrade, int reports) {
        Committed stored = new Committed(machine.cluster());
        List<Alert> alerts = stored.read(Topic.ALERTS);
        assertThat(alerts).anyMatch(alert -> !alert.getDate().isAfter(upgrade));
        assertThat(alerts).anyMatch(alert -> alert.getDate().isAfter(upgrade));
        assertThat(delivered.stream().map(body -> Cli.json(body).get("id").asText()))
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(
                        alerts.stream().map(Alert::getId).toList());
        List<Observations> records = stored.read(Topic.OBSERVATIONS);
        assertThat(records.stream().flatMap(record -> record.getDays().stream().map(day -> record.getRegion() + day)))
                .doesNotHaveDuplicates();
        assertThat(records.stream()
                        .flatMap(record -> record.getDays().stream().map(day -> record.getRegion() + day.getDate()))
                        .distinct())
                .hasSize(reports);
        assertThat(stored.read(Topic.DEAD_LETTERS)).isEmpty();
    }
}
