package io.epistream.model.forecast.internal.ensemble;

import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.TrackRecord;
import java.time.LocalDate;
import java.util.List;

/**
 * The compartment model's forecasts from one day.
 *
 * @param knownThrough the last day whose report they were made from
 * @param errors how its forecasts had done by then
 */
public record ModelForecasts(LocalDate knownThrough, List<Expectation> expectations, TrackRecord errors) {}
