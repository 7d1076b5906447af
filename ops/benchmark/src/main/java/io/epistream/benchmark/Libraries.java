package io.epistream.benchmark;

import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Estimator;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.fit.LeastSquaresProblem;
import io.epistream.model.fit.LevenbergMarquardt;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.News;
import io.epistream.model.track.Tracker;
import io.epistream.model.track.Update;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Projections;
import io.epistream.service.publish.Subject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificDatumReader;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.linear.LinearEvolution;
import org.hipparchus.filtering.kalman.linear.LinearKalmanFilter;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What is written by hand beside the library that could do it, for JMH. */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 2, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx2g", "-XX:+UseParallelGC"})
@State(Scope.Thread)
public class Libraries {
    /** The size of a joint fit. The problem is linear, so that only the optimizer's own work is timed. */
    private static final int RESIDUALS = 110;

    private static final int PARAMETERS = 23;

    /** Deaths are forecast by three filters over ten weeks. */
    private static final int FILTERS = 3;

    private static final int WEEKS = 10;

    private final RealMatrix design = MatrixUtils.createRealMatrix(RESIDUALS, PARAMETERS);
    private final double[][] transposed;
    private final double[] target = new Random(1).doubles(RESIDUALS).toArray();
    private final Assessment assessment;
    private final Projection projection;
    private final BinaryMessageEncoder<Projection> avros;
    private final byte[] observations;
    private final SpecificDatumReader<Observations> avrosReader;

    public Libraries() {
        Random random = new Random(2);
        for (int row = 0; row < RESIDUALS; row++) {
            design.setRow(row, random.doubles(PARAMETERS).toArray());
        }
        transposed = design.transpose().getData();
        List<ReportedDay> days = IntStream.range(0, 105)
                .mapToObj(day -> new ReportedDay(
                        Waves.LAST.minusDays(104L - day),
                        Map.of(Count.NEW_CASES, 500L + random.nextInt(100), Count.NEW_DEATHS, 3L + random.nextInt(4))))
                .toList();
        ModelSettings settings = ModelSettings.DEFAULT;
        assessment = new Estimator(settings.rates(), settings.method(), settings.estimator())
                .assess(Evidence.fromStart(Period.of(days, days.get(0).date(), Waves.LAST)), 20_000_000L, 0, List.of());
        Update update = Tracker.estimate(new News(20_000_000L, Waves.LAST, Waves.LAST, days), settings);
        projection = Projections.of(
                        Estimates.of(new Subject("region", "Region", "csv"), update),
                        Scenario.BASELINE,
                        Projections.DAYS)
                .orElseThrow();
        avros = Projection.getEncoder();
        observations = Topic.OBSERVATIONS
                .serde()
                .encode(new Observations(
                        "region",
                        "Region",
                        "csv",
                        null,
                        Waves.LAST,
                        days.stream().map(Days::toAvro).toList()));
        avrosReader = new SpecificDatumReader<>(Observations.class);
    }

    @Benchmark
    public Object ownOptimizer() {
        LeastSquaresProblem problem = new LeastSquaresProblem() {
            @Override
            public int residualCount() {
                return RESIDUALS;
            }

            @Override
            public void residuals(double[] point, double[] residuals) {
                double[] values = design.operate(point);
                Arrays.setAll(residuals, row -> values[row] - target[row]);
            }

            @Override
            public int jacobian(double[] point, double[] residuals, double[][] columns) {
                System.arraycopy(transposed, 0, columns, 0, PARAMETERS);
                return 0;
            }
        };
        return new LevenbergMarquardt(100, 0.01, 0, 1e-9).minimize(problem, new double[PARAMETERS]);
    }

    @Benchmark
    public Object hipparchusOptimizer() {
        return new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-3)
                .optimize(new LeastSquaresBuilder()
                        .model(point -> new Pair<>(design.operate(point), design))
                        .target(target)
                        .start(new double[PARAMETERS])
                        .maxEvaluations(100)
                        .maxIterations(100)
                        .build());
    }

    /** The filters with all else that a point forecast takes, so it overstates them. */
    @Benchmark
    public Object ownFilters() {
        return io.epistream.model.forecast.Forecaster.expect(assessment, Waves.LAST);
    }

    private record Week(double getTime, RealVector getValue, RealMatrix getCovariance) implements Measurement {}

    @Benchmark
    public double hipparchusFilters() {
        LinearEvolution evolution = new LinearEvolution(
                MatrixUtils.createRealMatrix(new double[][] {{1, 0.8}, {0, 0.8}}),
                null,
                null,
                MatrixUtils.createRealDiagonalMatrix(new double[] {0.06, 0.001}),
                MatrixUtils.createRealMatrix(new double[][] {{1, 0}}));
        double sum = 0;
        for (int run = 0; run < FILTERS; run++) {
            LinearKalmanFilter<Week> filter = new LinearKalmanFilter<>(
                    new CholeskyDecomposer(1e-15, 1e-15),
                    week -> evolution,
                    new ProcessEstimate(0, MatrixUtils.createRealVector(2), MatrixUtils.createRealIdentityMatrix(2)));
            for (int week = 1; week <= WEEKS; week++) {
                Week report = new Week(
                        week,
                        MatrixUtils.createRealVector(new double[] {target[week]}),
                        MatrixUtils.createRealDiagonalMatrix(new double[] {0.05}));
                sum += filter.estimationStep(report).getState().getEntry(0);
            }
        }
        return sum;
    }

    @Benchmark
    public Object ownWriter() {
        return Topic.PROJECTIONS.serde().encode(projection);
    }

    @Benchmark
    public Object avroWriter() throws IOException {
        return avros.encode(projection);
    }

    @Benchmark
    public Object ownReader() {
        return Topic.OBSERVATIONS.serde().decode(observations);
    }

    /** It skips the marker and the fingerprint, since Avro's message decoder is slower still. */
    @Benchmark
    public Object avroReader() throws IOException {
        return avrosReader.read(
                null, DecoderFactory.get().binaryDecoder(observations, 10, observations.length - 10, null));
    }
}
