package io.epistream.service.publish;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.score.Score;
import io.epistream.model.score.internal.RecentSkill;
import io.epistream.model.track.Update;
import io.epistream.model.track.internal.ForecastDetails;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.ForecastSkill;
import io.epistream.schemas.avro.MemberWeight;
import io.epistream.schemas.avro.PastForecast;
import io.epistream.schemas.avro.SeasonPeak;
import io.epistream.schemas.avro.WeekForecast;
import io.epistream.service.publish.internal.OutlookRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the published forecast from an update. */
public final class Forecasts {
    private Forecasts() {}

    /** Empty if the region cannot be forecast. */
    public static Optional<Forecast> of(Subject subject, Update update) {
        List<WeekForecast> weeks = update.forecasts().stream()
                .map(week -> new WeekForecast(week.target().label(), week.horizon(), week.endDate(), week.values()))
                .toList();
        ForecastDetails details = update.details();
        return weeks.isEmpty()
                ? Optional.empty()
                : Optional.of(new Forecast(
                        subject.region(),
                        subject.source(),
                        update.origin(),
                        QuantileForecast.LEVELS,
                        weeks,
                        details.skill().entrySet().stream()
                                .map(one -> skill(one.getKey(), one.getValue()))
                                .toList(),
                        weights(details),
                        details.past().stream().map(Forecasts::past).toList(),
                        peak(details.peak()),
                        OutlookRecords.toAvro(details.outlooks())));
    }

    private static ForecastSkill skill(Target target, Score score) {
        return new ForecastSkill(
                target.label(),
                score.forecasts(),
                score.baselineWis() > 0 ? score.wis() / score.baselineWis() : null,
                score.baselineLogWis() > 0 ? score.logWis() / score.baselineLogWis() : null,
                (double) score.within50() / score.forecasts(),
                (double) score.within95() / score.forecasts());
    }

    private static List<MemberWeight> weights(ForecastDetails details) {
        List<MemberWeight> weights = new ArrayList<>();
        details.weights()
                .forEach((target, members) -> members.forEach(
                        (member, weight) -> weights.add(new MemberWeight(target.label(), member.label(), weight))));
        return weights;
    }

    private static PastForecast past(RecentSkill.Outcome week) {
        return new PastForecast(
                week.target().label(),
                week.horizon(),
                week.endDate(),
                (float) week.median(),
                (float) week.lower(),
                (float) week.upper(),
                (float) week.observed());
    }

    private static @Nullable SeasonPeak peak(@Nullable PeakForecast peak) {
        return peak == null
                ? null
                : new SeasonPeak(
                        peak.target().label(), peak.seasonStart(), peak.seasonEnd(), peak.weeks(), peak.heights());
    }
}
