package io.epistream.model.score.internal;

import static io.epistream.model.forecast.QuantileForecast.LEVELS;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.ensemble.Hindcast;
import io.epistream.model.forecast.internal.pooling.PooledRegression;
import io.epistream.model.score.FlatBaseline;
import io.epistream.model.score.Score;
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

    /** The skill of those forecasts whose outcome is known by the last day. */
    public RecentSkill(List<Hindcast> hindcasts, ToDoubleFunction<LocalDate> outcomes, LocalDate last) {
        this.outcomes = outcomes;
        double[] values = new double[PooledRegression.RECORD_WEEKS + 1];
        Arrays.setAll(values, back -> outcomes.applyAsDouble(last.minusWeeks(back)));
        scale = hindcasts.isEmpty()
                ? LogScale.COUNTS
                : LogScale.of(hindcasts.get(0).forecast().target().series(), values);
        double[] logs = Arrays.stream(values).map(scale::log).toArray();
        Arrays.setAll(changes, ahead -> spread(values, ahead + 1));
        Arrays.setAll(logChanges, ahead -> spread(logs, ahead + 1));
        hindcasts.forEach(made -> add(made.forecast(), outcomes.applyAsDouble(made.knownThrough())));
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

    private void add(QuantileForecast week, double flat) {
        double outcome = outcomes.applyAsDouble(week.endDate());
        if (!(outcome >= 0 && flat >= 0)) {
            return;
        }
        double logFlat = scale.log(flat);
        FlatBaseline baseline = new FlatBaseline(new ArrayList<>(), new ArrayList<>(), scale.unit());
        for (int level = 0; level < LEVELS.size(); level++) {
            baseline.onCounts().add(Math.max(flat + changes[week.horizon() - 1][level], 0));
            baseline.onLogs().add(scale.value(Math.max(logFlat + logChanges[week.horizon() - 1][level], 0)));
        }
        Score one = Score.of(week.values(), baseline, outcome);
        score = score == null ? one : score.plus(one);
        if (week.horizon() == 1 || week.horizon() == QuantileForecast.HORIZONS) {
            shown.add(new Outcome(
                    week.target(),
                    week.horizon(),
                    week.endDate(),
                    at(week, 0.5),
                    at(week, 0.05),
                    at(week, 0.95),
                    outcome));
        }
    }

    private static double at(QuantileForecast week, double level) {
        return week.values().get(LEVELS.indexOf(level));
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
