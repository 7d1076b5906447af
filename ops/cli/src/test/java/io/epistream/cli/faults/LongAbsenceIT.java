package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.dashboards.MirrorLog;
import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.service.stream.StreamSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A forecaster that comes back after data was withdrawn, and after Kafka has compacted the tombstones away. */
@Tag("full")
class LongAbsenceIT {
    private static final String FILLER = "filler";
    private static final String READ_AGAIN = "older than Kafka keeps deletions";

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private final Api api = Api.onFreePort();
    private final Cluster cluster = machine.cluster();
    private final Committed committed = new Committed(cluster);
    private final String kafka = "--bootstrap-servers " + cluster.bootstrapServers();

    private void ingest(String table) {
        Cli.run(
                        "ingest --once --partitions 1",
                        kafka,
                        "--csv",
                        Fixtures.write(machine.folder.resolve("own.csv"), table))
                .succeeded();
    }

    private Child startAbsentee() {
        Child forecaster = machine.start("forecaster --threads 1 --data-dir absent --port", api.port());
        api.awaitReady();
        return forecaster;
    }

    private void runAnother() {
        machine.start("forecaster --once --threads 1 --data-dir other").finish().succeeded();
    }

    private long tombstones(String topic) {
        return MirrorLog.read(cluster, topic.substring(cluster.prefix().length() + 1)).records().stream()
                .filter(record -> record.value() == null && !Arrays.equals(record.key(), FILLER.getBytes(UTF_8)))
                .count();
    }

    @Test
    void shouldServeAndRefitNothingThatWasWithdrawnMeanwhile() {
        machine.broker("--broker-setting log.cleaner.backoff.ms=100");
        ingest(Fixtures.ownCsv(2, 130));
        Child absentee = startAbsentee();
        eventually(() -> api.get("/api/v1/regions/csv.r0/history").body().contains(day(129).toString())
                && api.get("/api/v1/regions/csv.r1/history").body().contains(day(129).toString()));
        absentee.stop().succeeded();

        Cli.run("withdraw --regions csv.r0 --from", day(60), kafka).succeeded();
        Cli.run("withdraw --regions csv.r1", kafka).succeeded();
        runAnother();
        List<String> topics = List.of(
                cluster.nameOf(Topic.HISTORY), cluster.nameOf(Topic.FORECASTS), StreamSettings.changelog(cluster));
        assertThat(topics).allMatch(topic -> tombstones(topic) > 0);
        topics.forEach(topic -> committed.configure(
                topic, Map.of("delete.retention.ms", "100", "segment.ms", "100", "min.cleanable.dirty.ratio", "0")));
        // Only a new record closes a segment, and only closed segments are compacted.
        eventually(() -> {
            topics.forEach(topic -> committed.send(topic, FILLER, (byte[]) null));
            return topics.stream().allMatch(topic -> tombstones(topic) == 0);
        });

        absentee = startAbsentee();
        assertThat(api.get("/api/v1/regions/csv.r0/history").body())
                .contains(day(59).toString())
                .doesNotContain(day(129).toString());

        assertThat(absentee.stop().succeeded().err()).contains(READ_AGAIN).doesNotContain("WARN", "ERROR");

        absentee = startAbsentee();
        // The withdrawn region comes back with fewer days, which must not be merged with its former state.
        ingest(Fixtures.ownCsv(2, 50));
        api.awaitStatus("/api/v1/regions/csv.r1/estimate", 200);
        assertThat(api.json("/api/v1/regions/csv.r1/estimate").get("date").asText())
                .isEqualTo(day(49).toString());

        // With nothing missed, however short the retention, the local copies were used as they are.
        assertThat(absentee.stop().succeeded().err()).doesNotContain(READ_AGAIN);
    }
}
