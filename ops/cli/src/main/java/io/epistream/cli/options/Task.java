package io.epistream.cli.options;

import io.epistream.cli.console.Console;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A subcommand, with the options that all of them have. */
public abstract class Task {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 1000,
            description = "A YAML file of settings: options, and the model's rates, alerts and scenarios.")
    @Nullable
    Path config;

    /** Does the work, and returns the exit code. */
    public abstract int run(Settings settings, Console console) throws InterruptedException;
}
