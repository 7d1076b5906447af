package io.epistream.cli.dashboards;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The Avro mirror of real processes, read by npm's registry client. The registry is a stand-in. */
@Tag("full")
class AvroMirrorIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final RegistryStandIn registry = new RegistryStandIn();

    private final Api api = Api.onFreePort();

    @Test
    void shouldWaitForTheRegistryAndDelayNothingElse() {
        machine.broker();
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(2, 100));
        registry.down = true;
        Cli once = start("run --once --format csv --replay-from " + day(70) + " --replay-pace 0 --csv " + csv)
                .finish();
        assertThat(once.rows()).hasSize(2);
        assertThat(once.err())
                .contains("warning: epistream.avro.history is behind", "answered 500")
                .doesNotContain("epistream.json.history is behind", "s3cret", "\tat ");
        assertThat(MirrorLog.read(machine.cluster(), "json.history").upserted()).hasSize(200);

        Child forecaster = start("forecaster --port " + api.port());
        api.awaitReady();
        eventually(() -> api.metric("epistream_mirror_stalled") == Rows.TABLES.size());
        assertThat(api.get("/health").body()).contains("\"avro.history\":\"STALLED\"");
        registry.down = false;
        eventually(() -> api.metric("epistream_mirror_stalled") == 0);

        NodeReaders readers = new NodeReaders(machine);
        for (String table : Rows.TABLES) {
            List<ConsumerRecord<byte[], byte[]>> avro = log("avro." + table).upserted();
            readers.avro(registry, avro.stream().map(ConsumerRecord::value))
                    .assertSameAs(Rows.served(api, table, "baseline", "expected"), table);
            readers.avro(registry, avro.stream().map(ConsumerRecord::key))
                    .assertSameAs(
                            Rows.ofJson(log("json." + table).upserted().stream()
                                    .map(record -> Cli.json(new String(record.key(), UTF_8)))),
                            "the keys of " + table);
            assertThat(registry.subjects)
                    .containsKeys("epistream.avro." + table + "-key", "epistream.avro." + table + "-value");
        }
        Rows history = Rows.served(api, "history");
        forecaster.stop().succeeded();

        // The schemas are there by now, so a login that may only read is enough.
        registry.readOnly = true;
        assertThat(start("rebuild --yes --mirror-regions csv.r1")
                        .finish()
                        .succeeded()
                        .err())
                .doesNotContain("is behind");
        readers.avro(registry, log("avro.history").upserted().stream().map(ConsumerRecord::value))
                .assertSameAs(
                        new Rows(history.all().stream()
                                .filter(row -> row.get("region").equals("csv.r1"))
                                .toList()),
                        "history");
    }

    private MirrorLog log(String name) {
        return MirrorLog.read(machine.cluster(), name);
    }

    private Child start(String command) {
        return machine.start(
                Map.of("EPISTREAM_SCHEMA_REGISTRY_AUTH", RegistryStandIn.LOGIN),
                command,
                "--partitions 2 --mirror json,avro --schema-registry",
                registry.url(),
                "--bootstrap-servers",
                machine.cluster().bootstrapServers());
    }
}
