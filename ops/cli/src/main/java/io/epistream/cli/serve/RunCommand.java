package io.epistream.cli.serve;

import io.epistream.cli.console.Console;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The run command. */
@Command(
        name = "run",
        description =
                "Poll the sources, refit each region and serve the results, all in one process. Data is kept across restarts.")
public final class RunCommand extends Task {
    @Mixin
    PollOptions poll = new PollOptions();

    @Mixin
    WholePipeline pipeline = new WholePipeline();

    @Override
    public int run(Settings settings, Console console) throws InterruptedException {
        return pipeline.run(
                pipeline.dataDir(), pipeline.kafka.cluster(), poll.feeds(pipeline.isOnce()), settings, console);
    }
}
