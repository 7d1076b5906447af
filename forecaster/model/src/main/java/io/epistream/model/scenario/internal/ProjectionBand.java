package io.epistream.model.scenario.internal;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.compartment.internal.UnvaccinatedRungeKutta;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.ode.Schedule;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * A projection at the estimated R0, with the pointwise 90% band that R0's uncertainty gives it. The band is the
 * envelope of runs at the 5%, 15%, ..., 95% quantiles of R0. The two outer runs alone would miss every peak in between,
 * as a higher R0 peaks sooner. All values are by day, as fractions of the population.
 */
public final class ProjectionBand {
    private static final double[] NORMAL_QUANTILES = IntStream.range(0, 10)
            .mapToDouble(run -> new NormalDistribution().inverseCumulativeProbability(0.05 + 0.1 * run))
            .toArray();

    private static final int COMPARTMENTS = Compartment.values().length;

    /**
     * Once the quick compartments have settled, the runs for the band's edges take steps of several days. A step times
     * the fastest rate stays well under the 2.78 at which RK4 turns unstable.
     */
    private static final int SETTLING_DAYS = 14;

    private static final int MAX_STRIDE = 3;
    private static final double EDGE_STEP_RATE = 2.2;

    public final Banded newCases;
    public final Banded newDeaths;
    public final Banded active;

    private final double[][] compartments;

    /** One series at the estimated R0, and the edges of its band. */
    public static final class Banded {
        public final double[] central;
        public final double[] lower;
        public final double[] upper;

        private Banded(int days) {
            central = new double[days];
            lower = new double[days];
            upper = new double[days];
        }

        /** Takes in the days since the last value, on a straight line to this one, and returns it. */
        private double include(int day, int stride, double last, double value, boolean isCentral) {
            double slope = (value - last) / stride;
            for (int back = Math.max(day - central.length + 1, 0); back < stride; back++) {
                include(day - back, value - back * slope, isCentral);
            }
            return value;
        }

        private void include(int day, double value, boolean isCentral) {
            if (isCentral) {
                central[day] = lower[day] = upper[day] = value;
            } else if (value < lower[day]) {
                lower[day] = value;
            } else if (value > upper[day]) {
                upper[day] = value;
            }
        }
    }

    /** The projection from the snapshot's day. */
    public ProjectionBand(Snapshot snapshot, double population, Scenario scenario, int days) {
        newCases = new Banded(days);
        newDeaths = new Banded(days);
        active = new Banded(days);
        compartments = new double[COMPARTMENTS][days];
        boolean baseline = scenario.changesNothing()
                && snapshot.compartments().getOrDefault(Compartment.V, 0.0)
                                + snapshot.compartments().getOrDefault(Compartment.L, 0.0)
                        == 0;
        for (int run = -1; run < NORMAL_QUANTILES.length; run++) {
            double beta = snapshot.beta() * (run < 0 ? 1 : Math.exp(NORMAL_QUANTILES[run] * snapshot.r0LogSd()));
            if (baseline) {
                runBaseline(snapshot, beta, run < 0);
            } else {
                MainModel model = new MainModel(
                        snapshot.rates(),
                        snapshot.compartments(),
                        Schedule.constant(beta),
                        Schedule.constant(snapshot.epsilon()),
                        population);
                include(model.run(scenario, days, Trajectory.QUICK), run < 0);
            }
        }
    }

    /** A compartment at the estimated R0. */
    public double[] compartment(Compartment compartment) {
        return compartments[compartment.index()];
    }

    private void include(Trajectory run, boolean isCentral) {
        for (int day = 0; day < run.days(); day++) {
            newCases.include(day, run.on(day).newCases(), isCentral);
            newDeaths.include(day, run.on(day).newDeaths(), isCentral);
            active.include(day, run.on(day).active(), isCentral);
            for (int index = 0; isCentral && index < COMPARTMENTS; index++) {
                compartments[index][day] = run.compartment(day, index);
            }
        }
    }

    /** Every refit projects the baseline, which needs none of a scenario's daily decisions. */
    private void runBaseline(Snapshot snapshot, double beta, boolean isCentral) {
        Equations equations = new Equations(snapshot.rates());
        double epsilon = snapshot.epsilon();
        UnvaccinatedRungeKutta solver = new UnvaccinatedRungeKutta(snapshot.rates(), epsilon);
        double[] state = Equations.state(snapshot.compartments());
        double fastest = Math.max(
                equations.fastestExit(epsilon),
                Math.sqrt(beta * snapshot.rates().get(Rate.INCUBATION_RATE)));
        double[] last = new double[3];
        int days = active.central.length;
        for (int day = 0, stride = 1; day - stride < days - 1; day += stride) {
            last[0] = newCases.include(day, stride, last[0], equations.newCases(state, epsilon), isCentral);
            last[1] = newDeaths.include(day, stride, last[1], equations.newDeaths(state), isCentral);
            last[2] = active.include(day, stride, last[2], Equations.active(state), isCentral);
            for (int index = 0; isCentral && index < COMPARTMENTS; index++) {
                compartments[index][day] = state[index];
            }
            double rate = Math.min(Math.max(fastest, beta * equations.infectiousness(state)), 200);
            double stepRate = isCentral || day < SETTLING_DAYS ? Trajectory.QUICK : EDGE_STEP_RATE;
            stride = isCentral || day < SETTLING_DAYS ? 1 : (int) Math.max(1, Math.min(stepRate / rate, MAX_STRIDE));
            int steps = (int) Math.ceil(rate * stride / stepRate);
            for (int step = 0; step < steps; step++) {
                solver.step(state, (double) stride / steps, beta, beta, beta, 0);
            }
        }
    }
}
