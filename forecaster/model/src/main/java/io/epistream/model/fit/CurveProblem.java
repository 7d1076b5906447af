package io.epistream.model.fit;

import java.util.List;
import java.util.stream.IntStream;

/** A curve against data, of which NaN is missing. Its parameters are the free unknowns, each scaled to 0..1. */
public final class CurveProblem implements LeastSquaresProblem {
    private final List<Unknown> unknowns;
    private final int[] free;
    private final Curve curve;
    private final boolean rough;
    private final double[] data;

    public CurveProblem(List<Unknown> unknowns, Curve curve, boolean rough, double[] data) {
        this.unknowns = unknowns;
        free = IntStream.range(0, unknowns.size())
                .filter(i -> unknowns.get(i).isFree())
                .toArray();
        this.curve = curve;
        this.rough = rough;
        this.data = data;
    }

    /** The point at which the unknowns have these values. */
    public double[] point(double[] values) {
        return IntStream.of(free)
                .mapToDouble(i -> (values[i] - unknowns.get(i).min()) / range(i))
                .toArray();
    }

    public double[] guesses() {
        return unknowns.stream().mapToDouble(Unknown::guess).toArray();
    }

    /** Every unknown's value at a point. */
    public double[] values(double[] point) {
        double[] values = guesses();
        for (int j = 0; j < free.length; j++) {
            Unknown unknown = unknowns.get(free[j]);
            values[free[j]] = Math.min(unknown.min() + point[j] * range(free[j]), unknown.max());
        }
        return values;
    }

    private double range(int unknown) {
        return unknowns.get(unknown).max() - unknowns.get(unknown).min();
    }

    @Override
    public int residualCount() {
        return data.length;
    }

    @Override
    public void residuals(double[] point, double[] residuals) {
        curve.evaluate(values(point), rough, residuals);
        for (int i = 0; i < data.length; i++) {
            residuals[i] = Double.isNaN(data[i]) ? 0 : residuals[i] - data[i];
        }
    }

    @Override
    public double lowerBound(int parameter) {
        return 0;
    }

    @Override
    public double upperBound(int parameter) {
        return 1;
    }
}
