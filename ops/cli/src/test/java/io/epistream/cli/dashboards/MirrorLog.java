package io.epistream.cli.dashboards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The committed records of a mirror's topic. */
public record MirrorLog(List<ConsumerRecord<byte[], byte[]>> records) {

    /** The topic with this name after the prefix; empty if it does not exist. */
    public static MirrorLog read(Cluster cluster, String name) {
        String topic = cluster.prefix() + "." + name;
        Map<String, Object> config = CommittedReader.config(cluster);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(20)).forEach(records::add);
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        return new MirrorLog(records);
    }

    /** What an upsert sink ends with. It also asserts that no record repeats what its key already held. */
    public List<ConsumerRecord<byte[], byte[]>> upserted() {
        Map<ByteBuffer, ConsumerRecord<byte[], byte[]>> latest = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            ConsumerRecord<byte[], byte[]> before = latest.put(ByteBuffer.wrap(record.key()), record);
            assertThat(Arrays.equals(before == null ? null : before.value(), record.value()))
                    .as("offset %d of %s changes nothing", record.offset(), record.topic())
                    .isFalse();
        }
        return latest.values().stream().filter(record -> record.value() != null).toList();
    }

    Rows jsonRows() {
        return Rows.ofJson(upserted().stream().map(record -> Cli.json(new String(record.value(), UTF_8))));
    }
}
