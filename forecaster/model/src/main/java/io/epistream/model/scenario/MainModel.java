package io.epistream.model.scenario;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.ode.Schedule;
import io.epistream.model.ode.ScheduleSampler;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.internal.MainCourse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Ghosh and Ghosh's model, set up for a study or from a region's fit.
 *
 * @param initial fractions of the population on day 0
 * @param contact β(t)
 * @param testing ε(t)
 * @param population in people
 */
public record MainModel(
        Parameters<Rate> rates, Map<Compartment, Double> initial, Schedule contact, Schedule testing, double population)
        implements Epidemic {
    /** Every kind of change. */
    public static final Set<Class<? extends Change>> CHANGES = Set.of(
            Change.Contact.class,
            Change.Testing.class,
            Change.Detection.class,
            Change.Waning.class,
            Change.Vaccination.class,
            Change.Confinement.class,
            Change.Strain.class,
            Change.Imports.class,
            Change.Quarantine.class);

    @Override
    public List<String> compartments() {
        return Stream.of(Compartment.values()).map(Compartment::name).toList();
    }

    @Override
    public Set<Class<? extends Change>> changes() {
        return CHANGES;
    }

    @Override
    public Course course(Scenario scenario, Levers levers) {
        return new MainCourse(this, scenario, levers, new ScheduleSampler(contact)::at);
    }

    /** A new state vector for day 0. */
    public double[] initialState() {
        return Equations.state(initial);
    }

    public MainModel withSchedules(Schedule newContact, Schedule newTesting) {
        return new MainModel(rates, initial, newContact, newTesting, population);
    }
}
