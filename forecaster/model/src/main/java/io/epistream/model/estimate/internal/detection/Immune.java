package io.epistream.model.estimate.internal.detection;

/**
 * Who is protected on a day, in people.
 *
 * @param infected the infections so far, each faded at the waning rate, before reinfections are allowed for
 * @param stated what is left of those whom the user stated to be immune on the first day
 * @param vaccinated those in V
 * @param doses the completed courses so far
 */
public record Immune(double infected, double stated, double vaccinated, double doses) {
    /** Earlier cases never use up more than this share of the susceptible: beyond it they are mostly reinfections. */
    private static final double MAX_INFECTED = 0.75;

    /** The share of a population that is neither in S nor in V. */
    public double removedShare(double population) {
        double reach = MAX_INFECTED * (population - stated);
        return (stated + reach * Math.tanh(infected / reach)) / population;
    }
}
