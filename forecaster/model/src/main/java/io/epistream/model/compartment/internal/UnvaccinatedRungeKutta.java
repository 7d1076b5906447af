package io.epistream.model.compartment.internal;

import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;

/**
 * RK4 for the {@link Equations} with nobody vaccinated or confined and ε constant, as wherever no doses are reported. It
 * keeps the state in local variables, which the general integrator's arrays prevent; a test compares the two.
 */
public final class UnvaccinatedRungeKutta {
    private final double kappa;
    private final double omega;
    private final double rho;
    private final double chi;
    private final double sigma;
    private final double epsilon;
    private final double nu;
    private final double theta;
    private final double varphi;
    private final double tau;
    private final double lambda;
    private final double delta;
    private final double eta;
    private final double gamma;
    private final double mu;
    private final double psi;
    private final double zeta;
    private final double fromEToI;
    private final double fromEToA;

    /** The rates at which I, A, Q, H and C empty. */
    private final double leavingI;

    private final double leavingA;
    private final double leavingQ;
    private final double leavingH;
    private final double leavingC;

    public UnvaccinatedRungeKutta(Parameters<Rate> rates, double epsilon) {
        this.epsilon = epsilon;
        kappa = rates.get(Rate.ASYMPTOMATIC_INFECTIOUSNESS);
        omega = rates.get(Rate.QUARANTINED_INFECTIOUSNESS);
        rho = rates.get(Rate.HOSPITALIZED_INFECTIOUSNESS);
        chi = rates.get(Rate.WANING_RATE);
        sigma = rates.get(Rate.INCUBATION_RATE);
        nu = rates.get(Rate.SYMPTOM_ONSET_RATE);
        theta = rates.get(Rate.DIAGNOSIS_RATE);
        varphi = rates.get(Rate.QUARANTINED_ONSET_RATE);
        tau = rates.get(Rate.HOSPITALIZED_CRITICAL_RATE);
        lambda = rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE);
        delta = rates.get(Rate.DEATH_RATE);
        fromEToI = rates.get(Rate.SYMPTOMATIC_SHARE) * sigma;
        fromEToA = (1 - rates.get(Rate.SYMPTOMATIC_SHARE)) * sigma;
        eta = rates.get(Rate.SYMPTOMATIC_RECOVERY_RATE);
        gamma = rates.get(Rate.ASYMPTOMATIC_RECOVERY_RATE);
        mu = rates.get(Rate.QUARANTINED_RECOVERY_RATE);
        psi = rates.get(Rate.HOSPITALIZED_RECOVERY_RATE);
        zeta = rates.get(Rate.CRITICAL_RECOVERY_RATE);
        leavingI = eta + theta + lambda;
        leavingA = epsilon + nu + gamma;
        leavingQ = varphi + mu;
        leavingH = tau + psi;
        leavingC = delta + zeta;
    }

    /**
     * Moves {@code state} on by one step. Every flow but infection is linear, so the step is those flows applied to
     * the stages' weighted mean state.
     *
     * @param length in days
     * @param betaStart β at the step's start; then at its middle and its end
     * @param outside what people infected elsewhere add to I + κA + ωQ + ρH
     */
    public void step(
            double[] state, double length, double betaStart, double betaMiddle, double betaEnd, double outside) {
        double s0 = state[0],
                e0 = state[1],
                i0 = state[2],
                a0 = state[3],
                q0 = state[4],
                h0 = state[5],
                c0 = state[6],
                r0 = state[7];
        double s = s0, e = e0, i = i0, a = a0, q = q0, h = h0, c = c0, r = r0;
        double meanE = 0, meanI = 0, meanA = 0, meanQ = 0, meanH = 0, meanC = 0, meanR = 0, infected = 0;
        for (int stage = 0; ; stage++) {
            boolean outer = stage == 0 || stage == 3;
            double beta = stage == 0 ? betaStart : stage == 3 ? betaEnd : betaMiddle;
            double infections = beta * s * ((i + kappa * a) + (omega * q + rho * h + outside));
            double weight = length * (outer ? 1.0 / 6 : 1.0 / 3);
            infected += weight * infections;
            meanE += weight * e;
            meanI += weight * i;
            meanA += weight * a;
            meanQ += weight * q;
            meanH += weight * h;
            meanC += weight * c;
            meanR += weight * r;
            if (stage == 3) {
                break;
            }
            double ahead = stage == 2 ? length : length / 2;
            double waned = chi * r;
            r = r0 + ahead * (recoveries(i, a, q, h, c) - waned);
            c = c0 + ahead * (tau * h + lambda * i - leavingC * c);
            h = h0 + ahead * (theta * i + varphi * q - leavingH * h);
            q = q0 + ahead * (epsilon * a - leavingQ * q);
            i = i0 + ahead * (fromEToI * e + nu * a - leavingI * i);
            a = a0 + ahead * (fromEToA * e - leavingA * a);
            e = e0 + ahead * (infections - sigma * e);
            s = s0 + ahead * (waned - infections);
        }
        state[0] = s0 + (chi * meanR - infected);
        state[1] = e0 + (infected - sigma * meanE);
        state[2] = i0 + (fromEToI * meanE + nu * meanA - leavingI * meanI);
        state[3] = a0 + (fromEToA * meanE - leavingA * meanA);
        state[4] = q0 + (epsilon * meanA - leavingQ * meanQ);
        state[5] = h0 + (theta * meanI + varphi * meanQ - leavingH * meanH);
        state[6] = c0 + (tau * meanH + lambda * meanI - leavingC * meanC);
        state[7] = r0 + (recoveries(meanI, meanA, meanQ, meanH, meanC) - chi * meanR);
        state[8] += delta * meanC;
        state[Equations.CASES] += epsilon * meanA + (theta + lambda) * meanI;
        state[Equations.INFECTIONS] += infected;
    }

    /** ηI + γA + μQ + ψH + ζC. */
    private double recoveries(double i, double a, double q, double h, double c) {
        return (eta * i + gamma * a) + (mu * q + psi * h + zeta * c);
    }
}
