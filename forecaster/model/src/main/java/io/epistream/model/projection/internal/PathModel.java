package io.epistream.model.projection.internal;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.ode.Schedule;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Levers;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.scenario.internal.MainCourse;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * The compartment model made to follow one path. A first run sets each day's β to infections ÷ (susceptible ×
 * infectious), which gives the path's infections. Later runs repeat those β under a scenario, so they differ from the
 * first by the scenario's effect alone, immunity included.
 */
final class PathModel {
    /** The solver's step times the fastest rate. It is stable up to 2.7, and two runs that are compared err alike. */
    private static final double STEP_RATE = 2;

    /** The most of the susceptible that a path may use up. One that needs more has fewer infections for each report. */
    private static final double MAX_DEPLETION = 0.8;

    private static final double MAX_IMMUNE = 0.7;

    /** Lifelong immunity is taken to have built up over this many days. */
    private static final double MAX_IMMUNITY_DAYS = 3650;

    private final MainModel model;
    private final Equations equations;
    private final double[] infections;
    private final double[] betas;

    /** Per day, out of S. */
    private final double importation;

    private final Function<Trajectory, double[][]> weekly;

    /** The weekly reports of the run in which nothing changes. Its days are not kept: those of all paths take 20 MB. */
    private final double[][] unchanged;

    /**
     * Makes the first run.
     *
     * @param infections on each day, as fractions of the population; all above zero
     * @param importedShare the share of the lowest day's infections that are caught elsewhere, on every day
     * @param weekly sums a run into weeks, for each kind of report
     */
    PathModel(
            Assumptions assumed,
            Parameters<Rate> rates,
            double[] infections,
            double importedShare,
            Function<Trajectory, double[][]> weekly) {
        this.weekly = weekly;
        equations = new Equations(rates);
        double waning = rates.get(Rate.WANING_RATE);
        double steady = DoubleStream.of(infections).average().orElseThrow() * Math.min(1 / waning, MAX_IMMUNITY_DAYS);
        double immune = Rows.orElse(assumed.immune(), Math.min(steady, MAX_IMMUNE * (1 - assumed.vaccinated())));
        double open = 1 - immune - assumed.vaccinated();
        double[] days = equations.occupancy(0, assumed.epsilon());
        double scale = Math.min(
                feasibleScale(infections, open, immune, waning),
                (1 - MAX_DEPLETION)
                        * open
                        / (infections[0] * DoubleStream.of(days).sum()));
        this.infections = Rows.of(infections.length, day -> scale * infections[day]);
        Map<Compartment, Double> initial = new EnumMap<>(Compartment.class);
        for (Compartment compartment : Compartment.values()) {
            initial.put(compartment, days[compartment.index()] * this.infections[0]);
        }
        double toCritical = rates.get(Rate.HOSPITALIZED_CRITICAL_RATE) * days[Compartment.H.index()]
                + rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE) * days[Compartment.I.index()];
        double leaving = rates.get(Rate.DEATH_RATE) + rates.get(Rate.CRITICAL_RECOVERY_RATE);
        initial.put(Compartment.C, Math.min(Rows.orElse(this.infections[0] * toCritical / leaving, 0), 0.1 * open));
        double susceptible = open
                - initial.values().stream().mapToDouble(Double::doubleValue).sum();
        initial.putAll(Map.of(Compartment.S, susceptible, Compartment.R, immune, Compartment.V, assumed.vaccinated()));
        model = new MainModel(
                rates, initial, Schedule.constant(0), Schedule.constant(assumed.epsilon()), assumed.population());
        importation = importedShare * DoubleStream.of(this.infections).min().orElseThrow() / susceptible;
        betas = new double[infections.length];
        unchanged = weekly.apply(run(Scenario.BASELINE, true));
    }

    /** At most 1: the factor on the infections at which they leave enough people susceptible on every day. */
    private static double feasibleScale(double[] infections, double susceptible, double immune, double waning) {
        double scale = 1;
        double stillImmune = immune;
        double newlyImmune = 0;
        for (double today : infections) {
            stillImmune *= 1 - waning;
            newlyImmune = newlyImmune * (1 - waning) + today;
            scale = Math.min(scale, MAX_DEPLETION * (susceptible + immune - stillImmune) / newlyImmune);
        }
        return scale;
    }

    /** What a scenario multiplies the reports by, for each kind and week. */
    double[][] factors(Scenario scenario) {
        double[][] changed = weekly.apply(run(scenario));
        for (int kind = 0; kind < changed.length; kind++) {
            for (int week = 0; week < changed[kind].length; week++) {
                changed[kind][week] = Math.max(Rows.orElse(changed[kind][week] / unchanged[kind][week], 1), 0);
            }
        }
        return changed;
    }

    Trajectory run(Scenario scenario) {
        return run(scenario, false);
    }

    private Trajectory run(Scenario scenario, boolean following) {
        Levers levers = new Levers(scenario);
        return new Trajectory(new Run(scenario, levers, following), levers, betas.length, STEP_RATE);
    }

    /** The main model with the day's β, and with the infections that are caught elsewhere. */
    private final class Run implements Course {
        private final Course course;
        private final boolean following;
        private double beta;

        Run(Scenario scenario, Levers levers, boolean following) {
            course = new MainCourse(model, scenario, levers, time -> beta);
            this.following = following;
        }

        @Override
        public double[] initialState() {
            return course.initialState();
        }

        @Override
        public Reading beginDay(int day, double[] state) {
            if (following) {
                double local = Math.max(infections[day] - importation * state[Compartment.S.index()], 0);
                betas[day] =
                        Rows.orElse(local / (equations.susceptibility(state) * equations.infectiousness(state)), 0);
            }
            beta = betas[day];
            return course.beginDay(day, state);
        }

        @Override
        public void slope(double time, double[] state, double[] slope) {
            course.slope(time, state, slope);
            Equations.addFlows(state, 0, 0, 0, importation, slope);
        }

        @Override
        public double fastestRate(double[] state) {
            return course.fastestRate(state);
        }
    }
}
