package io.epistream.model.study;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.ScheduledRun;
import io.epistream.model.fit.Curve;
import io.epistream.model.fit.Unknown;
import io.epistream.model.fit.UnknownSchedule;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Ghosh and Ghosh's fit: β(t) and ε(t) against active cases, and against the total of recoveries if asked. */
public record ActiveCasesFit(MainModel model, UnknownSchedule contact, UnknownSchedule testing, boolean recoveries)
        implements StudyFit {
    /** The solver's step times the fastest rate that the bounds allow, in the search and in its last few steps. */
    private static final double ROUGH = 1.6;

    private static final double FINE = 0.45;

    @Override
    public List<Unknown> unknowns() {
        return Stream.concat(contact.unknowns().stream(), testing.unknowns().stream())
                .toList();
    }

    @Override
    public List<String> series() {
        return recoveries ? List.of("active", "recovered") : List.of("active");
    }

    @Override
    public double[] data(Period period) {
        DoubleStream recovered =
                recoveries ? Arrays.stream(period.values(Count.TOTAL_RECOVERED)) : DoubleStream.empty();
        return DoubleStream.concat(Arrays.stream(period.active()), recovered)
                .map(people -> people / model.population())
                .toArray();
    }

    @Override
    public Curve curve(int days) {
        Equations equations = new Equations(model.rates());
        double fastest = Math.max(equations.fastestExit(testing.max()), Math.sqrt(contact.max()));
        return (values, rough, curve) -> {
            MainModel trial = fitted(values);
            double[] state = trial.initialState();
            double opening = state[Compartment.R.index()] + Equations.active(state) + state[Compartment.D.index()];
            ScheduledRun run = new ScheduledRun(
                    equations, state, trial.contact(), trial.testing(), (rough ? ROUGH : FINE) / fastest);
            for (int day = 0; day < days; day++) {
                curve[day] = Equations.active(state);
                if (recoveries) {
                    // Whoever was diagnosed, and is neither ill nor dead, has recovered.
                    curve[days + day] = opening + state[Equations.CASES] - curve[day] - state[Compartment.D.index()];
                }
                run.advance();
            }
        };
    }

    @Override
    public MainModel fitted(double[] values) {
        return model.withSchedules(
                contact.at(values, 0), testing.at(values, contact.unknowns().size()));
    }
}
