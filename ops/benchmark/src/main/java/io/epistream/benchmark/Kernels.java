package io.epistream.benchmark;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.compartment.internal.UnvaccinatedRungeKutta;
import io.epistream.model.estimate.WeeklyCourse;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.Update;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Forecasts;
import io.epistream.service.publish.Subject;
import io.epistream.service.publish.internal.RegionProjections;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot paths, for JMH. */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx2g", "-XX:+UseParallelGC", "-XX:MaxInlineLevel=9", "-XX:InlineSmallCode=1000"})
public class Kernels {
    private static final Equations EQUATIONS = new Equations(Parameters.defaults(Rate.class));
    private static final double[] SEEDED = Equations.state(Map.of(Compartment.S, 0.9999, Compartment.E, 0.0001));
    private static final UnvaccinatedRungeKutta SOLVER =
            new UnvaccinatedRungeKutta(Parameters.defaults(Rate.class), 0.171);
    private static final Subject SUBJECT = new Subject("region", "Region", "jhu");

    /** Real regions, taken in turn. */
    @State(Scope.Thread)
    public static class Regions {
        @Param("")
        public String feeds = "";

        private List<RefitCase> cases = List.of();
        private int position;

        @Setup
        public void read() {
            cases = RefitCase.all(Path.of(feeds));
        }

        RefitCase next() {
            position = (position + 1) % cases.size();
            return cases.get(position);
        }
    }

    @Benchmark
    public Object refit(Regions regions) {
        return regions.next().assessCases();
    }

    @Benchmark
    public Object jointRefit(Regions regions) {
        return regions.next().assessJointly();
    }

    @Benchmark
    public Object refitForecastAndProject(Regions regions) {
        Update update = regions.next().update();
        RegionProjections projections = new RegionProjections(
                Estimates.of(SUBJECT, update), Forecasts.of(SUBJECT, update).orElse(null), ModelSettings.DEFAULT);
        return List.of(projections.of(Scenario.BASELINE), projections.of(Scenario.EXPECTED));
    }

    @Benchmark
    public double[] ownSolver() {
        double[] state = SEEDED.clone();
        for (int day = 0; day < 70; day++) {
            SOLVER.step(state, 1, 0.6, 0.6, 0.6, 0);
        }
        return state;
    }

    @Benchmark
    public double[] generalSolver() {
        double[] state = SEEDED.clone();
        WeeklyCourse course = new WeeklyCourse(EQUATIONS, 0.35, 0.171);
        course.startAt(0.6, 0.171);
        for (int day = 0; day < 70; day++) {
            course.advance(state, 0.6, 0.171);
        }
        return state;
    }

    @Benchmark
    public Object hipparchusSolver() {
        return new ClassicalRungeKuttaIntegrator(1).integrate(new Constant(), new ODEState(0, SEEDED), 70);
    }

    private static final class Constant implements OrdinaryDifferentialEquation {
        @Override
        public int getDimension() {
            return Equations.DIMENSION;
        }

        @Override
        public double[] computeDerivatives(double day, double[] state) {
            double[] slope = new double[state.length];
            EQUATIONS.slope(state, 0.6, 0.171, slope);
            return slope;
        }
    }
}
