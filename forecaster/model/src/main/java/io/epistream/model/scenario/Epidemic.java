package io.epistream.model.scenario;

import io.epistream.model.ode.Equilibrium;
import io.epistream.model.parameter.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A model with its rates and its state on day 0: something that scenarios can be run on. */
public interface Epidemic {

    /** The compartments' letters, in the order of a state vector. */
    List<String> compartments();

    Parameters<?> rates();

    /** The kinds of change that mean something in this model. */
    Set<Class<? extends Change>> changes();

    Course course(Scenario scenario, Levers levers);

    /** Days 0 to {@code days} − 1, at one of {@link Trajectory}'s accuracies. */
    default Trajectory run(Scenario scenario, int days, double stepRate) {
        Levers levers = new Levers(scenario);
        return new Trajectory(course(scenario, levers), levers, days, stepRate);
    }

    /** The states that do not change, at the scenario's rates and without its changes over time. */
    default List<Equilibrium> equilibria(Scenario scenario) {
        return List.of();
    }

    /** Thresholds and other numbers that follow from the scenario's rates, by name. */
    default Map<String, Double> analysis(Scenario scenario) {
        return Map.of();
    }
}
