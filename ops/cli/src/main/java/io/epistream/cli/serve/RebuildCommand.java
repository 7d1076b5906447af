package io.epistream.cli.serve;

import io.epistream.cli.console.Console;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import io.epistream.cli.options.UsageError;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.service.stream.Rebuild;
import java.nio.file.Files;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The rebuild command. */
@Command(
        name = "rebuild",
        description = {
            "Delete every result and all state, and make them again from the observations topic.",
            "Stop every run and forecaster first, and give it their settings. The alerts that it makes again are not delivered."
        })
public final class RebuildCommand extends Task {
    @Option(names = "--yes", description = "Confirm that the stored estimates and alerts are to be replaced.")
    boolean confirmed;

    @Mixin
    WholePipeline options = new WholePipeline();

    @Override
    public int run(Settings settings, Console console) throws InterruptedException {
        if (!confirmed) {
            throw new UsageError("rebuild replaces the stored estimates and alerts; add --yes to go ahead");
        }
        if (options.embeddedPort() != null && !Files.isDirectory(options.dataDir())) {
            throw new UserError(options.dataDir() + ": there is no such data folder; name it with --data-dir");
        }
        options.forecaster.mirrors.check();
        options.http.once = true;
        options.forecaster.dropReceivers();
        try (Pipeline pipeline = new Pipeline(options.service, options.http, console)) {
            Cluster cluster = pipeline.connect(options.dataDir(), options.kafka.cluster(), options.embeddedPort());
            try (TopicAdmin admin = new TopicAdmin(cluster)) {
                admin.createTopics();
                if (admin.endOffsets(Topic.OBSERVATIONS).values().stream().allMatch(end -> end == 0)) {
                    throw new UserError(cluster.nameOf(Topic.OBSERVATIONS)
                            + " is empty, so there is nothing to rebuild from; check --data-dir and --topic-prefix");
                }
                Rebuild.deleteDerivedData(cluster, admin);
            }
            return pipeline.run(
                    options.dataDir(),
                    cluster,
                    null,
                    null,
                    new Pipeline.Forecasting(options.forecaster, settings.regions()));
        }
    }
}
