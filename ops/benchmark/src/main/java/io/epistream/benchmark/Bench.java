package io.epistream.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** One part's scratch folder and processes, and how it reports. */
final class Bench implements AutoCloseable {
    final Path root;
    final Path shared;
    final Path scratch = Files.createTempDirectory("epistream-benchmark");
    private final List<Process> processes = new ArrayList<>();

    private final Path distribution;

    Bench(Path root, Path shared) throws IOException {
        this(root, shared, root.resolve("ops/cli/target/dist/epistream"));
    }

    private Bench(Path root, Path shared, Path distribution) throws IOException {
        this.root = root;
        this.shared = shared;
        this.distribution = distribution;
    }

    /** Another bench, whose epistream is release 2. The benchmark's script builds it. */
    Bench released() throws IOException {
        return new Bench(root, shared, root.resolve("target/release-9640146"));
    }

    /** How long a command takes from its start to its end. */
    double seconds(String heap, Object... arguments) throws IOException, InterruptedException {
        long started = System.nanoTime();
        output(epistream(heap, arguments));
        return secondsSince(started);
    }

    Path feeds() {
        return shared.resolve("feeds/latest");
    }

    /** Starts the packaged epistream with a heap such as "1g". */
    Process epistream(String heap, Object... arguments) throws IOException {
        return start(
                heap,
                Stream.concat(Stream.of(distribution.resolve("bin/epistream")), Stream.of(arguments))
                        .toArray());
    }

    /** Starts a program. A string is split at its spaces; a path is one word. */
    Process start(String heap, Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.of(command)
                        .flatMap(word ->
                                word instanceof String text ? Stream.of(text.split(" ")) : Stream.of(word.toString()))
                        .toList())
                .directory(scratch.toFile())
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(scratch.resolve("log").toFile()));
        builder.environment().put("JAVA_OPTS", "-Xmx" + heap);
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    /** What a process prints, once it has ended well. */
    String output(Process process) throws IOException, InterruptedException {
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw failure("a process failed");
        }
        return output;
    }

    IllegalStateException failure(String what) throws IOException {
        return new IllegalStateException(what + ":\n" + Files.readString(scratch.resolve("log")));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency of its own
    static void report(String work, String target, String measured, Object... values) {
        System.out.println("| " + work + " | " + String.format(Locale.ROOT, measured, values) + " | " + target + " |");
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    static double percentile(List<Double> values, double percent) {
        return new Percentile()
                .evaluate(values.stream().mapToDouble(Double::doubleValue).toArray(), percent);
    }

    @Override
    public void close() throws IOException {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        Utils.delete(scratch.toFile());
    }
}
