package io.epistream.model.score.internal;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.score.Score;

/** The weighted interval score of quantiles at the forecasts' levels: twice their mean quantile loss. */
public final class IntervalScore {
    private static final double[] LEVELS =
            QuantileForecast.LEVELS.stream().mapToDouble(level -> level).toArray();
    private static final int LOWER_50 = QuantileForecast.LEVELS.indexOf(0.25);
    private static final int LOWER_95 = QuantileForecast.LEVELS.indexOf(0.025);

    private IntervalScore() {}

    /** The score of one forecast beside a baseline, whose second set of quantiles is on the log scale already. */
    public static Score of(
            double[] quantiles, double[] baseline, double[] logBaseline, LogScale scale, double outcome) {
        double logOutcome = scale.log(outcome);
        double[] logs = new double[quantiles.length];
        for (int level = 0; level < logs.length; level++) {
            logs[level] = scale.log(quantiles[level]);
        }
        return new Score(
                1,
                wis(quantiles, outcome),
                wis(baseline, outcome),
                wis(logs, logOutcome),
                wis(logBaseline, logOutcome),
                within(quantiles, LOWER_50, outcome),
                within(quantiles, LOWER_95, outcome));
    }

    private static double wis(double[] quantiles, double outcome) {
        double loss = 0;
        for (int level = 0; level < quantiles.length; level++) {
            double excess = quantiles[level] - outcome;
            loss += (excess + Math.abs(excess)) / 2 - LEVELS[level] * excess;
        }
        return 2 * loss / quantiles.length;
    }

    private static int within(double[] quantiles, int lower, double outcome) {
        return quantiles[lower] <= outcome && outcome <= quantiles[quantiles.length - 1 - lower] ? 1 : 0;
    }
}
