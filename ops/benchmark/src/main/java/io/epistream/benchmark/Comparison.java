package io.epistream.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The same work done by today's build and by release 2, in turns, since a shared machine's speed drifts. */
final class Comparison<T> {
    private final List<T> ours = new ArrayList<>();
    private final List<T> theirs = new ArrayList<>();

    interface Work<T> {
        T on(Bench bench) throws IOException, InterruptedException;
    }

    /** Each round has new scratch folders, and the two builds take turns in going first. */
    Comparison(Bench bench, int rounds, Work<T> work) throws IOException, InterruptedException {
        for (int round = 0; round < rounds; round++) {
            for (boolean released : List.of(round % 2 == 1, round % 2 == 0)) {
                try (Bench fresh = released ? bench.released() : new Bench(bench.root, bench.shared)) {
                    (released ? theirs : ours).add(work.on(fresh));
                }
            }
        }
    }

    /** Reports the median times, and the median and the range of the rounds' ratios. */
    void report(String work, String target, ToDoubleFunction<T> seconds) {
        List<Double> now = ours.stream().map(seconds::applyAsDouble).toList();
        List<Double> before = theirs.stream().map(seconds::applyAsDouble).toList();
        List<Double> ratios = IntStream.range(0, now.size())
                .mapToObj(round -> now.get(round) / before.get(round))
                .toList();
        Bench.report(
                work,
                target,
                "%.1f s; release 2 %.1f s: %.2f× (%.2f to %.2f)",
                Bench.percentile(now, 50),
                Bench.percentile(before, 50),
                Bench.percentile(ratios, 50),
                Collections.min(ratios),
                Collections.max(ratios));
    }
}
