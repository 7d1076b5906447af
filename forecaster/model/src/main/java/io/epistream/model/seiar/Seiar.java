package io.epistream.model.seiar;

import static io.epistream.model.seiar.SeiarRate.VACCINE_COVERAGE;
import static io.epistream.model.seiar.SeiarRate.VACCINE_EFFICACY;

import io.epistream.model.ode.Equilibrium;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Epidemic;
import io.epistream.model.scenario.Levers;
import io.epistream.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * SVEIAR (Bitsouni, Gialelis and Stratis 2020), with births, deaths and vaccination at birth. SEIAR is the case of no
 * coverage.
 *
 * @param initial fractions of the population on day 0, by letter
 */
public record Seiar(Parameters<SeiarRate> rates, Map<String, Double> initial) implements Epidemic {
    public static final List<String> COMPARTMENTS = List.of("S", "V", "E", "I", "A", "R");

    @Override
    public List<String> compartments() {
        return COMPARTMENTS;
    }

    @Override
    public Set<Class<? extends Change>> changes() {
        return Set.of(Change.Contact.class, Change.Strain.class, Change.Quarantine.class);
    }

    @Override
    public Course course(Scenario scenario, Levers levers) {
        return new SeiarCourse(rates.with(scenario.rates()), initial, levers);
    }

    private SeiarCourse unchanged(Scenario scenario) {
        return new SeiarCourse(rates.with(scenario.rates()), initial, new Levers(Scenario.BASELINE));
    }

    @Override
    public List<Equilibrium> equilibria(Scenario scenario) {
        SeiarCourse course = unchanged(scenario);
        List<Equilibrium> equilibria = new ArrayList<>();
        // Without births nobody new can be infected, and any state without infection is at rest.
        if (rates.with(scenario.rates()).get(SeiarRate.BIRTH_RATE) > 0) {
            equilibria.add(Equilibrium.at("disease-free", COMPARTMENTS, course.restingState(0), course));
            if (course.r0WithVaccination() > 1) {
                equilibria.add(
                        Equilibrium.at("endemic", COMPARTMENTS, course.restingState(course.endemicForce()), course));
            }
        }
        return equilibria;
    }

    /** The vaccine stops the spread when efficacy × coverage reaches 1 − 1/R0. A need above 1 cannot be met. */
    @Override
    public Map<String, Double> analysis(Scenario scenario) {
        Parameters<SeiarRate> changed = rates.with(scenario.rates());
        SeiarCourse course = unchanged(scenario);
        double protection = Math.max(0, 1 - 1 / course.r0());
        Map<String, Double> analysis = new LinkedHashMap<>();
        analysis.put("r0WithoutVaccination", course.r0());
        analysis.put("r0WithVaccination", course.r0WithVaccination());
        analysis.put("protectionNeeded", protection);
        if (changed.get(VACCINE_EFFICACY) > 0) {
            analysis.put("coverageNeeded", protection / changed.get(VACCINE_EFFICACY));
        }
        if (changed.get(VACCINE_COVERAGE) > 0) {
            analysis.put("efficacyNeeded", protection / changed.get(VACCINE_COVERAGE));
        }
        return analysis;
    }
}
