package io.epistream.model.track.internal;

import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.ensemble.Member;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.model.score.Score;
import io.epistream.model.score.internal.RecentSkill;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What comes with a region's forecasts.
 *
 * @param weights for each target, what was trusted how much
 * @param skill how each target's recent forecasts did
 * @param past some of those forecasts
 * @param outlooks what the years ahead are projected from, by the targets' labels
 */
public record ForecastDetails(
        Map<Target, Map<Member, Double>> weights,
        Map<Target, Score> skill,
        List<RecentSkill.Outcome> past,
        @Nullable PeakForecast peak,
        Map<String, SeasonalOutlook> outlooks) {
    public static final ForecastDetails NONE = new ForecastDetails(Map.of(), Map.of(), List.of(), null, Map.of());
}
