package io.epistream.model.forecast.internal.ensemble;

import io.epistream.model.forecast.QuantileForecast;
import java.time.LocalDate;

/**
 * An earlier forecast, made again from today's version of the weeks before it.
 *
 * @param knownThrough the last day whose report it was made from
 */
public record Hindcast(LocalDate knownThrough, QuantileForecast forecast) {}
