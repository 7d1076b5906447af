package io.epistream.cli.serve;

import io.epistream.cli.console.Console;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The forecaster command. */
@Command(
        name = "forecaster",
        description =
                "Refit the regions and serve the results, as a process of its own. Several share the regions, each with its own --data-dir.")
public final class ForecasterCommand extends Task {
    @Mixin
    WholePipeline options = new WholePipeline();

    @Override
    public int run(Settings settings, Console console) throws InterruptedException {
        try (Pipeline pipeline = new Pipeline(options.service, options.http, console)) {
            return pipeline.run(
                    options.dataDir(),
                    options.kafka.cluster(),
                    null,
                    null,
                    new Pipeline.Forecasting(options.forecaster, settings.regions()));
        }
    }
}
