package io.epistream.cli.backtest;

import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.WeekForecast;
import io.epistream.service.publish.Projections;
import io.epistream.service.publish.internal.RegionProjections;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** A region's expected projection in the shape of a forecast, so that it can be scored like one. */
final class ProjectedWeeks {
    private static final int WEEKS = Projections.DAYS / 7;

    /** Those of the 50%, 80%, 90% and 95% intervals. All 23 of a forecast would make the file too large to be handy. */
    private static final List<Double> LEVELS = List.of(0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975);

    private static final List<Double> NORMALS = LEVELS.stream()
            .map(new NormalDistribution()::inverseCumulativeProbability)
            .toList();

    private ProjectedWeeks() {}

    /** Horizons count as the forecast's do, but always in weeks. */
    static Forecast of(Estimate estimate, Forecast forecast) {
        List<WeekForecast> weeks = new ArrayList<>();
        RegionProjections.curves(estimate, forecast).forEach((target, curve) -> {
            int first = curve.week(forecast.getOriginDate().plusDays(1));
            for (int horizon = 1; horizon <= WEEKS; horizon++) {
                int week = first + horizon - 1;
                weeks.add(new WeekForecast(
                        target.label(),
                        horizon,
                        curve.weekEnd(week),
                        NORMALS.stream()
                                .map(normal -> curve.quantile(week, normal))
                                .toList()));
            }
        });
        return new Forecast(forecast.getRegion(), forecast.getSource(), forecast.getOriginDate(), LEVELS, weeks);
    }
}
