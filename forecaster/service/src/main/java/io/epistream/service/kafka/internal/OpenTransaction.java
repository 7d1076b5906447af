package io.epistream.service.kafka.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AbortTransactionSpec;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that is open in one partition.
 *
 * @param transactionalId null if no coordinator knows of the transaction, or the ACLs hide it
 * @param lastWrite the timestamp of the producer's last record there
 */
public record OpenTransaction(
        TopicPartition partition,
        long startOffset,
        Instant lastWrite,
        @Nullable String transactionalId,
        ProducerState producer) {

    /** The open transactions in every topic under the cluster's prefix. */
    public static List<OpenTransaction> find(Cluster cluster, TopicAdmin topics) {
        Admin admin = topics.client();
        List<String> names = TopicAdmin.await(admin.listTopics().names()).stream()
                .filter(name -> name.startsWith(cluster.prefix() + "."))
                .toList();
        List<TopicPartition> partitions =
                TopicAdmin.await(admin.describeTopics(names).allTopicNames()).values().stream()
                        .flatMap(topic -> topic.partitions().stream()
                                .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                        .toList();
        if (partitions.isEmpty()) {
            throw new UserError("no topic's name starts with " + cluster.prefix() + "; check --topic-prefix");
        }
        Map<Long, String> ongoing = new HashMap<>();
        TopicAdmin.await(admin.listTransactions(
                                new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING)))
                        .all())
                .forEach(transaction -> ongoing.put(transaction.producerId(), transaction.transactionalId()));
        List<OpenTransaction> open = new ArrayList<>();
        TopicAdmin.await(admin.describeProducers(partitions).all()).forEach((partition, state) -> {
            for (ProducerState producer : state.activeProducers()) {
                producer.currentTransactionStartOffset()
                        .ifPresent(start -> open.add(new OpenTransaction(
                                partition,
                                start,
                                Instant.ofEpochMilli(producer.lastTimestamp()),
                                ongoing.get(producer.producerId()),
                                producer)));
            }
        });
        open.sort(Comparator.comparing(OpenTransaction::lastWrite));
        return open;
    }

    /**
     * Has its coordinator abort it in all its partitions, and fence its producer. One that no coordinator knows of is
     * hanging, and is aborted in this partition alone.
     */
    public void abort(Admin admin) {
        if (transactionalId != null) {
            TopicAdmin.await(admin.fenceProducers(List.of(transactionalId)).all());
        } else {
            TopicAdmin.await(admin.abortTransaction(new AbortTransactionSpec(
                            partition,
                            producer.producerId(),
                            (short) producer.producerEpoch(),
                            producer.coordinatorEpoch().orElse(0)))
                    .all());
        }
    }
}
