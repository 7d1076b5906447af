package io.epistream.model.seirs;

import io.epistream.model.ode.Equilibrium;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Epidemic;
import io.epistream.model.scenario.Levers;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * SEIRS without immunity (Ilnytskyi 2020): E is unidentified, I identified and R isolated, and all recover into S.
 *
 * @param initial fractions of the population on day 0, by letter
 */
public record Seirs(Parameters<SeirsRate> rates, Map<String, Double> initial) implements Epidemic {
    public static final List<String> COMPARTMENTS = List.of("S", "E", "I", "R");

    /** The days over which the approximations are set against the solution. */
    private static final int EARLY_DAYS = 30;

    private static final int FITTED_DAYS = 365;

    @Override
    public List<String> compartments() {
        return COMPARTMENTS;
    }

    @Override
    public Set<Class<? extends Change>> changes() {
        return Set.of(
                Change.Contact.class,
                Change.Testing.class,
                Change.Detection.class,
                Change.Strain.class,
                Change.Quarantine.class);
    }

    @Override
    public Course course(Scenario scenario, Levers levers) {
        return new SeirsCourse(rates.with(scenario.rates()), initial, levers);
    }

    private SeirsCourse unchanged(Scenario scenario) {
        return new SeirsCourse(rates.with(scenario.rates()), initial, new Levers(Scenario.BASELINE));
    }

    @Override
    public List<Equilibrium> equilibria(Scenario scenario) {
        SeirsCourse course = unchanged(scenario);
        Equilibrium healthy = Equilibrium.at("disease-free", COMPARTMENTS, new double[] {1, 0, 0, 0}, course);
        return course.r0() > 1
                ? List.of(healthy, Equilibrium.at("endemic", COMPARTMENTS, course.endemicState(), course))
                : List.of(healthy);
    }

    /** An error is the largest difference from the solution's infected fraction, 1 − S. */
    @Override
    public Map<String, Double> analysis(Scenario scenario) {
        SeirsCourse course = unchanged(scenario);
        Map<String, Double> analysis = new LinkedHashMap<>();
        analysis.put("r0", course.r0());
        analysis.put("thresholdContactRate", course.thresholdContact(course.alpha, course.delta));
        analysis.put("criticalContactRate", course.thresholdContact(1, 1));
        double[] infected = run(
                        new Scenario(scenario.name(), List.of(), scenario.rates()), FITTED_DAYS, Trajectory.PRECISE)
                .series(Course.Reading::active);
        if (infected[0] > 0 && course.r0() > 1) {
            double reduced = Approximations.reducedContact(course.beta, course.alpha, course.delta);
            analysis.put("earlyRiseContactRate", reduced);
            analysis.put(
                    "earlyRiseError",
                    Approximations.error(
                            infected,
                            EARLY_DAYS,
                            day -> Approximations.earlyRise(infected[0], reduced, course.gamma, day)));
            analysis.putAll(Approximations.logisticFit(infected, 1 - 1 / course.r0()));
        } else if (infected[0] > 0) {
            analysis.put(
                    "decayError",
                    Approximations.error(
                            infected, FITTED_DAYS, day -> Approximations.decay(infected[0], course.gamma, day)));
        }
        return analysis;
    }
}
