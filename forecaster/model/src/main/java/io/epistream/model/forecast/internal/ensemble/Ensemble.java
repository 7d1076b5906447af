package io.epistream.model.forecast.internal.ensemble;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A region's final forecasts of one target.
 *
 * @param weights what was trusted how much
 * @param hindcasts those of the earlier Sundays, each with the weights known by then
 */
public record Ensemble(List<QuantileForecast> forecasts, Map<Member, Double> weights, List<Hindcast> hindcasts) {
    /**
     * Combines the earlier Sundays' forecasts in turn, which gives the weights, and then today's.
     *
     * @param sundays oldest first
     * @param outcomes the target's value in the week that ends on a date; NaN if unknown
     * @param weeklyRows whether the region has one row a week
     */
    public static Ensemble of(
            Target target,
            ModelForecasts today,
            List<ModelForecasts> sundays,
            ToDoubleFunction<LocalDate> outcomes,
            @Nullable PooledOutlook pooled,
            boolean weeklyRows) {
        TargetEnsemble ensemble = new TargetEnsemble(target, pooled, weeklyRows);
        List<Hindcast> hindcasts = new ArrayList<>();
        for (ModelForecasts sunday : sundays) {
            ensemble.learn(sunday.knownThrough(), outcomes);
            for (TargetEnsemble.Combined made : ensemble.combine(sunday, sunday.knownThrough())) {
                hindcasts.add(new Hindcast(sunday.knownThrough(), made.model(), ensemble.values(made)));
            }
        }
        ensemble.learn(today.knownThrough(), outcomes);
        // A late region's pooled forecast goes by weeks that only the other regions have reported.
        List<TargetEnsemble.Combined> weeks = ensemble.combine(today, LocalDate.MAX);
        return new Ensemble(weeks.stream().map(ensemble::quantiles).toList(), ensemble.weights(weeks), hindcasts);
    }
}
