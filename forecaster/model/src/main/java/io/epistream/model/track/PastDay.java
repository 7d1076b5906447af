package io.epistream.model.track;

import io.epistream.model.estimate.FittedDay;
import io.epistream.model.track.internal.Nowcast;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One day of a region's history: what was reported on it, in people, and what the model makes of it. */
public record PastDay(
        LocalDate date,
        @Nullable Double reportedCases,
        @Nullable Double reportedDeaths,
        @Nullable FittedDay fitted,
        @Nullable Double reportedAdmissions,
        @Nullable Double reportedIncidence,
        @Nullable Nowcast nowcast) {
    public PastDay(
            LocalDate date,
            @Nullable Double reportedCases,
            @Nullable Double reportedDeaths,
            @Nullable FittedDay fitted) {
        this(date, reportedCases, reportedDeaths, fitted, null, null, null);
    }
}
