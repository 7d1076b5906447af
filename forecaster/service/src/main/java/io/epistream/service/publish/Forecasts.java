package io.epistream.service.publish;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.track.Update;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.WeekForecast;
import java.util.List;
import java.util.Optional;

/** Makes the published forecast from an update. */
public final class Forecasts {
    private Forecasts() {}

    /** Empty if the region cannot be forecast. */
    public static Optional<Forecast> of(Subject subject, Update update) {
        List<WeekForecast> weeks = update.forecasts().stream()
                .map(week -> new WeekForecast(week.target().label(), week.horizon(), week.endDate(), week.values()))
                .toList();
        return weeks.isEmpty()
                ? Optional.empty()
                : Optional.of(new Forecast(
                        subject.region(), subject.source(), update.origin(), QuantileForecast.LEVELS, weeks));
    }
}
