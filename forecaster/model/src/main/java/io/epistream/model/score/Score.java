package io.epistream.model.score;

import io.epistream.model.score.internal.IntervalScore;
import io.epistream.model.score.internal.LogScale;
import java.util.List;

/**
 * Sums over forecasts and their baselines. The weighted interval score (WIS; Bracher et al. 2021) is twice the mean
 * quantile loss; lower is better.
 *
 * @param logWis on log(1 + value / unit), with the baseline's unit
 * @param within50 the forecasts whose central 50% interval held the outcome
 */
public record Score(
        int forecasts,
        double wis,
        double baselineWis,
        double logWis,
        double baselineLogWis,
        int within50,
        int within95) {

    /** The score of one forecast. */
    public static Score of(List<Double> quantiles, FlatBaseline baseline, double outcome) {
        LogScale scale = new LogScale(baseline.unit());
        return IntervalScore.of(
                quantiles.stream().mapToDouble(value -> value).toArray(),
                baseline.onCounts().stream().mapToDouble(value -> value).toArray(),
                baseline.onLogs().stream().mapToDouble(scale::log).toArray(),
                scale,
                outcome);
    }

    public Score plus(Score other) {
        return new Score(
                forecasts + other.forecasts,
                wis + other.wis,
                baselineWis + other.baselineWis,
                logWis + other.logWis,
                baselineLogWis + other.baselineLogWis,
                within50 + other.within50,
                within95 + other.within95);
    }
}
