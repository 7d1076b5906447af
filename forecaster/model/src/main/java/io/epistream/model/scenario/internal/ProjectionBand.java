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
import io.epistream.model.series.internal.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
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
        private double lastLeast;
        private double lastMost;

        private Banded(int days) {
            central = new double[days];
            lower = new double[days];
            upper = new double[days];
        }

        /** Takes in the edge runs' lowest and highest value on a day, and straight lines to them from the last. */
        private void includeEdges(int day, int stride, double[] values) {
            double least = values[0];
            double most = values[0];
            for (double value : values) {
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
            double lowerSlope = (least - lastLeast) / stride;
            double upperSlope = (most - lastMost) / stride;
            for (int back = Math.max(day - central.length + 1, 0); back < stride; back++) {
                include(day - back, least - back * lowerSlope, false);
                include(day - back, most - back * upperSlope, false);
            }
            lastLeast = least;
            lastMost = most;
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
        double[] betas = DoubleStream.of(NORMAL_QUANTILES)
                .map(normal -> snapshot.beta() * Math.exp(normal * snapshot.r0LogSd()))
                .toArray();
        if (baseline) {
            runCentral(snapshot);
            runEdges(snapshot, betas);
            return;
        }
        for (int run = -1; run < betas.length; run++) {
            MainModel model = new MainModel(
                    snapshot.rates(),
                    snapshot.compartments(),
                    Schedule.constant(run < 0 ? snapshot.beta() : betas[run]),
                    Schedule.constant(snapshot.epsilon()),
                    population);
            include(model.run(scenario, days, Trajectory.QUICK), run < 0);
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
    private void runCentral(Snapshot snapshot) {
        Equations equations = new Equations(snapshot.rates());
        double beta = snapshot.beta();
        double epsilon = snapshot.epsilon();
        UnvaccinatedRungeKutta solver = new UnvaccinatedRungeKutta(snapshot.rates(), epsilon);
        double[] state = Equations.state(snapshot.compartments());
        double steady = steadyRate(snapshot, equations, beta);
        for (int day = 0; day < active.central.length; day++) {
            newCases.include(day, equations.newCases(state, epsilon), true);
            newDeaths.include(day, equations.newDeaths(state), true);
            active.include(day, Equations.active(state), true);
            for (int index = 0; index < COMPARTMENTS; index++) {
                compartments[index][day] = state[index];
            }
            int steps =
                    (int) Math.ceil(Vectors.within(beta * equations.infectiousness(state), steady, Trajectory.MAX_RATE)
                            / Trajectory.QUICK);
            for (int step = 0; step < steps; step++) {
                solver.step(state, 1.0 / steps, beta, beta, beta, 0);
            }
        }
    }

    /** The runs take the same steps, so their envelope is found once for each step, and not for each run and day. */
    private void runEdges(Snapshot snapshot, double[] betas) {
        Equations equations = new Equations(snapshot.rates());
        double epsilon = snapshot.epsilon();
        UnvaccinatedRungeKutta solver = new UnvaccinatedRungeKutta(snapshot.rates(), epsilon);
        double[][] states = new double[betas.length][];
        Arrays.setAll(states, run -> Equations.state(snapshot.compartments()));
        double steady = steadyRate(snapshot, equations, betas[betas.length - 1]);
        double[][] values = new double[3][betas.length];
        for (int day = 0, stride = 1; day - stride < active.central.length - 1; day += stride) {
            double rate = steady;
            for (int run = 0; run < betas.length; run++) {
                values[0][run] = equations.newCases(states[run], epsilon);
                values[1][run] = equations.newDeaths(states[run]);
                values[2][run] = Equations.active(states[run]);
                rate = Vectors.within(betas[run] * equations.infectiousness(states[run]), rate, Trajectory.MAX_RATE);
            }
            newCases.includeEdges(day, stride, values[0]);
            newDeaths.includeEdges(day, stride, values[1]);
            active.includeEdges(day, stride, values[2]);
            stride = day < SETTLING_DAYS ? 1 : (int) Vectors.within(EDGE_STEP_RATE / rate, 1, MAX_STRIDE);
            int steps = (int) Math.ceil(rate * stride / (day < SETTLING_DAYS ? Trajectory.QUICK : EDGE_STEP_RATE));
            for (int step = 0; step < steps; step++) {
                for (int run = 0; run < betas.length; run++) {
                    solver.step(states[run], (double) stride / steps, betas[run], betas[run], betas[run], 0);
                }
            }
        }
    }

    /** The fastest rate but for that of infection, per day. √(βσ) bounds the growth rate. */
    private static double steadyRate(Snapshot snapshot, Equations equations, double beta) {
        return Math.min(
                Math.max(
                        equations.fastestExit(snapshot.epsilon()),
                        Math.sqrt(beta * snapshot.rates().get(Rate.INCUBATION_RATE))),
                Trajectory.MAX_RATE);
    }
}
