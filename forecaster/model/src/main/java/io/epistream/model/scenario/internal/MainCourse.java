package io.epistream.model.scenario.internal;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.ode.Schedule;
import io.epistream.model.ode.ScheduleSampler;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Levers;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Scenario;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The main model under a scenario. Its state vector ends with one more running total: the people vaccinated. */
public final class MainCourse implements Course {
    private static final int VACCINATED = Equations.DIMENSION;
    /** Per day. A flow that is about to reach its cap closes the remaining gap at this rate, without overshooting. */
    private static final double CAP_APPROACH = 2;

    private final MainModel model;
    private final Levers levers;
    private final Change[] changes;
    private final Parameters<Rate> rates;
    private final DoubleUnaryOperator contact;
    private final ScheduleSampler testing;
    private final double infectedAtStart;
    private Equations equations;
    private int today;

    /** A run with this contact rate β(t), before the scenario changes it. */
    public MainCourse(MainModel model, Scenario scenario, Levers levers, DoubleUnaryOperator contact) {
        this.model = model;
        this.levers = levers;
        changes = scenario.changes().toArray(Change[]::new);
        rates = model.rates().with(scenario.rates());
        equations = new Equations(rates);
        this.contact = contact;
        testing = new ScheduleSampler(model.testing());
        double[] start = model.initialState();
        infectedAtStart =
                1 - start[Compartment.S.index()] - start[Compartment.V.index()] - start[Compartment.L.index()];
    }

    @Override
    public double[] initialState() {
        return Arrays.copyOf(model.initialState(), VACCINATED + 1);
    }

    @Override
    public Reading beginDay(int day, double[] state) {
        today = day;
        levers.beginDay(day);
        for (Change change : changes) {
            if (day == 0 || change.days().from() == day || change.days().until() == day) {
                Equations before = equations;
                equations = new Equations(ratesOfToday());
                keepProtection(before, state);
            }
        }
        double epsilon = epsilon(day);
        double newCases = equations.newCases(state, epsilon);
        levers.decideQuarantine(newCases);
        return new Reading(
                Equations.active(state),
                newCases,
                equations.newDeaths(state),
                state[Compartment.D.index()],
                infectedAtStart + state[Equations.INFECTIONS],
                equations.r0(beta(day), epsilon));
    }

    /** V has one efficacy. Where people start vaccinated, a campaign with another restates them, so that S + φV stays. */
    private void keepProtection(Equations before, double[] state) {
        int s = Compartment.S.index();
        int v = Compartment.V.index();
        double pool = state[s] + state[v];
        double protection = pool - equations.susceptibility(state);
        if (model.initial().getOrDefault(Compartment.V, 0.0) > 0 && protection > 0) {
            state[v] = Math.min(state[v] * (pool - before.susceptibility(state)) / protection, pool);
            state[s] = pool - state[v];
        }
    }

    private Parameters<Rate> ratesOfToday() {
        Parameters<Rate> changed = rates;
        for (Change change : changes) {
            if (change instanceof Change.Waning waning && waning.days().include(today)) {
                changed = changed.with(Rate.WANING_RATE, 1 / waning.immunityDays());
            } else if (change instanceof Change.Vaccination vaccination
                    && today >= vaccination.days().from()) {
                changed = changed.with(Rate.VACCINE_EFFICACY, vaccination.efficacy());
            }
        }
        return changed;
    }

    private double beta(double time) {
        return contact.applyAsDouble(time) * levers.contact(time);
    }

    private double epsilon(double time) {
        return levers.testing(time, testing.at(time));
    }

    @Override
    public void slope(double time, double[] state, double[] slope) {
        equations.slope(state, beta(time), epsilon(time), slope);
        double susceptible = Math.max(state[Compartment.S.index()], Double.MIN_NORMAL);
        double vaccination = 0;
        double confinement = 0;
        double release = 0;
        double importation = 0;
        for (Change change : changes) {
            boolean active = change.days().include(today);
            if (active && change instanceof Change.Vaccination campaign) {
                double rampedUp = Double.isInfinite(campaign.ramp())
                        ? 1
                        : -Math.expm1(-campaign.ramp() * (time - campaign.days().from()));
                vaccination += capped(campaign.rate() * rampedUp, campaign.coverage(), state[VACCINATED], susceptible);
            } else if (active && change instanceof Change.Confinement order) {
                confinement += capped(order.rate(), order.share(), state[Compartment.L.index()], susceptible);
            } else if (change instanceof Change.Confinement order
                    && today >= order.days().until()) {
                release = order.release();
            } else if (active && change instanceof Change.Imports imports) {
                importation += Math.min(imports.perDay() / model.population() / susceptible, CAP_APPROACH);
            }
        }
        Equations.addFlows(state, vaccination, confinement, isConfining() ? 0 : release, importation, slope);
        slope[VACCINATED] = vaccination * susceptible;
    }

    private boolean isConfining() {
        for (Change change : changes) {
            if (change instanceof Change.Confinement && change.days().include(today)) {
                return true;
            }
        }
        return false;
    }

    /** A rate out of S, slowed as {@code reached} nears a cap on the share of the population. */
    private static double capped(double rate, double cap, double reached, double susceptible) {
        return cap >= 1 ? rate : Math.min(rate, CAP_APPROACH * Math.max(cap - reached, 0) / susceptible);
    }

    @Override
    public double fastestRate(double[] state) {
        double beta = Math.max(beta(today), beta(today + 1));
        double outOfS = beta * equations.infectiousness(state);
        for (Change change : changes) {
            boolean flows = change instanceof Change.Vaccination
                    || change instanceof Change.Confinement
                    || change instanceof Change.Imports;
            outOfS += flows && today >= change.days().from() ? CAP_APPROACH : 0;
        }
        // √(βσ) bounds the growth rate.
        double growth = Math.sqrt(beta * rates.get(Rate.INCUBATION_RATE));
        return Math.max(Math.max(outOfS, growth), equations.fastestExit(Math.max(epsilon(today), epsilon(today + 1))));
    }

    @Override
    public double[] kinks() {
        return Schedule.kinks(model.contact(), model.testing());
    }
}
