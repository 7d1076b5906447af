package io.epistream.model.track;

import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Watch;
import io.epistream.model.track.internal.SeriesState;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of a region's state that every update rewrites. Its size does not grow with the region's past.
 *
 * @param firstDate the first day of data
 * @param lastDate the last day of data
 * @param fingerprint of the settings that made the stored fits: see {@link ModelSettings#fingerprint}
 * @param solution the last fit, packed, which the next one starts from; empty if there is none
 * @param series null if it was not kept; every fit is then made again
 */
public record RegionHead(
        @Nullable Long population,
        LocalDate firstDate,
        LocalDate lastDate,
        LocalDate sourceDate,
        String fingerprint,
        List<Double> solution,
        Map<Measure, Watch> watches,
        @Nullable SeriesState series) {
    /** @deprecated use the constructor that also takes the series */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public RegionHead(
            @Nullable Long population,
            LocalDate firstDate,
            LocalDate lastDate,
            LocalDate sourceDate,
            String fingerprint,
            List<Double> solution,
            Map<Measure, Watch> watches) {
        this(population, firstDate, lastDate, sourceDate, fingerprint, solution, watches, null);
    }
}
