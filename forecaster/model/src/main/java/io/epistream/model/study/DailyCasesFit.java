package io.epistream.model.study;

import io.epistream.model.fit.Curve;
import io.epistream.model.fit.Unknown;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.seiar.Seiar;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Bitsouni, Gialelis and Stratis's fit: SEIAR's R′ against daily cases.
 *
 * @param unknowns named after the rates that they replace
 * @param population in people
 */
public record DailyCasesFit(Seiar model, List<Unknown> unknowns, double population) implements StudyFit {

    @Override
    public List<String> series() {
        return List.of("new_cases");
    }

    @Override
    public double[] data(Period period) {
        Changes cases = period.cases();
        return IntStream.rangeClosed(0, period.lastDay())
                .mapToDouble(day -> cases.on(day) / cases.span(day) / population)
                .toArray();
    }

    @Override
    public Curve curve(int days) {
        return (values, rough, curve) -> {
            Trajectory run = fitted(values).run(Scenario.BASELINE, days, Trajectory.PRECISE);
            System.arraycopy(run.series(Course.Reading::newCases), 0, curve, 0, days);
        };
    }

    @Override
    public Seiar fitted(double[] values) {
        Map<String, Double> rates = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            rates.put(unknowns.get(i).name(), values[i]);
        }
        return new Seiar(model.rates().with(rates), model.initial());
    }
}
