package io.epistream.model.seiar;

import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Levers;
import java.util.Map;
import org.hipparchus.analysis.solvers.BrentSolver;

/** SVEIAR's equations. A state vector is S, V, E, I, A and R, and may end with the infections so far. */
final class SeiarCourse implements Course {
    private static final int INFECTIONS = 6;

    private final double betaI;
    private final double betaA;
    private final double k;
    private final double mu;
    private final double gammaI;
    private final double gammaA;
    private final double q;
    private final double p;
    private final double epsilon;
    private final Map<String, Double> initial;
    private final Levers levers;
    private int today;

    SeiarCourse(Parameters<SeiarRate> rates, Map<String, Double> initial, Levers levers) {
        betaI = rates.get(SeiarRate.SYMPTOMATIC_CONTACT_RATE);
        betaA = rates.get(SeiarRate.ASYMPTOMATIC_CONTACT_RATE);
        k = rates.get(SeiarRate.INCUBATION_RATE);
        mu = rates.get(SeiarRate.BIRTH_RATE);
        gammaI = rates.get(SeiarRate.SYMPTOMATIC_RECOVERY_RATE);
        gammaA = rates.get(SeiarRate.ASYMPTOMATIC_RECOVERY_RATE);
        q = rates.get(SeiarRate.ASYMPTOMATIC_SHARE);
        p = rates.get(SeiarRate.VACCINE_COVERAGE);
        epsilon = rates.get(SeiarRate.VACCINE_EFFICACY);
        this.initial = initial;
        this.levers = levers;
    }

    @Override
    public void slope(double time, double[] state, double[] slope) {
        double s = state[0], v = state[1], e = state[2], i = state[3], a = state[4], r = state[5];
        double force = levers.contact(time) * (betaI * i + betaA * a);
        double infections = force * (s + (1 - epsilon) * v);

        slope[0] = (1 - p) * mu - force * s - mu * s;
        slope[1] = p * mu - (1 - epsilon) * force * v - mu * v;
        slope[2] = infections - (k + mu) * e;
        slope[3] = k * (1 - q) * e - (gammaI + mu) * i;
        slope[4] = k * q * e - (gammaA + mu) * a;
        slope[5] = gammaI * i + gammaA * a - mu * r;
        if (slope.length > INFECTIONS) {
            slope[INFECTIONS] = infections;
        }
    }

    double r0() {
        return k / (k + mu) * (betaI * (1 - q) / (gammaI + mu) + betaA * q / (gammaA + mu));
    }

    double r0WithVaccination() {
        return (1 - epsilon * p) * r0();
    }

    /** The state at which nothing changes under a constant force of infection. */
    double[] restingState(double force) {
        double s = (1 - p) * mu / (force + mu);
        double v = p * mu / ((1 - epsilon) * force + mu);
        double e = force * (s + (1 - epsilon) * v) / (k + mu);
        double i = k * (1 - q) * e / (gammaI + mu);
        double a = k * q * e / (gammaA + mu);
        return new double[] {s, v, e, i, a, (gammaI * i + gammaA * a) / mu};
    }

    /** The force at which each case infects one other. The paper's closed form for it is not a fixed point. */
    double endemicForce() {
        return new BrentSolver(1e-15, 1e-18)
                .solve(
                        500,
                        force -> {
                            double[] state = restingState(force);
                            return r0() * (state[0] + (1 - epsilon) * state[1]) - 1;
                        },
                        0,
                        betaI + betaA);
    }

    @Override
    public double[] initialState() {
        double[] state = new double[INFECTIONS + 1];
        initial.forEach((letter, fraction) -> state[Seiar.COMPARTMENTS.indexOf(letter)] = fraction);
        state[INFECTIONS] = 1 - state[0] - state[1];
        return state;
    }

    /** As in the paper, R′ stands for the daily cases. */
    @Override
    public Reading beginDay(int day, double[] state) {
        today = day;
        levers.beginDay(day);
        double newCases = gammaI * state[3] + gammaA * state[4] - mu * state[5];
        levers.decideQuarantine(newCases);
        return new Reading(
                state[3] + state[4], newCases, 0, 0, state[INFECTIONS], levers.contact(day) * r0WithVaccination());
    }

    @Override
    public double fastestRate(double[] state) {
        double contact = levers.contact(today + 1) * Math.max(betaI, betaA);
        return mu
                + Math.max(
                        Math.max(gammaI, gammaA),
                        Math.max(k + Math.sqrt(k * contact), contact * (state[3] + state[4])));
    }
}
