package io.epistream.model.estimate.internal.fitting;

import static io.epistream.model.compartment.Compartment.A;
import static io.epistream.model.compartment.Compartment.C;
import static io.epistream.model.compartment.Compartment.D;
import static io.epistream.model.compartment.Compartment.E;
import static io.epistream.model.compartment.Compartment.H;
import static io.epistream.model.compartment.Compartment.I;
import static io.epistream.model.compartment.Compartment.Q;
import static io.epistream.model.compartment.Compartment.R;
import static io.epistream.model.compartment.Compartment.S;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Population;
import io.epistream.model.estimate.internal.detection.Immune;
import io.epistream.model.parameter.Parameters;
import java.util.List;

/**
 * The state at the start of a window, up to one fitted scale. The undetected compartments have the proportions of a
 * solution that grows as the cases did; the diagnosed, the immune and the dead follow from the reports before.
 */
public final class OpeningState {

    /** Of the population, in E, I and A together, whatever the scale. */
    private static final double MAX_UNDETECTED = 0.1;

    private final double[] state = new double[Equations.DIMENSION];

    /** V ÷ (S + V). */
    private final double vaccinatedShare;

    /**
     * The state at the end of {@code day}.
     *
     * @param level the signal's count per day then
     * @param growth their growth rate, per day
     */
    public OpeningState(FitSetup setup, int day, double level, double growth, double epsilon) {
        Evidence evidence = setup.evidence();
        Population population = setup.population();
        Parameters<Rate> rates = population.rates();
        Equations equations = population.equations();
        double people = setup.signalScale();
        double[] shape = equations.occupancy(Math.max(growth, -0.7 * equations.slowestExit(epsilon)), epsilon);
        double infections = level / people / equations.newCases(shape, epsilon);
        for (Compartment compartment : List.of(E, I, A, Q)) {
            state[compartment.index()] = Math.min(infections * shape[compartment.index()], MAX_UNDETECTED / 4);
        }

        double worsening = rates.get(Rate.HOSPITALIZED_CRITICAL_RATE);
        double leavingH = worsening + rates.get(Rate.HOSPITALIZED_RECOVERY_RATE);
        double leavingC = rates.get(Rate.DEATH_RATE) + rates.get(Rate.CRITICAL_RECOVERY_RATE);
        double diagnosed = evidence.cases().faded(0, day, leavingH) / people;
        state[H.index()] = Math.min(Math.max(diagnosed - state[Q.index()], 0), MAX_UNDETECTED / 2);
        double intoC = worsening * state[H.index()] + rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE) * state[I.index()];
        state[C.index()] = Math.min(intoC / Math.max(leavingC + Math.max(growth, 0), 0.01), state[H.index()]);

        Immune immune = setup.immune(day);
        double infected = immune.removedShare(population.size());
        state[D.index()] = Math.min(evidence.until(day, 0).deaths() / population.size(), infected / 2);
        state[R.index()] = Math.max(infected - Equations.active(state) - state[D.index()], 0);
        vaccinatedShare = Math.min(immune.vaccinated() / population.size() / (1 - infected), 1);
    }

    /** A new state vector, with the undetected multiplied by {@code scale}. */
    public double[] scaled(double scale) {
        double[] scaled = state.clone();
        for (int undetected = E.index(); undetected <= A.index(); undetected++) {
            scaled[undetected] = Math.min(scale * state[undetected], MAX_UNDETECTED / 3);
        }
        double others = 0;
        for (double fraction : scaled) {
            others += fraction;
        }
        scaled[Compartment.V.index()] = (1 - others) * vaccinatedShare;
        scaled[S.index()] = (1 - others) * (1 - vaccinatedShare);
        return scaled;
    }
}
