package io.epistream.cli.backtest;

import io.epistream.model.forecast.Target;
import io.epistream.model.score.Score;
import io.epistream.model.score.internal.PeakScores;
import io.epistream.service.export.Sheet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores summed by target and horizon. */
final class Scoreboard {
    static final Sheet<Map.Entry<Key, Score>> SHEET = Sheet.<Map.Entry<Key, Score>>of()
            .with("target", row -> row.getKey().target)
            .with("horizon", row -> row.getKey().horizon)
            .with("forecasts", row -> row.getValue().forecasts())
            .with("wis", row -> row.getValue().wis() / row.getValue().forecasts())
            .with(
                    "wis_vs_flat",
                    row -> ratio(row.getValue().wis(), row.getValue().baselineWis()))
            .with("log_wis", row -> row.getValue().logWis() / row.getValue().forecasts())
            .with(
                    "log_wis_vs_flat",
                    row -> ratio(row.getValue().logWis(), row.getValue().baselineLogWis()))
            .with(
                    "coverage_50",
                    row -> ratio(row.getValue().within50(), row.getValue().forecasts()))
            .with(
                    "coverage_95",
                    row -> ratio(row.getValue().within95(), row.getValue().forecasts()));

    private final Map<Key, Score> scores =
            new TreeMap<>(Comparator.comparing(Key::rank).thenComparing(Key::horizon));

    /** A target and its place in the table, and a number of weeks, "before" the peak, or "all". */
    record Key(int rank, String target, String horizon) {}

    void add(Target target, int horizon, Score score) {
        int rank = List.of(Target.values()).indexOf(target);
        add(rank, target.label(), Integer.toString(horizon), score);
        add(rank, target.label(), "all", score);
    }

    void add(PeakScores peak, boolean beforePeak) {
        int rank = Target.values().length;
        for (String horizon : beforePeak ? List.of("before", "all") : List.of("all")) {
            add(rank, "peak height", horizon, peak.height());
            add(rank + 1, "peak week", horizon, peak.week());
        }
    }

    private void add(int rank, String target, String horizon, Score score) {
        scores.merge(new Key(rank, target, horizon), score, Score::plus);
    }

    void addAll(Scoreboard other) {
        other.scores.forEach((key, score) -> scores.merge(key, score, Score::plus));
    }

    Stream<Map.Entry<Key, Score>> rows() {
        return scores.entrySet().stream();
    }

    private static @Nullable Double ratio(double part, double whole) {
        return whole > 0 ? part / whole : null;
    }
}
