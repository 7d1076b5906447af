package io.epistream.model.scenario;

import io.epistream.model.ode.Dynamics;

/** One run of a model under a scenario, as the solver sees it. */
public interface Course extends Dynamics {

    /** A new state vector for day 0: the compartments, then any running totals. */
    double[] initialState();

    /** Makes the decisions that hold for a day, and says what the state shows then. */
    Reading beginDay(int day, double[] state);

    /** The fastest rate in the day just begun, per day. It sets the solver's step. */
    double fastestRate(double[] state);

    /** The times at which a rate has a kink, in order. */
    default double[] kinks() {
        return new double[0];
    }

    /**
     * What a state shows. People are fractions of the population.
     *
     * @param active the people known to be infected, or infectious in a model without diagnosis
     * @param newCases per day
     * @param newDeaths per day
     * @param dead so far
     * @param infections so far, those on day 0 included; a person who is infected twice counts twice
     */
    record Reading(double active, double newCases, double newDeaths, double dead, double infections, double r0) {}
}
