package io.epistream.model.estimate.internal.window;

import io.epistream.model.compartment.Equations;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.internal.disease.Renewal;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.GrowthPrior;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.source.GammaDays;

/** The priors on the opening scale and on log β: a random walk from phase to phase, with a weak pull toward Rt = 1. */
final class ContactPrior {
    private static final double SCALE_SD = 2;

    /** Of log β about the value at which Rt is 1. It holds back what few reports suggest. */
    private static final double LEVEL_SD = 1;

    /** The curvature of the windows for which the configured step of β is meant. */
    private static final double TYPICAL_CURVATURE = 0.14;

    /** The share of a load's turns that is put down to the epidemic. Rain and laboratories' batches bend its curve too. */
    private static final double SAMPLED_TURNS = 0.6;

    private final int phases;
    private final double stepSd;
    private final double levelSd;
    private final double logR0PerBeta;

    /** The log β at which Rt would be 1 with the opening immunity. */
    final double neutral;

    /** Log Rt on the last day as other regions and seasons suggest it; the deviation is infinite without them. */
    private final double borrowed;

    private final double borrowedSd;

    ContactPrior(FitSetup setup, Phases phases, Transmission transmission, double curvature) {
        this.phases = phases.count();
        Equations equations = setup.population().equations();
        Renewal renewal = new Renewal(setup.population().rates());
        SeriesContext context = setup.evidence().context();
        GammaDays stated = context.traits().assumedGenerationTime();
        // A change in growth is a change in log β in proportion to the generation time. But contacts
        // change no faster for a slow disease, whose last weeks the reports cannot show yet.
        double pace = stated == null ? 1 : stated.mean() / Renewal.REFERENCE_DAYS;
        // Where the counts have been turning gently, β is expected to change gently too.
        stepSd = setup.options().get(EstimatorOption.CONTACT_STEP_SD)
                * Math.sqrt(curvature / TYPICAL_CURVATURE)
                * (context.series().isSampled() ? SAMPLED_TURNS : 1)
                * Math.min(pace, 1)
                * 7
                / phases.days();
        levelSd = LEVEL_SD * pace;
        logR0PerBeta = Math.log(equations.r0(1, transmission.epsilon()));
        neutral = -logR0PerBeta - Math.log(equations.susceptibility(transmission.openingState(0)));
        GrowthPrior prior = context.growthPrior();
        borrowed = prior == null ? 0 : Math.log(renewal.reproductionNumber(prior.mean()));
        borrowedSd = prior == null
                ? Double.POSITIVE_INFINITY
                : prior.sd() * renewal.generationTime().mean();
    }

    /** The standard deviation of log β's change over some days without data. */
    double drift(double days, int phaseDays) {
        return stepSd * Math.sqrt(days / phaseDays);
    }

    int residualCount() {
        return 2 * phases + 1;
    }

    /** Writes the residuals from {@code row} on, given S + φV on the last day. */
    void residuals(double[] point, double susceptibility, double[] residuals, int row) {
        residuals[row++] = point[0] / SCALE_SD;
        for (int phase = 0; phase < phases; phase++) {
            residuals[row++] = (point[1 + phase] - neutral) / levelSd;
            if (phase > 0) {
                residuals[row++] = (point[1 + phase] - point[phase]) / stepSd;
            }
        }
        residuals[row] = borrowedSd == Double.POSITIVE_INFINITY
                ? 0
                : (point[phases] + logR0PerBeta + Math.log(susceptibility) - borrowed) / borrowedSd;
    }
}
