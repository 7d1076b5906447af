package io.epistream.model.track;

import io.epistream.model.alert.Crossing;
import io.epistream.model.estimate.RegionEstimate;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.track.internal.ForecastDetails;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.SortedMap;

/**
 * What one piece of news led to: the state to store and the results to publish.
 *
 * @param pages the pages that changed
 * @param origin the day that the forecasts count their horizons from
 * @param forecasts empty when the region cannot be forecast
 * @param history the months whose history changed, each whole; one without days is withdrawn
 * @param withdrawn whether nothing is left of the region. Its head is then to be removed, not stored.
 * @param details the forecasts' weights and record, and the season's peak
 */
public record Update(
        RegionHead head,
        List<MonthPage> pages,
        RegionEstimate estimate,
        LocalDate origin,
        List<QuantileForecast> forecasts,
        SortedMap<YearMonth, List<PastDay>> history,
        List<Crossing> crossings,
        boolean withdrawn,
        ForecastDetails details) {
    /** @deprecated use the constructor that also takes the details */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Update(
            RegionHead head,
            List<MonthPage> pages,
            RegionEstimate estimate,
            LocalDate origin,
            List<QuantileForecast> forecasts,
            SortedMap<YearMonth, List<PastDay>> history,
            List<Crossing> crossings) {
        this(head, pages, estimate, origin, forecasts, history, crossings, false, ForecastDetails.NONE);
    }
}
