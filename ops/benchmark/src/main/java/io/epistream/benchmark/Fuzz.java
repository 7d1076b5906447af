package io.epistream.benchmark;

import io.epistream.ingest.layout.internal.TableReader;
import io.epistream.ingest.source.internal.SourceSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Reads damaged copies of the sample files in a small heap. Each must be read, or refused in one line. */
public final class Fuzz {
    private static final String SAMPLES = "ingest/src/test/resources/io/epistream/ingest/table/internal";
    private static final String NAME = "damaged";
    private static final String HEAP = "96m";
    private static final int MAX_BYTES = 4 << 20;
    /** A reader that takes this long is taken to hang. */
    private static final int PATIENCE_SECONDS = 60;

    private Fuzz() {}

    record Outcome(int read, int refused, double slowestSeconds) {}

    static void files(Bench bench) throws IOException, InterruptedException {
        Outcome outcome = run(bench, 200_000);
        Bench.report(
                "Damaged Parquet, workbook, zip and gzip files, in a heap of " + HEAP,
                "each read or refused in one line, within seconds",
                "%,d read, %,d refused; the slowest took %.2f s",
                outcome.read,
                outcome.refused,
                outcome.slowestSeconds);
    }

    /** Tries the seeds from 0 on, in a process of its own. It throws at the first that fails, and names it. */
    static Outcome run(Bench bench, int trials) throws IOException, InterruptedException {
        String[] figures = bench.output(bench.start(
                        HEAP,
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx" + HEAP + " -cp",
                        Path.of(System.getProperty("java.class.path")),
                        Fuzz.class.getName(),
                        bench.root.toAbsolutePath(),
                        0,
                        trials))
                .strip()
                .split(" ", -1);
        return new Outcome(Integer.parseInt(figures[0]), Integer.parseInt(figures[1]), Double.parseDouble(figures[2]));
    }

    /** Takes the checkout, the first seed and the number of seeds. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<Path> samples;
        try (Stream<Path> files = Files.list(Path.of(args[0], SAMPLES))) {
            samples = files.filter(file -> !file.toString().endsWith(".py"))
                    .sorted()
                    .toList();
        }
        ExecutorService reader = Executors.newSingleThreadExecutor();
        int first = Integer.parseInt(args[1]);
        int trials = Integer.parseInt(args[2]);
        int read = 0;
        double slowest = 0;
        for (int seed = first; seed < first + trials; seed++) {
            Path sample = samples.get(seed % samples.size());
            byte[] file = new Mutations(seed).of(Files.readAllBytes(sample));
            long started = System.nanoTime();
            try {
                read += reader.submit(() -> isRead(file)).get(PATIENCE_SECONDS, TimeUnit.SECONDS) ? 1 : 0;
            } catch (ExecutionException | TimeoutException e) {
                new AssertionError("seed " + seed + ", on " + sample.getFileName(), e).printStackTrace();
                System.exit(1);
            }
            slowest = Math.max(slowest, Bench.secondsSince(started));
        }
        reader.shutdown();
        System.out.println(read + " " + (trials - read) + " " + slowest);
    }

    private static boolean isRead(byte[] file) {
        String refusal = TableReader.tryReading(NAME, file, SourceSettings.NONE.tableOptions(), MAX_BYTES)
                .refusal();
        if (refusal != null
                && !(refusal.startsWith(NAME + ":") && refusal.lines().count() == 1)) {
            throw new AssertionError("not one line that names the file: " + refusal);
        }
        return refusal == null;
    }
}
