package io.epistream.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whole commands, each timed beside release 2's. */
final class Commands {
    private static final String FLUSIGHT =
            "backtest --from 2023-10-11 --to 2025-05-28 --every 7 --out scores --disease influenza --csv";

    /** As the scorer of projections runs it. */
    private static final String US_FLU =
            "backtest --from 2023-08-02 --to 2025-06-25 --every 42 --out scores --disease influenza --csv";

    private Commands() {}

    static void estimates(Bench bench) throws IOException, InterruptedException {
        Path examples = bench.root.resolve("forecaster/examples");
        Object[] small = {
            "estimate --csv", examples.resolve("influenza.csv"), "--config", examples.resolve("influenza.yaml")
        };
        Object[] archives = {"estimate --feeds", bench.feeds()};
        try (Bench released = bench.released()) {
            List<Double> ours = new ArrayList<>();
            List<Double> theirs = new ArrayList<>();
            for (int round = 0; round < 9; round++) {
                ours.add(bench.seconds("2g", small));
                theirs.add(released.seconds("2g", small));
            }
            Bench.compare(
                    "`estimate` on the README's small table",
                    "1×",
                    Bench.percentile(ours, 50),
                    Bench.percentile(theirs, 50));
            Bench.compare(
                    "`estimate` on both archives", "", bench.seconds("2g", archives), released.seconds("2g", archives));
        }
    }

    static void backtest(Bench bench) throws IOException, InterruptedException {
        Path admissions = bench.shared.resolve("hub/flusight/observations.csv");
        try (Bench released = bench.released()) {
            Bench.compare(
                    "A FluSight backtest of two seasons",
                    "1×",
                    bench.seconds("2g", FLUSIGHT, admissions),
                    released.seconds("2g", FLUSIGHT, admissions));
        }
        Path seasons = bench.shared.resolve("seasons/us-flu.csv");
        double without = bench.seconds("2g", US_FLU, seasons);
        double with = bench.seconds("2g", US_FLU, seasons, "--projections");
        Bench.report(
                "`backtest --projections` on US influenza",
                "3×",
                "%.1f s; without them %.1f s: %.2f×",
                with,
                without,
                with / without);
    }
}
