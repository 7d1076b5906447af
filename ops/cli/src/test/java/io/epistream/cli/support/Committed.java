package io.epistream.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.export.Sheet;
import io.epistream.service.export.Sheets;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** What a consumer of committed records finds in the topics. */
public record Committed(Cluster cluster) {

    /** Adds records, always to the first partition, so that the test decides the order. */
    public void send(String topic, String key, byte[]... values) {
        try (var producer =
                new KafkaProducer<>(cluster.clientConfig(), new StringSerializer(), new ByteArraySerializer())) {
            for (byte[] value : values) {
                assertThat(producer.send(new ProducerRecord<>(topic, 0, key, value)))
                        .succeedsWithin(Machine.PATIENCE);
            }
        }
    }

    /** Changes a topic's settings, as an operator would. */
    public void configure(String topic, Map<String, String> settings) {
        List<AlterConfigOp> changes = settings.entrySet().stream()
                .map(setting -> new AlterConfigOp(
                        new ConfigEntry(setting.getKey(), setting.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            TopicAdmin.await(admin.client()
                    .incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), changes))
                    .all());
        }
    }

    public <T extends SpecificRecord> List<T> read(Topic<T> topic) {
        List<T> records = new ArrayList<>();
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            Map<TopicPartition, Long> ends = admin.endOffsets(topic);
            try (CommittedReader reader = new CommittedReader(cluster, ends.keySet())) {
                reader.readTo(
                        ends,
                        record -> topic.serde().decodeIfOurs(record.value()).ifPresent(records::add));
            }
        }
        return records;
    }

    /**
     * Asserts that the estimates and the alerts are, to the last digit, those of an undisturbed run over the same days:
     * none missing, and none twice. That run is a daily backtest, which shares the stream's code but not its Kafka.
     */
    public void assertUndisturbed(Path scratch, int firstDay, int lastDay, Object... source) {
        assertUndisturbed(scratch, Fixtures.day(firstDay), Fixtures.day(lastDay), source);
    }

    public void assertUndisturbed(Path scratch, LocalDate first, LocalDate last, Object... source) {
        List<Object> command =
                new ArrayList<>(List.of("backtest --every 1 --from", first, "--to", last, "--out", scratch));
        command.addAll(List.of(source));
        Cli.run(command.toArray()).succeeded();
        // The backtest's file has the stream's columns, and origin_date among them.
        assertThat(estimateRows(csv(Sheets.ESTIMATES, read(Topic.ESTIMATES))))
                .isEqualTo(estimateRows(Fixtures.read(scratch.resolve("estimates.csv"))));
        assertThat(csv(Sheets.ALERTS, read(Topic.ALERTS)).lines().sorted().toList())
                .hasSizeGreaterThan(1)
                .isEqualTo(Fixtures.read(scratch.resolve("alerts.csv"))
                        .lines()
                        .sorted()
                        .toList());
    }

    private static List<String> estimateRows(String csv) {
        return Cli.rows(csv).stream()
                .map(row -> Sheets.ESTIMATES.columns().stream()
                        .map(column -> row.getField(column.name()))
                        .collect(Collectors.joining(",")))
                .sorted()
                .toList();
    }

    private static <T> String csv(Sheet<T> sheet, List<T> records) {
        StringWriter csv = new StringWriter();
        sheet.writeCsv(records.stream(), csv);
        return csv.toString();
    }
}
