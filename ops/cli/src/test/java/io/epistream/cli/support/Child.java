package io.epistream.cli.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with its output in files. */
public final class Child {
    private final Process process;
    private final Path out;
    private final Path err;

    Child(Path folder, Map<String, String> environment, List<String> command) {
        try {
            out = Files.createTempFile(folder, "out", ".txt");
            err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("EPISTREAM_"));
            builder.environment().putAll(environment);
            process = builder.start();
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String log() {
        return Fixtures.read(err);
    }

    public Child awaitLog(String words) {
        await().atMost(Machine.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() -> log().contains(words) || !process.isAlive());
        assertThat(log()).contains(words);
        return this;
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public Cli finish() {
        await().atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofMillis(50))
                .until(() -> !process.isAlive());
        return new Cli(process.exitValue(), Fixtures.read(out), log());
    }

    /** Sends SIGTERM, and waits for the end. */
    public Cli stop() {
        process.destroy();
        return finish();
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().orTimeout(1, TimeUnit.MINUTES).join();
    }

    @Override
    public String toString() {
        return process.info()
                        .commandLine()
                        .map(line -> line.replaceFirst(".*Epistream", "epistream"))
                        .orElse("(ended)") + "\n" + log();
    }
}
