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
 * @param admissionsPerCase for each diagnosis in the model; null if none are reported
 * @param absolute whether the signal is a count in a known population, which R0, β and projections need
 * @param alertable false where the end of the series looks incomplete, or reports are too few to tell the side
 * @param infectedShare52Weeks the part of {@code infectedShare} that falls in the last 52 weeks
 * @param immuneShare 1 − S − φV; null unless {@code absolute}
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
        boolean alertable,
        @Nullable Double infectedShare52Weeks,
        @Nullable Double immuneShare) {

    /** @deprecated use the canonical constructor */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public EstimateBasis(
            Signal signal,
            Cadence cadence,
            GammaDays generationTime,
            @Nullable Double completeness,
            @Nullable Double detectedShare,
            @Nullable Double infectedShare,
            @Nullable Double admissionsPerCase,
            boolean absolute,
            boolean alertable) {
        this(
                signal,
                cadence,
                generationTime,
                completeness,
                detectedShare,
                infectedShare,
                admissionsPerCase,
                absolute,
                alertable,
                null,
                null);
    }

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
            true,
            null,
            null);
}
