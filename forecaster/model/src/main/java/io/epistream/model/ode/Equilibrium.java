package io.epistream.model.ode;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;

/**
 * A state that does not change.
 *
 * @param name "disease-free" or "endemic"
 * @param state fractions of the population, by compartment
 * @param eigenvalues of the Jacobian there, per day, by falling real part
 */
public record Equilibrium(String name, Map<String, Double> state, List<Complex> eigenvalues) {
    /** Central differences are exact for these models, which are quadratic, so the step only has to beat rounding. */
    private static final double STEP = 1e-3;

    /** The equilibrium at {@code point}, which has a value for each compartment. */
    public static Equilibrium at(String name, List<String> compartments, double[] point, Dynamics dynamics) {
        int size = point.length;
        double[][] jacobian = new double[size][size];
        Map<String, Double> state = new LinkedHashMap<>();
        for (int j = 0; j < size; j++) {
            state.put(compartments.get(j), point[j]);
            double[] slope = new double[size];
            for (int sign : new int[] {1, -1}) {
                double[] moved = point.clone();
                moved[j] += sign * STEP;
                dynamics.slope(0, moved, slope);
                for (int i = 0; i < size; i++) {
                    jacobian[i][j] += sign * slope[i] / (2 * STEP);
                }
            }
        }
        Complex[] eigenvalues = new EigenDecompositionNonSymmetric(new Array2DRowRealMatrix(jacobian)).getEigenvalues();
        Arrays.sort(eigenvalues, (a, b) -> Double.compare(b.getReal(), a.getReal()));
        return new Equilibrium(name, state, List.of(eigenvalues));
    }

    /** Whether small disturbances die out. */
    public boolean isStable() {
        return eigenvalues.get(0).getReal() < 0;
    }
}
