package io.epistream.model.projection.internal;

import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;

/**
 * What the compartment model assumes when it follows a region's paths.
 *
 * @param epsilon the testing rate, per day
 * @param population in people; NaN if it is not known
 * @param reportsPerInfection NaN if that or the population is not known
 * @param immune the share that is immune on day 0; NaN for as many as the expected infections keep immune
 * @param vaccinated the share that is vaccinated on day 0
 */
public record Assumptions(
        Parameters<Rate> rates,
        double epsilon,
        double population,
        double reportsPerInfection,
        double immune,
        double vaccinated) {
    /** Where reports cannot be turned into infections, an expected year is taken to infect this share of people. */
    public static final double ASSUMED_ATTACK_RATE = 0.1;

    /** Whether it has to fall back on {@link #ASSUMED_ATTACK_RATE}. */
    public boolean isAssumed() {
        return Double.isNaN(population * reportsPerInfection);
    }
}
