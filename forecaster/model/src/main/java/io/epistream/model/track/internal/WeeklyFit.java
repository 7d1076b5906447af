package io.epistream.model.track.internal;

import io.epistream.model.estimate.Past;
import io.epistream.model.estimate.internal.phases.PhasesStart;
import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.TrackRecord;
import io.epistream.model.series.Cadence;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of the fit made for a Sunday, from the data up to that Sunday. Fits at fixed dates make the history and
 * the forecasts' calibration depend on the data alone, however it arrived.
 *
 * @param expectations its point forecasts, for later Sundays to score
 * @param settled its view of one earlier week, which stands as that week's history
 * @param phases the paper's fit, where that is the estimator; the fits of the next seven days start from it
 */
public record WeeklyFit(
        LocalDate date,
        Past past,
        TrackRecord trackRecord,
        List<Expectation> expectations,
        SettledDays settled,
        @Nullable PhasesStart phases) {
    /** A day's history comes from the first Sunday at least this many days later, when its infections are reported. */
    public static int settlingDays(Cadence cadence) {
        return Math.max(14, cadence.longWaitDays());
    }
}
