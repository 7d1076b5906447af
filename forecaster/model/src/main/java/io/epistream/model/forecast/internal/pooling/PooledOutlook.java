package io.epistream.model.forecast.internal.pooling;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a source says about one series of one region, on the scale log(value + offset).
 *
 * @param forecasts from each recent week, oldest first; never empty
 * @param growth per week, at the end of the last week
 * @param seasons null unless the series is weekly and has an earlier season
 */
public record PooledOutlook(
        double offset,
        List<Weeks> forecasts,
        float growth,
        float growthSd,

        @Nullable Seasons seasons) {

    /** A forecast of the weeks after one: for each, the median and the expected absolute error. */
    public record Weeks(LocalDate lastWeekEnd, List<Float> medians, List<Float> errors) {}

    /**
     * The season under way, and those before it. Weeks without a report are NaN.
     *
     * @param values of the season's weeks so far, as reported
     * @param earlier the smoothed logarithms of the weeks before it, oldest first
     */
    public record Seasons(LocalDate start, List<Float> values, List<Float> earlier) {}

    public Weeks newest() {
        return forecasts.get(forecasts.size() - 1);
    }

    static List<Float> floats(int size, IntToDoubleFunction value) {
        Float[] values = new Float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) value.applyAsDouble(i);
        }
        return List.of(values);
    }
}
