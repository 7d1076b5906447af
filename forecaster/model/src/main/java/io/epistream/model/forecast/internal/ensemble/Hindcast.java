package io.epistream.model.forecast.internal.ensemble;

import io.epistream.model.forecast.Expectation;
import java.time.LocalDate;

/**
 * An earlier forecast, made again from today's version of the weeks before it.
 *
 * @param knownThrough the last day whose report it was made from
 * @param week its target, horizon and date
 * @param values one for each quantile level
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
public record Hindcast(LocalDate knownThrough, Expectation week, double[] values) {}
