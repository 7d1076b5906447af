package io.epistream.service.publish;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.scenario.BandedRun;
import io.epistream.model.scenario.Course.Reading;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.schemas.avro.BandedSeries;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Projection;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Projects a published estimate. The topic and the API both use it, so they give the same numbers. */
public final class Projections {
    public static final int DAYS = 700;

    /** Less than this, in people, is written as 0, which compresses where a long tail of tiny floats does not. */
    private static final double NOBODY = 1e-3;

    private final BandedRun run;
    private final long population;

    private Projections(BandedRun run, long population) {
        this.run = run;
        this.population = population;
    }

    /** The projection over some days; empty unless the estimate's status is OK. */
    public static Optional<Projection> of(Estimate estimate, Scenario scenario, int days) {
        return Estimates.snapshot(estimate).map(snapshot -> {
            long population = Objects.requireNonNull(estimate.getPopulation());
            return new Projections(BandedRun.of(snapshot, (double) population, scenario, days), population)
                    .record(estimate, scenario.name());
        });
    }

    private Projection record(Estimate estimate, String scenario) {
        Trajectory central = run.central();
        Map<String, List<Float>> compartments = new LinkedHashMap<>();
        for (Compartment compartment : Compartment.values()) {
            compartments.put(compartment.name(), people(day -> central.compartment(day, compartment.index())));
        }
        int peak = central.peakDay();
        return new Projection(
                estimate.getRegion(),
                scenario,
                estimate.getSource(),
                estimate.getDate(),
                population,
                compartments,
                banded(Reading::newCases),
                banded(Reading::newDeaths),
                banded(Reading::active),
                estimate.getDate().plusDays(peak),
                central.on(peak).active() * population,
                Arrays.stream(central.series(Reading::newCases)).sum() * population,
                Math.max(central.last().dead() - central.on(0).dead(), 0) * population);
    }

    private BandedSeries banded(ToDoubleFunction<Reading> quantity) {
        return new BandedSeries(
                people(day -> quantity.applyAsDouble(run.central().on(day))),
                people(day -> run.lower(day, quantity)),
                people(day -> run.upper(day, quantity)));
    }

    private List<Float> people(IntToDoubleFunction fraction) {
        Float[] values = new Float[run.central().days()];
        for (int day = 0; day < values.length; day++) {
            double people = fraction.applyAsDouble(day) * population;
            values[day] = people < NOBODY ? 0 : (float) people;
        }
        return Arrays.asList(values);
    }
}
