package io.epistream.model.estimate.internal.disease;

import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.source.GammaDays;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The model as a renewal process. L(r), the infections that one causes at β = 1 with each discounted at r a day, gives
 * its generation time and links R to the growth rate (Euler and Lotka).
 */
public final class Renewal {
    /** The mean generation time of the default rates, in days. The priors on β are stated for it. */
    public static final double REFERENCE_DAYS =
            new Renewal(Parameters.defaults(Rate.class)).generationTime().mean();

    private static final double STEP = 1e-4;

    /** Per day. */
    private static final double MAX_GROWTH = 50;

    private final Parameters<Rate> rates;
    private final Equations equations;
    private final double epsilon;

    public Renewal(Parameters<Rate> rates) {
        this(rates, rates.get(Rate.TESTING_RATE));
    }

    public Renewal(Parameters<Rate> rates, double epsilon) {
        this.rates = rates;
        this.epsilon = epsilon;
        equations = new Equations(rates);
    }

    private double logTransform(double growth) {
        return Math.log(equations.infectiousness(equations.occupancy(growth, epsilon)));
    }

    /** The mean and the variance are the first two derivatives of −log L and log L at 0. */
    public GammaDays generationTime() {
        double below = logTransform(-STEP);
        double above = logTransform(STEP);
        double variance = (below - 2 * logTransform(0) + above) / (STEP * STEP);
        double mean = (below - above) / (2 * STEP);
        return new GammaDays(bounded(mean), bounded(Math.sqrt(variance)));
    }

    private static double bounded(double days) {
        return days > 0.01 ? Math.min(days, 999) : 0.01;
    }

    /** The reproduction number at which infections grow at a rate per day. */
    public double reproductionNumber(double growth) {
        return Math.exp(logTransform(0) - logTransform(Math.max(growth, -0.95 * slowestInfectiousExit())));
    }

    /** The growth rate per day that a reproduction number leads to. */
    public double growthRate(double reproductionNumber) {
        double wanted = logTransform(0) - Math.log(reproductionNumber);
        double least = -0.999 * slowestInfectiousExit();
        if (!(logTransform(least) > wanted)) {
            return least;
        }
        return logTransform(MAX_GROWTH) >= wanted
                ? MAX_GROWTH
                : new BrentSolver(1e-9).solve(200, growth -> logTransform(growth) - wanted, least, MAX_GROWTH, 0);
    }

    /** The fastest that diagnoses can fall, per day: with no new infection, they follow the slowest of E, I and A. */
    public double fastestDecline() {
        double leavingA = epsilon + rates.get(Rate.SYMPTOM_ONSET_RATE) + rates.get(Rate.ASYMPTOMATIC_RECOVERY_RATE);
        double leavingI = rates.get(Rate.SYMPTOMATIC_RECOVERY_RATE)
                + rates.get(Rate.DIAGNOSIS_RATE)
                + rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE);
        return Math.min(rates.get(Rate.INCUBATION_RATE), Math.min(leavingA, leavingI));
    }

    private double slowestInfectiousExit() {
        boolean isolated =
                rates.get(Rate.QUARANTINED_INFECTIOUSNESS) + rates.get(Rate.HOSPITALIZED_INFECTIOUSNESS) == 0;
        return isolated ? fastestDecline() : equations.slowestExit(epsilon);
    }

    /**
     * The model's reproduction number restated for a gamma generation time: the one that gives the same growth. The
     * probability of being above 1 stays as it is.
     */
    public Uncertain restated(Uncertain own, GammaDays generationTime) {
        double value = generationTime.reproductionNumber(growthRate(own.value()));
        double logOwn = Math.log(own.value());
        double stretch = Math.abs(logOwn) < 1e-4
                ? generationTime.mean() / generationTime().mean()
                : Math.log(value) / logOwn;
        return new Uncertain(value, own.logSd() * stretch);
    }
}
