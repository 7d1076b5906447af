package io.epistream.model.ode;

/**
 * The classical fourth-order Runge-Kutta method. It reuses its buffers, because a fit runs it thousands of times and
 * Hipparchus's integrators allocate on every step. One instance serves one thread.
 */
public final class RungeKutta {
    private final double[] k1;
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private final double[] trial;

    public RungeKutta(int dimension) {
        k1 = new double[dimension];
        k2 = new double[dimension];
        k3 = new double[dimension];
        k4 = new double[dimension];
        trial = new double[dimension];
    }

    /** Moves {@code state} from one day to another in equal steps of at most {@code maxStep} days. */
    private void advance(Dynamics dynamics, double[] state, double from, double to, double maxStep) {
        int steps = (int) Math.ceil((to - from) / maxStep);
        double length = (to - from) / steps;
        for (int i = 0; i < steps; i++) {
            step(dynamics, state, from + i * length, length);
        }
    }

    /** Moves {@code state} through one day, ending a step at each kink: a step across one loses the method's order. */
    public void advanceDay(Dynamics dynamics, double[] state, int day, double[] kinks, double maxStep) {
        double from = day;
        for (double kink : kinks) {
            if (kink > from && kink < day + 1) {
                advance(dynamics, state, from, kink, maxStep);
                from = kink;
            }
        }
        advance(dynamics, state, from, day + 1, maxStep);
    }

    /** Moves {@code state} on from {@code day} by one step of {@code length} days. */
    public void step(Dynamics dynamics, double[] state, double day, double length) {
        dynamics.slope(day, state, k1);
        probe(state, k1, length / 2);
        dynamics.slope(day + length / 2, trial, k2);
        probe(state, k2, length / 2);
        dynamics.slope(day + length / 2, trial, k3);
        probe(state, k3, length);
        dynamics.slope(day + length, trial, k4);
        double sixth = length / 6;
        for (int i = 0; i < state.length; i++) {
            state[i] += sixth * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
        }
    }

    private void probe(double[] state, double[] slope, double length) {
        for (int i = 0; i < state.length; i++) {
            trial[i] = state[i] + length * slope[i];
        }
    }
}
