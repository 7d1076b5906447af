package io.epistream.model.score.internal;

import static io.epistream.model.forecast.QuantileForecast.LEVELS;

import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.ensemble.Hindcast;
import io.epistream.model.forecast.internal.pooling.PooledRegression;
import io.epistream.model.score.Score;
import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Scores one target's recent forecasts against a flat one. The flat forecast's spread is that of the changes over all
 * the weeks scored, taken both ways, which is more than it could have known and is worked out once.
 */
public final class RecentSkill {
    private static final int LOWER_90 = LEVELS.indexOf(0.05);

    private final ToDoubleFunction<LocalDate> outcomes;
    private final LogScale scale;

    /** By weeks ahead, the quantiles of the change in the value and in its logarithm. */
    private final double[][] changes = new double[QuantileForecast.HORIZONS][];

    private final double[][] logChanges = new double[QuantileForecast.HORIZONS][];
    private final List<Outcome> shown = new ArrayList<>();
    private @Nullable Score score;

    /** An earlier forecast's median and 90% interval, beside what happened. */
    public record Outcome(
            Target target,
            int horizon,
            LocalDate endDate,
            double median,
            double lower,
            double upper,
            double observed) {}

    /** The skill of those forecasts whose outcome is known, with the flat one's spread from the weeks up to {@code last}. */
    public RecentSkill(List<Hindcast> hindcasts, ToDoubleFunction<LocalDate> outcomes, LocalDate last) {
        this.outcomes = outcomes;
        double[] values = new double[PooledRegression.RECORD_WEEKS + 1];
        Arrays.setAll(values, back -> outcomes.applyAsDouble(last.minusWeeks(back)));
        scale = hindcasts.isEmpty()
                ? LogScale.COUNTS
                : LogScale.of(hindcasts.get(0).week().target().series(), values);
        double[] logs = Arrays.stream(values).map(scale::log).toArray();
        Arrays.setAll(changes, ahead -> spread(values, ahead + 1));
        Arrays.setAll(logChanges, ahead -> spread(logs, ahead + 1));
        hindcasts.forEach(this::add);
    }

    private static double[] spread(double[] values, int weeks) {
        double[] sizes = new double[values.length];
        int count = 0;
        for (int i = weeks; i < values.length; i++) {
            sizes[count] = Math.abs(values[i] - values[i - weeks]);
            count += Double.isNaN(sizes[count]) ? 0 : 1;
        }
        Arrays.sort(sizes, 0, count);
        double[] quantiles = new double[LEVELS.size()];
        for (int level = 0; count > 0 && level < quantiles.length; level++) {
            double central = 2 * LEVELS.get(level) - 1;
            quantiles[level] = Math.signum(central) * sizes[(int) (Math.abs(central) * count)];
        }
        return quantiles;
    }

    private void add(Hindcast made) {
        Expectation week = made.week();
        double outcome = outcomes.applyAsDouble(week.endDate());
        double flat = outcomes.applyAsDouble(made.knownThrough());
        if (!(outcome >= 0 && flat >= 0)) {
            return;
        }
        double[] values = made.values();
        Score one = IntervalScore.of(
                values,
                around(flat, changes[week.horizon() - 1]),
                around(scale.log(flat), logChanges[week.horizon() - 1]),
                scale,
                outcome);
        score = score == null ? one : score.plus(one);
        if (week.horizon() == 1 || week.horizon() == QuantileForecast.HORIZONS) {
            shown.add(new Outcome(
                    week.target(),
                    week.horizon(),
                    week.endDate(),
                    values[values.length / 2],
                    values[LOWER_90],
                    values[values.length - 1 - LOWER_90],
                    outcome));
        }
    }

    private static double[] around(double flat, double[] changes) {
        double[] quantiles = new double[changes.length];
        for (int level = 0; level < quantiles.length; level++) {
            quantiles[level] = Vectors.within(flat + changes[level], 0, Double.POSITIVE_INFINITY);
        }
        return quantiles;
    }

    /** Null if no forecast's outcome is known. */
    public @Nullable Score score() {
        return score;
    }

    /** The forecasts for the nearest and the furthest week. */
    public List<Outcome> shown() {
        return shown;
    }
}
