package io.epistream.service.publish;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.internal.ProjectionBand;
import io.epistream.schemas.avro.BandedSeries;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.internal.avro.FloatList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs a published estimate's fit on, with its rates held but for a scenario's changes. */
public final class Projections {
    public static final int DAYS = 700;

    /** Less than this, in people, is written as 0, which compresses where a long tail of tiny floats does not. */
    private static final double NOBODY = 1e-3;

    private Projections() {}

    /** The projection over some days; empty unless the estimate's status is OK and it has a population. */
    public static Optional<Projection> of(Estimate estimate, Scenario scenario, int days) {
        if (scenario.onExpected()) {
            throw new IllegalArgumentException("the expected paths need the region's forecast");
        }
        return Estimates.snapshot(estimate).map(snapshot -> {
            long population = Objects.requireNonNull(estimate.getPopulation());
            return record(
                    estimate,
                    scenario.name(),
                    new ProjectionBand(snapshot, (double) population, scenario, days),
                    population);
        });
    }

    private static Projection record(Estimate estimate, String scenario, ProjectionBand run, long population) {
        double people = (double) population;
        Map<String, List<Float>> compartments = new LinkedHashMap<>();
        for (Compartment compartment : Compartment.values()) {
            compartments.put(compartment.name(), inPeople(run.compartment(compartment), people));
        }
        double[] active = run.active.central;
        int peak = 0;
        double cases = 0;
        for (int day = 0; day < active.length; day++) {
            peak = active[day] > active[peak] ? day : peak;
            cases += run.newCases.central[day];
        }
        double[] dead = run.compartment(Compartment.D);
        Double admissionsPerCase = Objects.requireNonNull(estimate.getModel()).getAdmissionsPerCase();
        return new Projection(
                estimate.getRegion(),
                scenario,
                estimate.getSource(),
                estimate.getDate(),
                population,
                compartments,
                banded(run.newCases, people),
                banded(run.newDeaths, people),
                banded(run.active, people),
                estimate.getDate().plusDays(peak),
                active[peak] * people,
                cases * people,
                Math.max(dead[dead.length - 1] - dead[0], 0) * people,
                admissionsPerCase == null ? null : banded(run.newCases, people * admissionsPerCase),
                null);
    }

    private static BandedSeries banded(ProjectionBand.Banded series, double people) {
        return new BandedSeries(
                inPeople(series.central, people), inPeople(series.lower, people), inPeople(series.upper, people));
    }

    private static List<Float> inPeople(double[] fractions, double population) {
        float[] values = new float[fractions.length];
        for (int day = 0; day < values.length; day++) {
            double people = fractions[day] * population;
            values[day] = people < NOBODY ? 0 : (float) people;
        }
        return new FloatList(values);
    }
}
