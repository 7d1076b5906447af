package io.epistream.model.score;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.score.internal.LogScale;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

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
        return new Score(
                1,
                wis(quantiles, outcome, count -> count),
                wis(baseline.onCounts(), outcome, count -> count),
                wis(quantiles, outcome, scale::log),
                wis(baseline.onLogs(), outcome, scale::log),
                within(quantiles, 0.25, 0.75, outcome),
                within(quantiles, 0.025, 0.975, outcome));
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

    private static double wis(List<Double> quantiles, double outcome, DoubleUnaryOperator scale) {
        double loss = 0;
        for (int i = 0; i < quantiles.size(); i++) {
            double excess = scale.applyAsDouble(quantiles.get(i)) - scale.applyAsDouble(outcome);
            loss += ((excess > 0 ? 1 : 0) - QuantileForecast.LEVELS.get(i)) * excess;
        }
        return 2 * loss / quantiles.size();
    }

    private static int within(List<Double> quantiles, double from, double to, double outcome) {
        List<Double> levels = QuantileForecast.LEVELS;
        return quantiles.get(levels.indexOf(from)) <= outcome && outcome <= quantiles.get(levels.indexOf(to)) ? 1 : 0;
    }
}
