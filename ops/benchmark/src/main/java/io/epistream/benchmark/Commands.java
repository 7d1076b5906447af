package io.epistream.benchmark;

import java.io.IOException;
import java.nio.file.Path;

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
        compare(bench, 31, "`estimate` on the README's small table", "1×", small);
        compare(bench, 3, "`estimate` on both archives", "", archives);
    }

    static void backtest(Bench bench) throws IOException, InterruptedException {
        Path admissions = bench.shared.resolve("hub/flusight/observations.csv");
        compare(bench, 3, "A FluSight backtest of two seasons", "1×", FLUSIGHT, admissions);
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

    private static void compare(Bench bench, int rounds, String work, String target, Object... command)
            throws IOException, InterruptedException {
        new Comparison<>(bench, rounds, either -> either.seconds("2g", command))
                .report(work, target, seconds -> seconds);
    }
}
