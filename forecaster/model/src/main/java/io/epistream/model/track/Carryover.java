package io.epistream.model.track;

import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Watch;
import io.epistream.model.track.internal.SeriesState;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an update keeps of a region's last one.
 *
 * @param fitsHold whether the stored weekly fits were made from the same series, in the same way
 * @param refitFrom the first day whose fits are made again
 * @param solution the last fit, as a start
 * @param watches the sides that alerting remembers
 * @param silent whether a change of side is no news about the epidemic
 */
record Carryover(
        boolean fitsHold, LocalDate refitFrom, List<Double> solution, Map<Measure, Watch> watches, boolean silent) {
    /** What holds of {@code before}, given the new head's description of the region. */
    static Carryover of(@Nullable RegionHead before, RegionHead now, MergedDays days, News news) {
        boolean withdrawal = news.source().withdrawn() != null;
        if (before == null) {
            return new Carryover(false, days.first, List.of(), Map.of(), withdrawal);
        }
        SeriesState stored = before.series();
        SeriesState series = Objects.requireNonNull(now.series());
        boolean sameSettings = ModelSettings.sameSettings(now.fingerprint(), before.fingerprint())
                && (stored == null || stored.traits().equals(series.traits()));
        // Under other settings, and once the last days are taken back, the sides are found afresh and in silence.
        Map<Measure, Watch> watches =
                sameSettings && !days.last.isBefore(before.lastDate()) ? before.watches() : Map.of();
        if (stored == null
                || !sameSettings
                || !before.fingerprint().equals(now.fingerprint())
                || !Objects.equals(now.population(), before.population())
                || stored.signal() != series.signal()
                || stored.cadence() != series.cadence()) {
            // A new release's method is no news about the epidemic, any more than a withdrawal is.
            return new Carryover(false, days.first, List.of(), watches, withdrawal || !days.anyChanged);
        }
        // A day's nowcast changes as it ages, whether or not its count does.
        LocalDate incomplete = Tracker.earlier(
                series.completeness(now.sourceDate()).firstIncomplete(),
                stored.completeness(before.sourceDate()).firstIncomplete());
        LocalDate refitFrom = Tracker.later(days.first, Tracker.earlier(days.changedFrom, incomplete));
        return new Carryover(true, refitFrom, before.solution(), watches, withdrawal);
    }
}
