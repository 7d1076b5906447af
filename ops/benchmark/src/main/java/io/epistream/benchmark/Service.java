package io.epistream.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.cli.broker.Ports;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.TopicAdmin;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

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

    /** Lets the topics' size show all that is written to them. */
    void holdOffCompaction() {
        List<AlterConfigOp> lag = List.of(new AlterConfigOp(
                new ConfigEntry(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, "3600000"), AlterConfigOp.OpType.SET));
        try (TopicAdmin admin = admin()) {
            for (String topic : TopicAdmin.await(admin.client().listTopics().names())) {
                TopicAdmin.await(admin.client()
                        .incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), lag))
                        .all());
            }
        }
    }

    /** In every topic, the changelog included. */
    long bytesInKafka() {
        try (TopicAdmin admin = admin()) {
            return TopicAdmin.await(admin.client().describeLogDirs(List.of(1)).allDescriptions()).values().stream()
                    .flatMap(folders -> folders.values().stream())
                    .flatMap(folder -> folder.replicaInfos().values().stream())
                    .mapToLong(replica -> replica.size())
                    .sum();
        }
    }

    private TopicAdmin admin() {
        return new TopicAdmin(new Cluster("127.0.0.1:" + kafkaPort, "epistream", 1, (short) 1, Map.of()));
    }

    void stop() throws InterruptedException {
        process.destroy();
        process.waitFor();
    }
}
