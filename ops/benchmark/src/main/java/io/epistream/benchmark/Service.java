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
    final int kafkaPort = Ports.claim("127.0.0.1", 0, "");
    final Process process;
    private final Bench bench;

    interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    Service(Bench bench, String heap, Object... command) throws IOException {
        this.bench = bench;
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

    /** Waits until it has made this many refits since it started. Unlike the list of regions, this is cheap to ask. */
    void awaitRefits(long count) throws IOException, InterruptedException {
        await(Duration.ofMillis(50), () -> metric("epistream_refit_seconds_count") >= count);
    }

    void stop() throws InterruptedException {
        process.destroy();
        process.waitFor();
    }
}
