package io.epistream.benchmark;

import io.epistream.cli.broker.Ports;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.CommittedReader;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Retention;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.avro.Observations;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.TopicPartition;

/**
 * Kills two forecasters at seeded moments of a replay of the Italian feed and of a weekly table with revisions. One of
 * them also holds the broker and ingest, and both mirror. Every topic must then hold, for each key, the same bytes in
 * the same order as after an undisturbed run. SOAK_KILLS sets the number of kills.
 */
final class Soak {
    private static final LocalDate FIRST = LocalDate.of(2020, 6, 1);
    private static final int MAX_LIFE_MILLIS = 2000;
    private static final List<String> MIRRORED = List.of("estimates", "forecasts", "alerts");
    private static final String SETTINGS =
            "--threads 1 --metrics-regions none --public-url http://localhost --mirror json --mirror-regions csv.*,dpc.lazio --mirror-topics "
                    + String.join(",", MIRRORED);

    private final Bench bench;
    private final int kills = Integer.parseInt(System.getenv().getOrDefault("SOAK_KILLS", "100"));
    private final LocalDate last = FIRST.plusDays(30 + 5L * kills);
    private final int port = Ports.claim("127.0.0.1", 0, "");
    private final Path weeks;

    private Soak(Bench bench) throws IOException {
        this.bench = bench;
        weeks = Waves.writeSeasons(bench.scratch.resolve("weeks.csv"), 8, 100 + kills, last);
    }

    static void kills(Bench bench) throws IOException, InterruptedException {
        Soak soak = new Soak(bench);
        int duringReplay = soak.killRepeatedly();
        Map<String, List<ByteBuffer>> killed = soak.finish("killed");
        Map<String, List<ByteBuffer>> undisturbed = soak.finish("undisturbed");
        Set<String> differing = new TreeSet<>(killed.keySet());
        differing.addAll(undisturbed.keySet());
        differing.removeIf(key -> Objects.equals(killed.get(key), undisturbed.get(key)));
        if (undisturbed.isEmpty() || !differing.isEmpty()) {
            throw bench.failure("the two runs differ in " + differing);
        }
        Bench.report(
                soak.kills + " kills at seeded moments, against an undisturbed run",
                "the same",
                "the same %d records; %d kills came before the replay's end",
                killed.values().stream().mapToInt(List::size).sum(),
                duringReplay);
    }

    private Object[] run(String options) {
        return new Object[] {
            "run",
            SETTINGS,
            options,
            "--replay-from",
            FIRST,
            "--until",
            last,
            "--dpc",
            bench.feeds().resolve("pcm-dpc"),
            "--csv",
            weeks
        };
    }

    private Service start(int which) throws IOException {
        return which == 0
                ? new Service(bench, port, "1g", run("--replay-pace 1500ms --data-dir killed"))
                : new Service(bench, port, "1g", "forecaster", SETTINGS, "--data-dir second");
    }

    private int killRepeatedly() throws IOException, InterruptedException {
        Random random = new Random(13);
        Service[] services = new Service[2];
        services[0] = start(0);
        services[0].awaitRunning();
        services[1] = start(1);
        int duringReplay = 0;
        boolean atEnd = false;
        for (int kill = 0, victim = 1; kill < kills; kill++) {
            // One kill in three is timed from the start of a process, and so lands in the recovery from the last one.
            if (kill % 3 != 2) {
                services[victim].awaitRunning();
                atEnd = services[victim].get("/api/v1/regions").contains("\"date\":\"" + last);
                victim = random.nextInt(3) == 0 ? 0 : 1;
            }
            Pause.of(Duration.ofMillis(random.nextInt(kill % 3 == 2 ? 3 * MAX_LIFE_MILLIS : MAX_LIFE_MILLIS)));
            if (!services[0].process.isAlive() || !services[1].process.isAlive()) {
                throw bench.failure("epistream ended by itself before kill " + (kill + 1));
            }
            duringReplay += atEnd ? 0 : 1;
            services[victim].process.destroyForcibly().waitFor();
            services[victim] = start(victim);
        }
        services[1].stop();
        services[0].stop();
        return duringReplay;
    }

    /** Runs the replay to its end, and returns the committed values by topic and key; of a compacted topic, the last. */
    private Map<String, List<ByteBuffer>> finish(String folder) throws IOException, InterruptedException {
        bench.output(bench.epistream("1g", run("--once --kafka-port 0 --data-dir " + folder)));
        Process broker = bench.epistream("1g", "broker --kafka-port", port, "--data-dir", folder);
        Cluster cluster = Results.cluster(port);
        List<Topic<?>> topics = new ArrayList<>(Topic.ALL);
        MIRRORED.forEach(
                table -> topics.add(new Topic<>("json." + table, Topic.ESTIMATES.serde(), Retention.LATEST_PER_KEY)));
        Map<String, List<ByteBuffer>> records = new HashMap<>();
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            for (Topic<?> topic : topics) {
                Map<TopicPartition, Long> ends = admin.endOffsets(topic);
                try (CommittedReader reader = new CommittedReader(cluster, ends.keySet())) {
                    reader.readTo(ends, record -> {
                        List<ByteBuffer> ofKey = records.computeIfAbsent(
                                topic.shortName() + " " + record.key(), first -> new ArrayList<>());
                        if (topic.retention() == Retention.LATEST_PER_KEY) {
                            ofKey.clear();
                        }
                        if (record.value() != null) {
                            ofKey.add(ByteBuffer.wrap(
                                    topic.equals(Topic.OBSERVATIONS) ? unnumbered(record.value()) : record.value()));
                        }
                    });
                }
            }
        }
        broker.destroy();
        broker.waitFor();
        records.values().removeIf(List::isEmpty);
        return records;
    }

    /** Italy's national and regional files are pulled side by side, and take their source's next number as they come. */
    private static byte[] unnumbered(byte[] value) {
        Observations record = Topic.OBSERVATIONS.serde().decode(value);
        Objects.requireNonNull(record.getPull()).setSequence(0);
        return Topic.OBSERVATIONS.serde().encode(record);
    }
}
