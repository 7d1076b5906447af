package io.epistream.cli.study;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A plot's vertical scale.
 *
 * @param height where a value lies, from 0 at the bottom to 1 at the top; lower values rest on the bottom
 */
record Axis(List<Double> ticks, DoubleUnaryOperator height) {
    private static final int DECADES = 8;
    private static final int DECADES_A_TICK = 2;

    /** From zero to a round number at or above the highest value. */
    static Axis linear(double highest) {
        double step = roundStep(highest > 0 ? highest : 1, 4);
        int steps = (int) Math.max(Math.ceil(highest / step), 1);
        return new Axis(
                IntStream.rangeClosed(0, steps).mapToObj(tick -> tick * step).toList(),
                value -> Math.max(value, 0) / (steps * step));
    }

    /** The powers of ten that end at or above the highest value. */
    static Axis logarithmic(double highest) {
        double lowest = Math.ceil(Math.log10(highest > 0 ? highest : 1)) - DECADES;
        return new Axis(
                IntStream.rangeClosed(0, DECADES / DECADES_A_TICK)
                        .mapToObj(tick -> Math.pow(10, lowest + tick * DECADES_A_TICK))
                        .toList(),
                value -> value > 0 ? Math.max(Math.log10(value) - lowest, 0) / DECADES : 0);
    }

    /** 1, 2 or 5 times a power of ten, so that about {@code steps} of them span the range. */
    static double roundStep(double range, int steps) {
        double power = Math.pow(10, Math.floor(Math.log10(range / steps)));
        double ratio = range / steps / power;
        return power * (ratio > 5 ? 10 : ratio > 2 ? 5 : ratio > 1 ? 2 : 1);
    }
}
