package io.epistream.model.compartment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.parameter.Parameters;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class EquationsTest {
    private static final Parameters<Rate> DEFAULTS = Parameters.defaults(Rate.class);

    @Test
    void shouldGiveThePapersR0ForItsTable1() {
        Parameters<Rate> table1 = DEFAULTS.with(Map.of(
                "asymptomaticInfectiousness",
                0.5,
                "asymptomaticRecoveryRate",
                0.034,
                "symptomaticRecoveryRate",
                0.017,
                "quarantinedRecoveryRate",
                0.034,
                "hospitalizedRecoveryRate",
                0.017,
                "criticalRecoveryRate",
                0.017));
        assertThat(new Equations(table1).r0(1.14, 0.171)).isCloseTo(3.06667, within(5e-6));
    }

    @Test
    void shouldHaveAnR0ThatIsTheSpectralRadiusOfTheNextGenerationMatrix() {
        Random random = new Random(7);
        for (int trial = 0; trial < 200; trial++) {
            Parameters<Rate> rates = DEFAULTS;
            for (Rate rate : Rate.values()) {
                rates = rates.with(rate, 0.01 + 0.9 * random.nextDouble());
            }
            Equations equations = new Equations(rates);
            double beta = 2 * random.nextDouble();
            double epsilon = random.nextDouble();

            RealMatrix transitions = linearised(equations, 0, epsilon).scalarMultiply(-1);
            RealMatrix infections = linearised(equations, beta, epsilon).add(transitions);
            Complex[] eigenvalues = new EigenDecompositionNonSymmetric(
                            infections.multiply(MatrixUtils.inverse(transitions)))
                    .getEigenvalues();

            assertThat(equations.r0(beta, epsilon))
                    .isCloseTo(
                            Arrays.stream(eigenvalues)
                                    .mapToDouble(Complex::norm)
                                    .max()
                                    .orElseThrow(),
                            within(1e-9));
        }
    }

    /** The equations for E, I, A, Q, H and C where everyone is susceptible, in which they are linear. */
    private static RealMatrix linearised(Equations equations, double beta, double epsilon) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(6, 6);
        for (int j = 0; j < 6; j++) {
            double[] state = new double[Equations.DIMENSION];
            double[] slope = new double[Equations.DIMENSION];
            state[0] = 1;
            state[j + 1] = 1;
            equations.slope(state, beta, epsilon, slope);
            matrix.setColumn(j, Arrays.copyOfRange(slope, 1, 7));
        }
        return matrix;
    }
}
