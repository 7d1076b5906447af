package io.epistream.model.estimate;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.internal.disease.Renewal;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Signal;
import io.epistream.model.source.GammaDays;
import org.jspecify.annotations.Nullable;

/**
 * What an estimate is about and what it assumed.
 *
 * @param completeness the share of the last week's final count that is known; null where its rows are left out
 * @param detectedShare of today's infections; null unless cases were fitted in a known population
 * @param infectedShare infections so far for each inhabitant; null unless {@code absolute}
 * @param admissionsPerCase for each diagnosis in the model, where admissions were fitted
 * @param absolute whether the signal is a count in a known population, which R0, β and projections need
 * @param alertable false where the end of the series looks incomplete, or reports are too few to tell the side
 */
public record EstimateBasis(
        Signal signal,
        Cadence cadence,
        GammaDays generationTime,
        @Nullable Double completeness,
        @Nullable Double detectedShare,
        @Nullable Double infectedShare,
        @Nullable Double admissionsPerCase,
        boolean absolute,
        boolean alertable) {
    /** Daily cases in a known population, at the default rates. */
    public static final EstimateBasis PLAIN = new EstimateBasis(
            Signal.CASES,
            Cadence.DAILY,
            new Renewal(Parameters.defaults(Rate.class)).generationTime(),
            1.0,
            null,
            null,
            null,
            true,
            true);
}
