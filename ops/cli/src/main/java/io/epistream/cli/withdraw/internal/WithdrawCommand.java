package io.epistream.cli.withdraw.internal;

import io.epistream.cli.broker.DataFolder;
import io.epistream.cli.broker.EmbeddedBroker;
import io.epistream.cli.console.Console;
import io.epistream.cli.console.FeedReport;
import io.epistream.cli.console.FormatOption;
import io.epistream.cli.options.KafkaOptions;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import io.epistream.cli.options.UsageError;
import io.epistream.ingest.feed.Ledger;
import io.epistream.ingest.publish.Publisher;
import io.epistream.ingest.publish.internal.WithdrawalPlan;
import io.epistream.ingest.publish.internal.WithdrawalPlan.Taken;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Observations;
import io.epistream.service.export.Sheet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The withdraw command. */
@Command(
        name = "withdraw",
        description = {
            "Take stored days, or whole regions, back: from the state, the results and the page.",
            "It works while run is running or stopped. Correct the source first, or its next pull sends the days again."
        })
public final class WithdrawCommand extends Task {
    @Option(
            names = "--regions",
            paramLabel = "ID",
            split = ",",
            required = true,
            showDefaultValue = Visibility.NEVER,
            description = "The regions, such as csv.riverton,jhu.*. With neither date, they are withdrawn whole.")
    List<String> regions = new ArrayList<>();

    @Option(names = "--from", paramLabel = "DATE", description = "The first day to take back.")
    @Nullable
    LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day to take back.")
    @Nullable
    LocalDate to;

    @Option(names = "--dry-run", description = "Only list what would be taken back.")
    boolean dryRun;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where the embedded broker keeps its data.")
    Path dataDir = Path.of("epistream-data");

    @Mixin
    FormatOption format = new FormatOption();

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Override
    public int run(Settings settings, Console console) {
        if (from != null && to != null && to.isBefore(from)) {
            throw new UsageError("--to is before --from");
        }
        Cluster cluster = kafka.cluster();
        if (!kafka.isEmbedded()) {
            return withdraw(cluster, console);
        }
        if (!Files.isDirectory(dataDir.resolve("kafka"))) {
            throw new UserError(dataDir + ": there is no such data folder; name it with --data-dir, or a cluster with"
                    + " --bootstrap-servers");
        }
        DataFolder folder;
        try {
            folder = new DataFolder(dataDir, "kafka");
        } catch (UserError inUse) {
            checkRunningBroker(cluster, inUse);
            return withdraw(cluster, console);
        }
        try (folder;
                EmbeddedBroker broker = EmbeddedBroker.onLoopback(folder.path(), 0)) {
            return withdraw(cluster.at(broker.address()), console);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Another deployment's broker may have the port, and its data must not be touched. */
    private void checkRunningBroker(Cluster cluster, UserError lockFailure) {
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Stream<Path> files = Files.walk(dataDir.resolve("kafka"), 2)) {
            if (admin.isReachable()) {
                String id = TopicAdmin.await(admin.client().describeCluster().clusterId());
                for (Path file :
                        files.filter(path -> path.endsWith("meta.properties")).toList()) {
                    if (Files.readAllLines(file).contains("cluster.id=" + id)) {
                        return;
                    }
                }
            }
        } catch (IOException e) {
            throw lockFailure;
        }
        throw new UserError(
                dataDir + ": the data folder is in use or cannot be written, and its broker is not on port "
                        + kafka.kafkaPort() + "; give the running epistream's --kafka-port",
                lockFailure);
    }

    private int withdraw(Cluster cluster, Console console) {
        RegionPatterns wanted = new RegionPatterns(regions);
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Publisher publisher = new Publisher(cluster, admin)) {
            try {
                admin.endOffsets(Topic.OBSERVATIONS);
            } catch (KafkaException e) {
                throw admin.cannotUse(e);
            }
            List<String> stored = publisher.ask(
                    ledger -> ledger.holdings().stream().map(Ledger.Holding::id).toList());
            publisher.checkReadable(wanted);
            FeedReport.checkRegions(wanted, stored, console);
            AtomicReference<WithdrawalPlan> plan =
                    new AtomicReference<>(publisher.ask(ledger -> new WithdrawalPlan(ledger, wanted, from, to)));
            if (Objects.requireNonNull(plan.get()).records().isEmpty()) {
                throw new UserError("these regions have no stored day" + (from == null ? "" : " from " + from)
                        + (to == null ? "" : " to " + to) + "; nothing was withdrawn");
            }
            if (!dryRun) {
                // It is planned again inside the transaction, since an ingest may have written in the meantime. A
                // retry after a commit whose answer was lost finds nothing left, and keeps the plan that was sent.
                publisher.publish(ledger -> {
                    WithdrawalPlan now = new WithdrawalPlan(ledger, wanted, from, to);
                    if (!now.records().isEmpty()) {
                        plan.set(now);
                    }
                    return now.records();
                });
            }
            report(Objects.requireNonNull(plan.get()), console);
        }
        return ExitCode.OK;
    }

    private void report(WithdrawalPlan plan, Console console) {
        console.print(
                Sheet.<Taken>of()
                        .with("region", Taken::region)
                        .with("days", Taken::days)
                        .with("from", Taken::first)
                        .with("to", Taken::last)
                        .with("whole_region", Taken::whole),
                plan.taken().stream(),
                format.get());
        plan.records().stream()
                .filter(Observations::getSourceDateCorrected)
                .map(record ->
                        "The last day of " + record.getSource() + " goes back to " + record.getSourceDate() + ".")
                .distinct()
                .forEach(console::note);
        console.note(
                dryRun
                        ? "Nothing was withdrawn: this was a dry run."
                        : "Withdrawn. A running forecaster follows now, a stopped one when it next starts. If the source"
                                + " still holds these days, its next pull sends them again: correct it, or leave them out"
                                + " with --where or --regions.");
    }
}
