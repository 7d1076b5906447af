package io.epistream.model.scenario;

/** One thing that a scenario changes. Days are counted from the start of the run. */
public sealed interface Change {

    Days days();

    /** From the start of day {@code from} to the start of day {@code until}. */
    record Days(int from, int until) {

        public static Days startingOn(int from) {
            return new Days(from, Integer.MAX_VALUE);
        }

        public boolean include(int day) {
            return day >= from && day < until;
        }
    }

    /** Contact is multiplied by a factor. */
    record Contact(Days days, double factor) implements Change {}

    /** The testing rate is multiplied by a factor. */
    record Testing(Days days, double factor) implements Change {}

    /**
     * The testing rate relaxes toward a target (Ilnytskyi's eq. 52).
     *
     * @param target per day
     * @param riseDays the time constant
     */
    record Detection(Days days, double target, double riseDays) implements Change {}

    /** Immunity lasts this many days on average. */
    record Waning(Days days, double immunityDays) implements Change {}

    /**
     * The susceptible are vaccinated.
     *
     * @param efficacy the share of infections prevented
     * @param rate ξmax, the share of the susceptible vaccinated per day
     * @param ramp the speed at which ξ approaches it, per day; infinite for at once
     * @param coverage the share of the population at which the campaign stops
     */
    record Vaccination(Days days, double efficacy, double rate, double ramp, double coverage) implements Change {}

    /**
     * The susceptible are confined, and released when it ends.
     *
     * @param share of the population, at which no more are confined
     * @param rate u, per day
     * @param release p, per day
     */
    record Confinement(Days days, double share, double rate, double release) implements Change {}

    /** A strain that is {@code factor} times as contagious goes from 1% to 99% of infections in some days. */
    record Strain(Days days, double factor, double takeoverDays) implements Change {}

    /** Residents are infected elsewhere, in people per day. */
    record Imports(Days days, double perDay) implements Change {}

    /**
     * Contact is multiplied by a factor from when new cases reach one threshold until they fall to another.
     *
     * @param onAt Δ, new cases per day as a fraction of the population
     * @param offAt likewise
     * @param shrink what Δ is divided by after each wave (Ilnytskyi's eq. 51)
     */
    record Quarantine(Days days, double factor, double onAt, double offAt, double shrink) implements Change {}
}
