package io.epistream.model.track;

import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.internal.SourcePart;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one pull brought for one region.
 *
 * @param population inhabitants; null leaves what is stored
 * @param sourceDate the last day that the source covers for any region
 * @param origin the day that forecasts count their horizons from: the source's date, except in a backtest
 * @param days new and revised days, in any order; none to refit what is stored
 */
public record News(
        @Nullable Long population, LocalDate sourceDate, LocalDate origin, List<ReportedDay> days, SourceNews source) {
    public News(@Nullable Long population, LocalDate sourceDate, LocalDate origin, List<ReportedDay> days) {
        this(population, sourceDate, origin, days, SourceNews.NONE);
    }

    /** This news with what the whole source says about the region. */
    public News with(SourcePart part) {
        return new News(
                population,
                sourceDate,
                origin,
                days,
                new SourceNews(
                        source.traits(),
                        source.traitsStated(),
                        source.withdrawn(),
                        source.sourceDateCorrected(),
                        part));
    }
}
