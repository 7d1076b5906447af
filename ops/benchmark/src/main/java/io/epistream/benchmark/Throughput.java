package io.epistream.benchmark;

import io.epistream.cli.broker.Ports;
import io.epistream.schemas.Pause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How time and bytes grow with the regions, the days and the forecasters. Each part is a process of its own. */
final class Throughput {
    private static final String FORECASTER = "forecaster --metrics-regions none";

    private static final int ARCHIVE_REGIONS = 314;

    private Throughput() {}

    /** The seconds of a first load, and the seconds and bytes of each new day after it. */
    private record Cost(double firstLoad, double seconds, Map<String, Long> bytes) {
        double allBytes() {
            return bytes.values().stream().mapToLong(size -> size).sum();
        }
    }

    /** Four weeks of new days for 300 regions, after 100 days of history and after 1,700. */
    static void newDayByAge(Bench bench) throws IOException, InterruptedException {
        Cost young = cost(bench, 300, 100, 28, 1);
        Cost old = cost(bench, 300, 1700, 28, 1);
        Bench.report(
                "A region's new day at day 1,700 against day 100",
                "1.5×",
                "%.2f× the time (%.1f ms), %.2f× the bytes written (%.0f kB)",
                old.seconds / young.seconds,
                1000 * old.seconds / 300,
                old.allBytes() / young.allBytes(),
                old.allBytes() / 300 / 1000);
    }

    static void forecasters(Bench bench) throws IOException, InterruptedException {
        Cost one = cost(bench, 2000, 100, 7, 1);
        Cost two = cost(bench, 2000, 100, 7, 2);
        Bench.report(
                "A new day for 2,000 regions, with one thread in each forecaster",
                "",
                "%.1f s with one, %.1f s with two",
                one.seconds,
                two.seconds);
        Bench.report("The bytes written for a region's new day", "", "%s", list(one.bytes, 2000));
    }

    static void regions(Bench bench) throws IOException, InterruptedException {
        Cost few = cost(bench, 3700, 70, 3, 0);
        Cost many = cost(bench, 37_000, 70, 3, 0);
        Bench.report(
                "37,000 regions against 3,700, with 2 GB for each process",
                "11×",
                "first load %.1f× (%.0f s), a new day %.1f× (%.0f s)",
                many.firstLoad / few.firstLoad,
                many.firstLoad,
                many.seconds / few.seconds,
                many.seconds);
    }

    /** With 0 forecasters it is one with its default threads. */
    private static Cost cost(Bench bench, int regions, int age, int newDays, int forecasters)
            throws IOException, InterruptedException {
        Path csv = Waves.write(bench.scratch.resolve("waves.csv"), regions, age + newDays);
        LocalDate eve = Waves.LAST.minusDays(newDays);
        int port = Ports.claim("127.0.0.1", 0, "");
        String data = "--data-dir data-" + port;
        Process broker = bench.epistream("2g", "broker", data, "--kafka-port", port);
        List<Service> running = new ArrayList<>();
        for (int i = 0; i < Math.max(forecasters, 1); i++) {
            running.add(new Service(
                    bench, port, "2g", FORECASTER + (forecasters > 0 ? " --threads 1" : ""), data + "-" + i));
        }
        try (Results results = new Results(bench, port)) {
            for (Service forecaster : running) {
                forecaster.awaitRunning();
            }
            results.holdOffCompaction();
            long started = System.nanoTime();
            bench.output(bench.epistream("2g", "ingest --once --kafka-port", port, "--until", eve, "--csv", csv));
            results.await(regions, eve);
            double firstLoad = Bench.secondsSince(started);
            Map<String, Long> before = results.bytesByTopic();
            started = System.nanoTime();
            bench.output(bench.epistream(
                    "2g", "ingest --once --kafka-port", port, "--replay-from", eve.plusDays(1), "--csv", csv));
            results.await(regions, Waves.LAST);
            double seconds = Bench.secondsSince(started) / newDays;
            Map<String, Long> bytes = results.bytesByTopic();
            bytes.replaceAll((topic, size) -> (size - before.getOrDefault(topic, 0L)) / newDays);
            return new Cost(firstLoad, seconds, bytes);
        } finally {
            for (Service forecaster : running) {
                forecaster.stop();
            }
            broker.destroy();
            broker.waitFor();
        }
    }

    /**
     * The data folder after the counties' first load, and after a year of new days, each once compaction is done. The
     * counties' own files end on the first of those days, so the year is that of the archives' other regions.
     */
    static void year(Bench bench) throws IOException, InterruptedException {
        LocalDate first = LocalDate.of(2020, 12, 20);
        String run = "run --metrics-regions none --us-counties --data-dir data --until";
        for (LocalDate last : List.of(first, first.plusYears(1))) {
            Service service =
                    new Service(bench, "2g", run, last, "--replay-from", first.plusDays(1), "--feeds", bench.feeds());
            try (Results results = new Results(bench, service.kafkaPort)) {
                results.await(last.equals(first) ? NewDay.COUNTY_REGIONS : ARCHIVE_REGIONS, last);
                Pause.of(Duration.ofMinutes(1));
                String topics = list(results.bytesByTopic(), NewDay.COUNTY_REGIONS);
                service.stop();
                Bench.report(
                        "The data folder on " + last,
                        "",
                        "Kafka %.0f MB, the forecaster %.0f MB; for a region, %s",
                        megabytes(bench.scratch.resolve("data/kafka")),
                        megabytes(bench.scratch.resolve("data/forecaster")),
                        topics);
            }
        }
    }

    private static double megabytes(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum() / 1e6;
        }
    }

    private static String list(Map<String, Long> bytes, int regions) {
        return bytes.entrySet().stream()
                .filter(topic -> topic.getValue() >= 50L * regions)
                .map(topic ->
                        String.format(Locale.ROOT, "%s %.1f kB", topic.getKey(), topic.getValue() / 1000.0 / regions))
                .collect(Collectors.joining(", "));
    }
}
