package io.epistream.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.cli.broker.Ports;
import io.epistream.schemas.Pause;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.util.stream.Stream;

/** A running epistream, on ports of its own. */
final class Service {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    final int port = Ports.claim("127.0.0.1", 0, "");
    final int kafkaPort;
    final Process process;
    private final Bench bench;

    interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    Service(Bench bench, String heap, Object... command) throws IOException {
        this(bench, Ports.claim("127.0.0.1", 0, ""), heap, command);
    }

    /** One whose broker is, or is to be, on a given port. */
    Service(Bench bench, int kafkaPort, String heap, Object... command) throws IOException {
        this.bench = bench;
        this.kafkaPort = kafkaPort;
        process = bench.epistream(
                heap,
                Stream.concat(Stream.of(command), Stream.of("--port", port, "--kafka-port", kafkaPort))
                        .toArray());
    }

    URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    String get(String path) throws IOException, InterruptedException {
        return CLIENT.send(HttpRequest.newBuilder(uri(path)).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    /** How many regions have a committed estimate for this date. */
    long estimatesFor(LocalDate date) throws IOException, InterruptedException {
        return new ObjectMapper()
                .readTree(get("/api/v1/regions")).findValuesAsText("date").stream()
                        .filter(date.toString()::equals)
                        .count();
    }

    double metric(String name) throws IOException, InterruptedException {
        return get("/prometheus")
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** Waits for a condition, which may fail to connect at first. */
    void await(Duration interval, Condition condition) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (process.isAlive() && System.nanoTime() - deadline < 0) {
            try {
                if (condition.holds()) {
                    return;
                }
            } catch (IOException notListeningYet) {
                // Tried again below.
            }
            Pause.of(interval);
        }
        throw bench.failure("epistream ended, or took over " + PATIENCE);
    }

    void awaitRunning() throws IOException, InterruptedException {
        await(Duration.ofMillis(200), () -> metric("epistream_running") > 0);
    }

    void stop() throws InterruptedException {
        process.destroy();
        process.waitFor();
    }
}
