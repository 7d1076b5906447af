package io.epistream.model.scenario;

import io.epistream.model.estimate.Snapshot;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.ode.Schedule;
import io.epistream.model.scenario.Course.Reading;
import java.util.function.ToDoubleFunction;

/**
 * A region's fit run on with its rates held: at the estimated R0, and at both ends of its 90% interval.
 *
 * @deprecated Three runs miss the peaks that lie between them. Use the band of a published {@code Projection}, or run a
 *     {@link MainModel} at as many contact rates as are needed.
 */
@Deprecated
public record BandedRun(Trajectory central, Trajectory low, Trajectory high) {

    /** The three runs, from the snapshot's day. */
    public static BandedRun of(Snapshot snapshot, double population, Scenario scenario, int days) {
        Uncertain beta = new Uncertain(snapshot.beta(), snapshot.r0LogSd());
        return new BandedRun(
                run(snapshot, beta.value(), population, scenario, days),
                run(snapshot, beta.lower(), population, scenario, days),
                run(snapshot, beta.upper(), population, scenario, days));
    }

    private static Trajectory run(Snapshot snapshot, double beta, double population, Scenario scenario, int days) {
        return new MainModel(
                        snapshot.rates(),
                        snapshot.compartments(),
                        Schedule.constant(beta),
                        Schedule.constant(snapshot.epsilon()),
                        population)
                .run(scenario, days, Trajectory.QUICK);
    }

    /** The least of the three runs on a day. A higher R0 peaks sooner, so no one run is the lowest throughout. */
    public double lower(int day, ToDoubleFunction<Reading> quantity) {
        return Math.min(
                quantity.applyAsDouble(central.on(day)),
                Math.min(quantity.applyAsDouble(low.on(day)), quantity.applyAsDouble(high.on(day))));
    }

    /** The greatest of the three runs on a day. */
    public double upper(int day, ToDoubleFunction<Reading> quantity) {
        return -lower(day, reading -> -quantity.applyAsDouble(reading));
    }
}
