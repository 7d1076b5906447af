package io.epistream.cli.options.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Ledger;
import io.epistream.ingest.publish.Publisher;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.avro.Observations;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("full")
class PublisherIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private static Observations history(String region, long cases) {
        return new Observations(
                region,
                region,
                "csv",
                null,
                Fixtures.day(199),
                IntStream.range(0, 200)
                        .mapToObj(day -> Field.report(Fixtures.day(day), field -> cases))
                        .toList());
    }

    @Test
    void shouldFollowTheTopicsOrderWhenAnotherProgramWritesAroundItsOwnRecords() throws Exception {
        machine.broker();
        Cluster cluster = machine.cluster();
        String topic = cluster.nameOf(Topic.OBSERVATIONS);
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Publisher publisher = new Publisher(cluster, admin);
                var other = new KafkaProducer<>(
                        cluster.clientConfig(),
                        new StringSerializer(),
                        Topic.OBSERVATIONS.serde().serializer())) {
            admin.createTopics(List.of(Topic.OBSERVATIONS));
            publisher.publish(ledger -> List.of(history("csv.alone", 1)));
            other.send(new ProducerRecord<>(topic, "csv.before", history("csv.before", 2)))
                    .get();
            publisher.publish(ledger -> List.of(history("csv.before", 3), history("csv.later", 4)));
            other.send(new ProducerRecord<>(topic, "csv.later", history("csv.later", 5)))
                    .get();
            await().atMost(Machine.PATIENCE)
                    .untilAsserted(() -> assertThat(publisher.ask(Ledger::holdings))
                            .extracting(region -> region.counts().get(Field.NEW_CASES, Fixtures.day(0)))
                            .containsExactly(1L, 3L, 5L));
        }
    }
}
