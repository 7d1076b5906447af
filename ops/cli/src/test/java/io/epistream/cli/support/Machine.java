package io.epistream.cli.support;

import io.epistream.cli.broker.Ports;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A folder, a Kafka port and real processes for a test. It ends them afterwards, and shows their logs on a failure. */
public final class Machine implements AfterEachCallback, AfterAllCallback {
    public static final Duration PATIENCE = Duration.ofMinutes(3);
    public static final Path LAUNCHER = Cli.ROOT.resolve("ops/cli/target/dist/epistream/bin/epistream");

    /** Below the range from which the system hands out ports, so that no client can take one during a restart. */
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(21_000 + (int) (ProcessHandle.current().pid() % 80) * 100);

    public final Path folder;
    public final int kafkaPort = freePort();
    private final boolean forWholeClass;
    private final List<Child> children = new ArrayList<>();

    private Machine(boolean forWholeClass) {
        this.forWholeClass = forWholeClass;
        try {
            folder = Files.createTempDirectory("epistream-test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Machine forEachTest() {
        return new Machine(false);
    }

    public static Machine forWholeClass() {
        return new Machine(true);
    }

    public static int freePort() {
        while (true) {
            try {
                return Ports.claim("127.0.0.1", NEXT_PORT.getAndIncrement(), "");
            } catch (UserError busy) {
                // The next one is tried.
            }
        }
    }

    public Cluster cluster() {
        return new Cluster("127.0.0.1:" + kafkaPort, "epistream", 6, (short) 1, Map.of());
    }

    /** Starts the packaged epistream, which finds or starts Kafka on this machine's port. */
    public Child start(Object... arguments) {
        return start(Map.of(), arguments);
    }

    public Child start(Map<String, String> variables, Object... arguments) {
        // Without the optimising compiler, several short-lived processes on two cores start in half the time.
        Map<String, String> environment = new HashMap<>(Map.of(
                "JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx1g", "EPISTREAM_KAFKA_PORT", Integer.toString(kafkaPort)));
        environment.putAll(variables);
        List<String> command = new ArrayList<>(List.of(LAUNCHER.toString()));
        command.addAll(Cli.words(arguments));
        return other(environment, command);
    }

    public Child broker(Object... arguments) {
        List<Object> all = new ArrayList<>(List.of("broker"));
        all.addAll(List.of(arguments));
        return start(all.toArray()).awaitLog("Kafka is at");
    }

    /** Makes a key store with a certificate for these names, as keytool writes them. */
    public Path keys(String names, String password) {
        Path keys = folder.resolve(UUID.randomUUID() + ".p12");
        other(
                        Path.of(System.getProperty("java.home"), "bin/keytool"),
                        "-genkeypair -keyalg EC -dname CN=test -ext san=" + names,
                        "-storepass",
                        password,
                        "-keystore",
                        keys)
                .finish()
                .succeeded();
        return keys;
    }

    /** Starts any other program. */
    public Child other(Object... command) {
        return other(Map.of(), Cli.words(command));
    }

    public Child other(Map<String, String> environment, List<String> command) {
        Child child = new Child(folder, environment, command);
        children.add(child);
        return child;
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        if (context.getExecutionException().isPresent()) {
            children.forEach(System.err::println);
        }
        if (!forWholeClass) {
            afterAll(context);
        }
    }

    @Override
    public void afterAll(ExtensionContext context) throws IOException {
        children.forEach(Child::kill);
        Utils.delete(folder.toFile());
    }
}
