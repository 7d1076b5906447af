package io.epistream.cli.serve;

import io.epistream.cli.console.Console;
import io.epistream.cli.options.KafkaOptions;
import io.epistream.cli.options.Settings;
import io.epistream.schemas.Cluster;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** What run and demo share: ingest and a forecaster in one process, on an embedded broker unless one is named. */
public final class WholePipeline {
    @Mixin
    ServiceOptions service = new ServiceOptions();

    @Mixin
    HttpOptions http = new HttpOptions();

    @Mixin
    ForecasterOptions forecaster = new ForecasterOptions();

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    public boolean isOnce() {
        return http.once;
    }

    public Path dataDir() {
        return service.dataDir;
    }

    public KafkaOptions kafka() {
        return kafka;
    }

    @Nullable
    Integer embeddedPort() {
        return kafka.isEmbedded() ? kafka.kafkaPort() : null;
    }

    public int run(Path dataDir, Cluster cluster, Feeds feeds, Settings settings, Console console)
            throws InterruptedException {
        try (Pipeline pipeline = new Pipeline(service, http, console)) {
            return pipeline.run(
                    dataDir, cluster, embeddedPort(), feeds, new Pipeline.Forecasting(forecaster, settings.regions()));
        }
    }
}
