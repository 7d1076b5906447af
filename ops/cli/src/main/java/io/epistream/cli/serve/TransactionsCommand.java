package io.epistream.cli.serve;

import io.epistream.cli.console.Console;
import io.epistream.cli.options.KafkaOptions;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.TopicAdmin;
import io.epistream.service.kafka.internal.OpenTransaction;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The transactions command. */
@Command(
        name = "transactions",
        description = "List the open transactions that hold back readers of epistream's topics, or abort them.")
public final class TransactionsCommand extends Task {
    @Option(names = "--abort", description = "Abort the transactions that are listed. Their records are never read.")
    boolean abort;

    @Option(
            names = "--idle-for",
            paramLabel = "TIME",
            defaultValue = "45s",
            description =
                    "Only those that have written nothing for this long. Kafka itself ends a forecaster's sooner.")
    Duration idleFor = Duration.ZERO;

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Override
    public int run(Settings settings, Console console) {
        Cluster cluster = kafka.cluster();
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            try {
                Instant latest = Instant.now().minus(idleFor);
                List<OpenTransaction> open = OpenTransaction.find(cluster, admin);
                List<OpenTransaction> idle = open.stream()
                        .filter(transaction -> !transaction.lastWrite().isAfter(latest))
                        .toList();
                for (OpenTransaction transaction : idle) {
                    console.out().println(describe(transaction));
                    if (abort) {
                        transaction.abort(admin.client());
                    }
                }
                console.note(idle.size() + (abort ? " aborted" : " open and idle") + ", and "
                        + (open.size() - idle.size()) + " open that wrote within --idle-for");
            } catch (KafkaException e) {
                throw admin.cannotUse(e);
            }
        }
        return ExitCode.OK;
    }

    private static String describe(OpenTransaction transaction) {
        return transaction.partition() + " from offset " + transaction.startOffset() + ", last written "
                + transaction.lastWrite() + " by "
                + Objects.requireNonNullElse(
                        transaction.transactionalId(),
                        "producer " + transaction.producer().producerId() + ", which no coordinator lists");
    }
}
