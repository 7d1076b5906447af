package io.epistream.model.track.internal;

import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.ensemble.Ensemble;
import io.epistream.model.forecast.internal.ensemble.Hindcast;
import io.epistream.model.forecast.internal.ensemble.ModelForecasts;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.score.Score;
import io.epistream.model.score.internal.RecentSkill;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One target's forecasts from the last half year's Sundays, made again and scored, and the weights that they taught. */
public final class ForecastRecord {
    private final Basis basis;

    /** The last day of every week that it has looked at, since 1970, and its outcome; NaN for one that is unknown. */
    private final long[] weekEnds;

    private final double[] values;

    private final Ensemble ensemble;
    private final @Nullable Score score;
    private final List<RecentSkill.Outcome> shown;

    /**
     * All that a record depends on, but for the outcomes.
     *
     * @param sundays oldest first
     * @param weeklyRows whether the region has one row a week
     * @param lastWeekEnd the last day of the last whole week that is known
     */
    public record Basis(
            Target target,
            List<ModelForecasts> sundays,
            @Nullable PooledOutlook pooled,
            boolean weeklyRows,
            LocalDate lastWeekEnd) {}

    ForecastRecord(Basis basis, ToDoubleFunction<LocalDate> observed) {
        this.basis = basis;
        Map<LocalDate, Double> seen = new LinkedHashMap<>();
        Function<LocalDate, Double> boxed = observed::applyAsDouble;
        ToDoubleFunction<LocalDate> outcomes = end -> seen.computeIfAbsent(end, boxed);
        ensemble = new Ensemble(basis.target, basis.pooled, basis.weeklyRows);
        List<Hindcast> hindcasts = new ArrayList<>();
        basis.sundays.forEach(sunday -> hindcasts.addAll(ensemble.hindcasts(sunday, outcomes)));
        RecentSkill skill = new RecentSkill(hindcasts, outcomes, basis.lastWeekEnd);
        score = skill.score();
        shown = skill.shown();
        weekEnds = seen.keySet().stream().mapToLong(LocalDate::toEpochDay).toArray();
        values = seen.values().stream().mapToDouble(value -> value).toArray();
    }

    boolean restsOn(Basis other, ToDoubleFunction<LocalDate> outcomes) {
        return basis.equals(other)
                && IntStream.range(0, values.length)
                        .allMatch(week -> Double.compare(
                                        values[week], outcomes.applyAsDouble(LocalDate.ofEpochDay(weekEnds[week])))
                                == 0);
    }

    /** Today's final forecasts. The record stays as it is. */
    public Ensemble.Final forecast(ModelForecasts today, ToDoubleFunction<LocalDate> outcomes) {
        return ensemble.forecast(today, outcomes);
    }

    /** Null if no forecast's outcome is known. */
    public @Nullable Score score() {
        return score;
    }

    /** The forecasts for the nearest and the furthest week. */
    public List<RecentSkill.Outcome> shown() {
        return shown;
    }
}
