package io.epistream.cli.backtest;

import io.epistream.model.forecast.Target;
import io.epistream.model.score.Score;
import io.epistream.service.export.Sheet;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores summed by target and horizon. */
final class Scoreboard {
    static final Sheet<Map.Entry<Key, Score>> SHEET = Sheet.<Map.Entry<Key, Score>>of()
            .with("target", row -> row.getKey().target.label())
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
            new TreeMap<>(Comparator.comparing(Key::target).thenComparing(Key::horizon));

    /** A target, and a number of weeks or "all". */
    record Key(Target target, String horizon) {}

    void add(Target target, int horizon, Score score) {
        scores.merge(new Key(target, Integer.toString(horizon)), score, Score::plus);
        scores.merge(new Key(target, "all"), score, Score::plus);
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
