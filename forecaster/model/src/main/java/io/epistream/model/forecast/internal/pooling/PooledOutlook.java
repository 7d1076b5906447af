package io.epistream.model.forecast.internal.pooling;

import java.time.LocalDate;
import java.util.List;

/**
 * What a source says about one series of one region, on the scale log(value + offset).
 *
 * @param forecasts from each recent week, oldest first; never empty
 * @param growth per week, at the end of the last week
 *
 */
public record PooledOutlook(double offset, List<Weeks> forecasts, float growth, float growthSd) {

    /** A forecast of the weeks after one: for each, the median and the expected absolute error. */
    public record Weeks(LocalDate lastWeekEnd, List<Float> medians, List<Float> errors) {}

    public PooledOutlook withGrowthOf(PooledOutlook other) {
        return new PooledOutlook(offset, forecasts, other.growth, other.growthSd);
    }

    public Weeks newest() {
        return forecasts.get(forecasts.size() - 1);
    }
}
