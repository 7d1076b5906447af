package io.epistream.benchmark;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the parts of the benchmark in turn, and prints a Markdown table of what they measure. */
public final class Benchmarks {
    /** Each of these takes about as long as all the rest together. */
    private static final Set<String> LONG = Set.of("regions", "year", "soak");

    private Benchmarks() {}

    private interface Part {
        void measure(Bench bench) throws Exception;
    }

    /** Takes the checkout, the folder of reference data, and the names of the parts to run if not all. */
    public static void main(String[] args) throws Exception {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("kernels", Peers::kernels);
        parts.put("libraries", Peers::libraries);
        parts.put("fits", Peers::fits);
        parts.put("estimate", Commands::estimates);
        parts.put("backtest", Commands::backtest);
        parts.put("counties", NewDay::counties);
        parts.put("cdc", NewDay::cdc);
        parts.put("forecasters", Throughput::forecasters);
        parts.put("age", Throughput::newDayByAge);
        parts.put("regions", Throughput::regions);
        parts.put("year", Throughput::year);
        parts.put("serving", Latency::serving);
        parts.put("crash", Latency::restarts);
        parts.put("fuzz", Fuzz::files);
        parts.put("soak", Soak::kills);
        List<String> wanted = List.of(args).subList(2, args.length);
        if (!parts.keySet().containsAll(wanted)) {
            System.err.println("error: the parts are " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        System.out.println("| Work | Measured | Target |\n|---|---|---|");
        for (Map.Entry<String, Part> part : parts.entrySet()) {
            if (wanted.isEmpty() ? !LONG.contains(part.getKey()) : wanted.contains(part.getKey())) {
                try (Bench bench = new Bench(Path.of(args[0]), Path.of(args[1]).toAbsolutePath())) {
                    part.getValue().measure(bench);
                }
            }
        }
    }
}
