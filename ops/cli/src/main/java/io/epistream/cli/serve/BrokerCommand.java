package io.epistream.cli.serve;

import io.epistream.cli.broker.DataFolder;
import io.epistream.cli.broker.EmbeddedBroker;
import io.epistream.cli.console.Console;
import io.epistream.cli.options.Converters;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The broker command. */
@Command(name = "broker", description = "Run the embedded single-node Kafka as a process of its own.")
public final class BrokerCommand extends Task {
    @Mixin
    ServiceOptions service = new ServiceOptions();

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "The port to listen on.")
    int port = 9092;

    @Option(
            names = "--advertised-host",
            paramLabel = "NAME",
            description = "The name by which clients reach it. Default: --host.")
    @Nullable
    String advertisedHost;

    @Option(
            names = "--broker-setting",
            paramLabel = "KEY=VALUE",
            showDefaultValue = Visibility.NEVER,
            description = "Any Kafka broker setting. The listener is named CLIENTS. Repeatable.")
    Map<String, String> overrides = new LinkedHashMap<>();

    @Override
    public int run(Settings settings, Console console) throws InterruptedException {
        service.setUpLogging();
        try (Lifetime lifetime = new Lifetime(true)) {
            Path folder = lifetime.add(new DataFolder(service.dataDir, "kafka")).path();
            String advertised = advertisedHost == null ? service.reachableHost() : advertisedHost;
            EmbeddedBroker broker = lifetime.add(new EmbeddedBroker(folder, service.host, advertised, port, overrides));
            LoggerFactory.getLogger(BrokerCommand.class)
                    .info("Kafka is at {}, with its data in {}", broker.address(), service.dataDir);
            return lifetime.awaitSignal();
        }
    }
}
