package io.epistream.model.projection.internal;

import io.epistream.model.forecast.Target;
import java.time.LocalDate;
import java.util.List;

/**
 * The highest week of a season, at the quantile levels of the weekly forecasts.
 *
 * @param weeks the last day of that week
 * @param heights its value
 */
public record PeakForecast(Target target, LocalDate seasonStart, List<LocalDate> weeks, List<Double> heights) {
    public LocalDate seasonEnd() {
        return seasonStart.plusYears(1).minusDays(1);
    }
}
