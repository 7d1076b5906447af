package io.epistream.cli.serve;

import io.epistream.cli.console.FormatOption;
import io.epistream.cli.options.Converters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whether a service stays up and serves HTTP, or does one round and prints it. */
final class HttpOptions {
    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "The HTTP port; 0 for any free one. Default: 8080, and 8081 for ingest by itself.")
    @Nullable
    Integer port;

    @Option(
            names = "--once",
            description =
                    "Do what there is to do, wait until it is committed, print any estimates, and exit. Serves no HTTP.")
    boolean once;

    @Mixin
    FormatOption format = new FormatOption();
}
