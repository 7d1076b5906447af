package io.epistream.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.schemas.Pause;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How long a user waits. The clients share the machine's cores with the service. */
final class Latency {
    private static final int CLIENTS = 50;
    private static final Duration OFTEN = Duration.ofMillis(100);

    private Latency() {}

    static void serving(Bench bench) throws IOException, InterruptedException, ExecutionException {
        long started = System.nanoTime();
        Service demo = new Service(bench, "2g", "demo");
        demo.await(OFTEN, () -> demo.get("/api/v1/regions").contains("\"OK\""));
        Bench.report("`demo`, to its first estimate", "15 s", "%.1f s", Bench.secondsSince(started));
        demo.stop();

        LocalDate until = LocalDate.of(2020, 11, 25);
        Service service = new Service(bench, "2g", "run --until", until, "--feeds", bench.feeds());
        service.await(Duration.ofSeconds(1), () -> service.estimatesFor(until) >= 314);
        List<String> regions = new ArrayList<>();
        for (JsonNode estimate : new ObjectMapper().readTree(service.get("/api/v1/regions"))) {
            if (estimate.get("status").asText().equals("OK")) {
                regions.add(estimate.get("region").asText());
            }
        }
        System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
        for (String route : List.of("estimate", "projection")) {
            Bench.report(
                    "The " + route + " route, " + CLIENTS + " clients at once, 99th percentile",
                    "50 ms",
                    "%.0f ms",
                    Bench.percentile(times(service, regions, route, CLIENTS, 400, null), 99));
        }
        String change = "\"contact\": {\"cut\": 0.3}, \"vaccination\": {\"rate\": 0.01, \"efficacy\": 0.9}";
        List<Double> onBaseline = times(service, regions, "scenarios", 1, 400, "{" + change + "}");
        Bench.report(
                "A what-if on the baseline, 99th percentile", "100 ms", "%.0f ms", Bench.percentile(onBaseline, 99));
        List<Double> onPaths = times(service, regions, "scenarios", 1, 30, "{\"base\": \"expected\", " + change + "}");
        Bench.report("A what-if on the expected paths, median", "200 ms", "%.0f ms", Bench.percentile(onPaths, 50));
    }

    /** In milliseconds, over random regions, each client asking again at once; the first of two rounds warms up. */
    private static List<Double> times(
            Service service, List<String> regions, String route, int clients, int requests, @Nullable String body)
            throws InterruptedException, ExecutionException {
        List<Callable<List<Double>>> work = IntStream.range(0, clients)
                .<Callable<List<Double>>>mapToObj(client -> () -> {
                    Random random = new Random(client);
                    List<Double> times = new ArrayList<>();
                    for (int i = 0; i < requests; i++) {
                        times.add(time(
                                service,
                                "/api/v1/regions/" + regions.get(random.nextInt(regions.size())) + "/" + route,
                                body));
                    }
                    return times;
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            threads.invokeAll(work);
            List<Double> all = new ArrayList<>();
            for (Future<List<Double>> times : threads.invokeAll(work)) {
                all.addAll(times.get());
            }
            return all;
        } finally {
            threads.shutdown();
        }
    }

    private static double time(Service service, String path, @Nullable String body) throws IOException {
        long started = System.nanoTime();
        HttpURLConnection connection =
                (HttpURLConnection) service.uri(path).toURL().openConnection();
        connection.setRequestProperty("Accept-Encoding", "gzip");
        if (body != null) {
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setDoOutput(true);
            connection.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
        }
        try (InputStream answer = connection.getInputStream()) {
            answer.transferTo(OutputStream.nullOutputStream());
        }
        return 1000 * Bench.secondsSince(started);
    }

    static void restarts(Bench bench) throws IOException, InterruptedException {
        new Comparison<>(bench, 1, Latency::restartSeconds)
                .report("Refitting again after `kill -9`, median of five", "", seconds -> seconds);
    }

    /** kill -9 in the middle of a replay of the real feeds, and the time from each restart until it refits again. */
    private static double restartSeconds(Bench bench) throws IOException, InterruptedException {
        Random random = new Random(6);
        List<Double> seconds = new ArrayList<>();
        for (int start = 0; start <= 5; start++) {
            long started = System.nanoTime();
            Service service = new Service(
                    bench,
                    "2g",
                    "run --replay-from 2020-06-01 --replay-pace 500ms --metrics-regions none --feeds",
                    bench.feeds());
            service.await(
                    OFTEN,
                    () -> service.metric("epistream_running") > 0
                            && service.metric("epistream_refit_seconds_count") > 0);
            seconds.add(Bench.secondsSince(started));
            Pause.of(Duration.ofMillis(2000 + random.nextInt(4000)));
            service.process.destroyForcibly().waitFor();
        }
        return Bench.percentile(seconds.subList(1, seconds.size()), 50);
    }
}
