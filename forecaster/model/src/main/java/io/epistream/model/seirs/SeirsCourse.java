package io.epistream.model.seirs;

import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Levers;
import java.util.Map;

/** SEIRS's equations. A state vector is S, E, I and R, and may end with the infections so far. */
final class SeirsCourse implements Course {
    private static final int INFECTIONS = 4;

    final double beta;
    final double alpha;
    final double delta;
    final double gamma;
    private final Map<String, Double> initial;
    private final Levers levers;
    private int today;

    SeirsCourse(Parameters<SeirsRate> rates, Map<String, Double> initial, Levers levers) {
        beta = rates.get(SeirsRate.CONTACT_RATE);
        alpha = rates.get(SeirsRate.IDENTIFICATION_RATE);
        delta = rates.get(SeirsRate.ISOLATION_RATE);
        gamma = rates.get(SeirsRate.RECOVERY_RATE);
        this.initial = initial;
        this.levers = levers;
    }

    /** A scenario's testing acts on α and δ alike, as in the paper. */
    @Override
    public void slope(double time, double[] state, double[] slope) {
        double s = state[0], e = state[1], i = state[2], r = state[3];
        double infections = beta * levers.contact(time) * (e + i) * s;
        double identified = levers.testing(time, alpha) * e;
        double isolated = levers.testing(time, delta) * i;

        slope[0] = -infections + gamma * (1 - s);
        slope[1] = infections - gamma * e - identified;
        slope[2] = identified - gamma * i - isolated;
        slope[3] = isolated - gamma * r;
        if (slope.length > INFECTIONS) {
            slope[INFECTIONS] = infections;
        }
    }

    /** The contact rate at which R0 is 1, for these rates of identification and isolation (eq. 49). */
    double thresholdContact(double identification, double isolation) {
        return (gamma + identification) * (gamma + isolation) / (gamma + identification + isolation);
    }

    double r0() {
        return beta / thresholdContact(alpha, delta);
    }

    double[] endemicState() {
        double s = 1 / r0();
        double e = gamma * (1 - s) / (gamma + alpha);
        double i = alpha * e / (gamma + delta);
        return new double[] {s, e, i, delta * i / gamma};
    }

    @Override
    public double[] initialState() {
        double[] state = new double[INFECTIONS + 1];
        initial.forEach((letter, fraction) -> state[Seirs.COMPARTMENTS.indexOf(letter)] = fraction);
        state[INFECTIONS] = 1 - state[0];
        return state;
    }

    /** The newly identified are αE. The paper writes İ, with which a quarantine would switch every three days. */
    @Override
    public Reading beginDay(int day, double[] state) {
        today = day;
        levers.beginDay(day);
        double identification = levers.testing(day, alpha);
        levers.decideQuarantine(identification * state[1]);
        double r0 = beta * levers.contact(day) / thresholdContact(identification, levers.testing(day, delta));
        return new Reading(1 - state[0], identification * state[1], 0, 0, state[INFECTIONS], r0);
    }

    @Override
    public double fastestRate(double[] state) {
        return gamma + Math.max(beta * levers.contact(today + 1), levers.testing(today + 1, Math.max(alpha, delta)));
    }
}
