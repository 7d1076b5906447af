package io.epistream.model.estimate.internal.disease;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;

/**
 * The rates at another severity. People leave each compartment as fast as before, and only where they go changes, so
 * the share detected and the time until a diagnosis stay as they are.
 */
public final class SeverityRates {
    private SeverityRates() {}

    /** The share of infections that become critical: τh + λi. */
    public static double critical(Parameters<Rate> rates) {
        double[] days = days(rates);
        return rates.get(Rate.HOSPITALIZED_CRITICAL_RATE) * days[Compartment.H.index()]
                + rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE) * days[Compartment.I.index()];
    }

    /** The rates at which this share of infections becomes critical, or all the diagnosed if they are fewer. */
    public static Parameters<Rate> withCritical(Parameters<Rate> rates, double share) {
        double present = critical(rates);
        if (!(present > 0) || Math.abs(share / present - 1) < 1e-9) {
            return rates;
        }
        double[] days = days(rates);
        double i = days[Compartment.I.index()];
        double q = days[Compartment.Q.index()];
        double lambda = rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE) * Math.min(share / present, 1);
        Parameters<Rate> changed = diverted(rates, Rate.SYMPTOMATIC_CRITICAL_RATE, Rate.DIAGNOSIS_RATE, lambda);
        double throughH = share - lambda * i;
        // Where too few reach H, more of those diagnosed without symptoms go on to have them.
        double varphi = (throughH - changed.get(Rate.DIAGNOSIS_RATE) * i) / q;
        if (varphi > changed.get(Rate.QUARANTINED_ONSET_RATE)) {
            changed = diverted(changed, Rate.QUARANTINED_ONSET_RATE, Rate.QUARANTINED_RECOVERY_RATE, varphi);
        }
        double tau = throughH / days(changed)[Compartment.H.index()];
        return diverted(changed, Rate.HOSPITALIZED_CRITICAL_RATE, Rate.HOSPITALIZED_RECOVERY_RATE, tau);
    }

    /** The rates with this δ, or with the δ at which all the critical die if that is lower. */
    public static Parameters<Rate> withDeathRate(Parameters<Rate> rates, double delta) {
        return diverted(rates, Rate.DEATH_RATE, Rate.CRITICAL_RECOVERY_RATE, delta);
    }

    /** δ + ζ, per day. */
    public static double leavingCritical(Parameters<Rate> rates) {
        return rates.get(Rate.DEATH_RATE) + rates.get(Rate.CRITICAL_RECOVERY_RATE);
    }

    /** Sets one of two ways out of a compartment, as far as their ranges allow, and keeps their sum. */
    private static Parameters<Rate> diverted(Parameters<Rate> rates, Rate worse, Rate better, double wanted) {
        double sum = rates.get(worse) + rates.get(better);
        double value = DetectionRates.inRange(
                worse, Math.min(wanted, sum - better.definition().min()));
        return rates.with(worse, value).with(better, DetectionRates.inRange(better, sum - value));
    }

    private static double[] days(Parameters<Rate> rates) {
        return new Equations(rates).occupancy(0, rates.get(Rate.TESTING_RATE));
    }
}
