package io.epistream.cli.release;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Machine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The earlier releases. They are in no Maven repository, so each is built from its commit. */
enum Release {
    ONE("5ea3015"),
    TWO("9640146");

    private final String commit;

    Release(String commit) {
        this.commit = commit;
    }

    synchronized Path distribution(Machine machine) {
        Path folder = Cli.ROOT.resolve("target/release-" + commit);
        if (!Files.exists(folder.resolve("built"))) {
            machine.other(Cli.ROOT.resolve("ops/build-release"), commit, folder)
                    .finish()
                    .succeeded();
        }
        return folder;
    }

    /** Runs one of its commands to the end, on the machine's data folder and Kafka port. */
    Cli run(Machine machine, Object... arguments) {
        List<String> command = new ArrayList<>(Cli.words(distribution(machine).resolve("bin/epistream")));
        command.addAll(Cli.words(arguments));
        command.addAll(Cli.words("--kafka-port", machine.kafkaPort));
        return machine.other(Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1"), command)
                .finish()
                .succeeded();
    }
}
