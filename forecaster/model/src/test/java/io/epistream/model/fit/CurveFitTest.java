package io.epistream.model.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.junit.jupiter.api.Test;

class CurveFitTest {
    private static final int POINTS = 60;
    private static final Curve DECAY = (x, rough, curve) -> Arrays.setAll(curve, t -> x[0] * Math.exp(-x[1] * t));

    private static double[] data() {
        Random random = new Random(3);
        double[] data = new double[POINTS];
        Arrays.setAll(data, t -> 5 * Math.exp(-0.08 * t) + 0.05 * random.nextGaussian());
        return data;
    }

    @Test
    void shouldFindTheOptimumAndTheErrorsThatHipparchusFinds() {
        CurveFit fit = new CurveFit(List.of(new Unknown("a", 1, 0, 20), new Unknown("k", 0.5, 0, 2)), DECAY, data());

        LeastSquaresOptimizer.Optimum expected = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(new double[] {4, 0.1})
                        .target(data())
                        .maxEvaluations(1000)
                        .maxIterations(1000)
                        .model(x -> {
                            double[] values = new double[POINTS];
                            DECAY.evaluate(x.toArray(), false, values);
                            double[][] jacobian = new double[POINTS][];
                            Arrays.setAll(jacobian, t -> new double[] {values[t] / x.getEntry(0), -t * values[t]});
                            return new Pair<>(new ArrayRealVector(values), new Array2DRowRealMatrix(jacobian));
                        })
                        .build());
        assertThat(fit.chiSquare()).isCloseTo(expected.getChiSquare(), withinPercentage(1e-3));
        double scatter = Math.sqrt(expected.getChiSquare() / (POINTS - 2));
        for (int i = 0; i < 2; i++) {
            assertThat(fit.estimates().get(i).value())
                    .isCloseTo(expected.getPoint().getEntry(i), withinPercentage(0.01));
            assertThat(fit.estimates().get(i).standardError())
                    .isCloseTo(scatter * expected.getSigma(1e-14).getEntry(i), withinPercentage(0.1));
        }
        // At t = 0 the curve is its first parameter.
        assertThat(fit.standardErrors()[0]).isCloseTo(fit.estimates().get(0).standardError(), withinPercentage(0.1));
    }

    @Test
    void shouldStopAtABoundAndPassOverMissingPoints() {
        double[] data = data();
        data[3] = Double.NaN;
        CurveFit fit = new CurveFit(List.of(new Unknown("a", 1, 0, 4), new Unknown("k", 0.5, 0, 2)), DECAY, data);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.estimates()).extracting(CurveFit.Estimate::atBound).containsExactly(true, false);
        assertThat(fit.values()[0]).isEqualTo(4);
    }

    @Test
    void shouldRefuseMoreUnknownsThanData() {
        assertThatThrownBy(() ->
                        new CurveFit(List.of(new Unknown("a", 1, 0, 4), Unknown.held("k", 1)), DECAY, new double[] {1}))
                .hasMessageContaining("cannot determine");
    }
}
