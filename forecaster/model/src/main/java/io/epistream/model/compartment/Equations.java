package io.epistream.model.compartment;

import io.epistream.model.parameter.Parameters;
import java.util.Arrays;
import java.util.Map;

/**
 * The main model (Ghosh and Ghosh 2020) with waning, vaccination, confinement and imported cases.
 *
 * <p>A state vector holds the {@link Compartment}s in order, then two running totals: {@link #CASES} and
 * {@link #INFECTIONS}. All are fractions of the population.
 */
public final class Equations {
    /** The place in a state vector of the people diagnosed so far. */
    public static final int CASES = 11;
    /** The place in a state vector of the infections so far. */
    public static final int INFECTIONS = 12;
    /** The length of a state vector. */
    public static final int DIMENSION = 13;

    private final double kappa;
    private final double omega;
    private final double rho;
    private final double sigma;
    private final double alpha;
    private final double nu;
    private final double varphi;
    private final double theta;
    private final double tau;
    private final double lambda;
    private final double gamma;
    private final double eta;
    private final double mu;
    private final double psi;
    private final double zeta;
    private final double delta;
    private final double chi;
    private final double phi;
    private final double w;

    public Equations(Parameters<Rate> rates) {
        kappa = rates.get(Rate.ASYMPTOMATIC_INFECTIOUSNESS);
        omega = rates.get(Rate.QUARANTINED_INFECTIOUSNESS);
        rho = rates.get(Rate.HOSPITALIZED_INFECTIOUSNESS);
        sigma = rates.get(Rate.INCUBATION_RATE);
        alpha = rates.get(Rate.SYMPTOMATIC_SHARE);
        nu = rates.get(Rate.SYMPTOM_ONSET_RATE);
        varphi = rates.get(Rate.QUARANTINED_ONSET_RATE);
        theta = rates.get(Rate.DIAGNOSIS_RATE);
        tau = rates.get(Rate.HOSPITALIZED_CRITICAL_RATE);
        lambda = rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE);
        gamma = rates.get(Rate.ASYMPTOMATIC_RECOVERY_RATE);
        eta = rates.get(Rate.SYMPTOMATIC_RECOVERY_RATE);
        mu = rates.get(Rate.QUARANTINED_RECOVERY_RATE);
        psi = rates.get(Rate.HOSPITALIZED_RECOVERY_RATE);
        zeta = rates.get(Rate.CRITICAL_RECOVERY_RATE);
        delta = rates.get(Rate.DEATH_RATE);
        chi = rates.get(Rate.WANING_RATE);
        phi = 1 - rates.get(Rate.VACCINE_EFFICACY);
        w = rates.get(Rate.VACCINE_WANING_RATE);
    }

    /** A new state vector with these compartments; the others and the running totals are zero. */
    public static double[] state(Map<Compartment, Double> fractions) {
        double[] state = new double[DIMENSION];
        fractions.forEach((compartment, fraction) -> state[compartment.index()] = fraction);
        return state;
    }

    /** Writes the time derivative of {@code state} at contact rate β and testing rate ε, with no other flows. */
    public void slope(double[] state, double beta, double epsilon, double[] slope) {
        double s = state[0], e = state[1], i = state[2], a = state[3], q = state[4];
        double h = state[5], c = state[6], r = state[7], v = state[9];
        double force = beta * (i + kappa * a + omega * q + rho * h);
        double infections = force * (s + phi * v);

        slope[0] = chi * r + w * v - force * s;
        slope[1] = infections - sigma * e;
        slope[2] = alpha * sigma * e + nu * a - (eta + theta + lambda) * i;
        slope[3] = (1 - alpha) * sigma * e - (epsilon + nu + gamma) * a;
        slope[4] = epsilon * a - (varphi + mu) * q;
        slope[5] = theta * i + varphi * q - (tau + psi) * h;
        slope[6] = tau * h + lambda * i - (delta + zeta) * c;
        slope[7] = eta * i + gamma * a + mu * q + psi * h + zeta * c - chi * r;
        slope[8] = delta * c;
        slope[9] = -phi * force * v - w * v;
        slope[10] = 0;
        slope[CASES] = epsilon * a + (theta + lambda) * i;
        slope[INFECTIONS] = infections;
    }

    /**
     * Adds to {@code slope} the flows that do not depend on infection. All rates are per day.
     *
     * @param vaccination ξ, from S to V
     * @param confinement u, from S to L
     * @param release p, from L to S
     * @param importation from S to E: residents infected elsewhere
     */
    public static void addFlows(
            double[] state,
            double vaccination,
            double confinement,
            double release,
            double importation,
            double[] slope) {
        double s = state[0], l = state[10];
        slope[0] += release * l - (vaccination + confinement + importation) * s;
        slope[1] += importation * s;
        slope[9] += vaccination * s;
        slope[10] += confinement * s - release * l;
        slope[INFECTIONS] += importation * s;
    }

    /** R0 = β (i + κa + ωq + ρh), where i, a, q and h are the days that one infection spends in I, A, Q and H. */
    public double r0(double beta, double epsilon) {
        return beta * infectiousness(occupancy(0, epsilon));
    }

    /** S + φV, the factor that turns R0 into Rt. */
    public double susceptibility(double[] state) {
        return state[0] + phi * state[9];
    }

    /** I + κA + ωQ + ρH, the force of infection at β = 1. */
    public double infectiousness(double[] state) {
        return state[2] + kappa * state[3] + omega * state[4] + rho * state[5];
    }

    /** People diagnosed per day: εA + (θ + λ)I. */
    public double newCases(double[] state, double epsilon) {
        return epsilon * state[3] + (theta + lambda) * state[2];
    }

    /** Deaths per day: δC. */
    public double newDeaths(double[] state) {
        return delta * state[6];
    }

    /** Diagnosed people who are still infected: Q + H + C. */
    public static double active(double[] state) {
        return state[4] + state[5] + state[6];
    }

    /**
     * E, I, A, Q and H per daily infection, when infections have long grown at {@code growth} a day. With no growth
     * these are the days that one infection spends in each.
     */
    public double[] occupancy(double growth, double epsilon) {
        double e = 1 / (growth + sigma);
        double a = (1 - alpha) * sigma * e / (growth + epsilon + nu + gamma);
        double i = (alpha * sigma * e + nu * a) / (growth + eta + theta + lambda);
        double q = epsilon * a / (growth + varphi + mu);
        double h = (theta * i + varphi * q) / (growth + tau + psi);
        return Arrays.copyOf(new double[] {0, e, i, a, q, h}, DIMENSION);
    }

    /** The slowest rate at which E, I, A, Q or H empties, per day. {@link #occupancy} needs a decline slower than it. */
    public double slowestExit(double epsilon) {
        double undetected = Math.min(sigma, Math.min(epsilon + nu + gamma, eta + theta + lambda));
        return Math.min(undetected, Math.min(varphi + mu, tau + psi));
    }

    /** The fastest rate at which an infected or immune compartment empties, per day. It limits a solver's step. */
    public double fastestExit(double epsilon) {
        double undetected = Math.max(sigma, Math.max(epsilon + nu + gamma, eta + theta + lambda));
        double diagnosed = Math.max(varphi + mu, Math.max(tau + psi, delta + zeta));
        return Math.max(Math.max(chi, w), Math.max(undetected, diagnosed));
    }
}
