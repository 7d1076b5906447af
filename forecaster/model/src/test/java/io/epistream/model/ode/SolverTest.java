package io.epistream.model.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.compartment.ScheduledRun;
import io.epistream.model.estimate.WeeklyCourse;
import io.epistream.model.parameter.Parameters;
import java.util.List;
import java.util.Map;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

/** The hand-written loops against Hipparchus's adaptive integrator. */
class SolverTest {
    private static final Equations EQUATIONS = new Equations(Parameters.defaults(Rate.class));
    private static final Map<Compartment, Double> START = Map.of(Compartment.S, 0.9999, Compartment.E, 0.0001);

    private static double[] exact(Schedule beta, Schedule epsilon, int days) {
        OrdinaryDifferentialEquation ode = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return Equations.DIMENSION;
            }

            @Override
            public double[] computeDerivatives(double day, double[] state) {
                double[] slope = new double[state.length];
                EQUATIONS.slope(state, beta.at(day), epsilon.at(day), slope);
                return slope;
            }
        };
        return new DormandPrince853Integrator(1e-9, 0.5, 1e-16, 1e-12)
                .integrate(ode, new ODEState(0, Equations.state(START)), days)
                .getPrimaryState();
    }

    private static void assertClose(double[] state, double[] exact, double percent) {
        for (int i = 0; i <= Compartment.D.index(); i++) {
            assertThat(state[i]).isCloseTo(exact[i], withinPercentage(percent));
        }
    }

    @Test
    void shouldMatchHipparchusAcrossKinksBetweenDays() {
        Schedule beta =
                new Schedule(1.2, List.of(new Schedule.Phase(20.3, 0.2, 0.1), new Schedule.Phase(70.9, 0.8, 0.05)));
        Schedule epsilon = new Schedule(0.05, List.of(new Schedule.Phase(10.5, 0.6, 0.4)));
        double[] state = Equations.state(START);
        ScheduledRun run = new ScheduledRun(EQUATIONS, state, beta, epsilon, 0.25);
        for (int day = 0; day < 150; day++) {
            run.advance();
        }
        assertClose(state, exact(beta, epsilon, 150), 0.001);
    }

    @Test
    void shouldRunWeeklyPhasesAsTheScheduleWould() {
        double[] state = Equations.state(START);
        WeeklyCourse course = new WeeklyCourse(EQUATIONS, 0.35, 0.3);
        course.startAt(0.9, 0.17);
        for (int day = 0; day < 28; day++) {
            course.advance(state, day < 14 ? 0.9 : 0.3, day < 7 ? 0.17 : 0.3);
        }
        Schedule beta = new Schedule(0.9, List.of(new Schedule.Phase(14, 0.3, 0.35)));
        assertClose(state, exact(beta, new Schedule(0.17, List.of(new Schedule.Phase(7, 0.3, 0.35))), 28), 0.2);
        assertThat(course.beta()).isCloseTo(beta.at(28), within(1e-12));
    }

    @Test
    void shouldStartEachPhaseFromWhereTheLastOneHadGot() {
        Schedule schedule = new Schedule(1, List.of(new Schedule.Phase(10, 0, 0.1), new Schedule.Phase(20, 2, 0.5)));
        ScheduleSampler sampler = new ScheduleSampler(schedule);
        assertThat(schedule.at(9)).isEqualTo(1);
        assertThat(schedule.at(20)).isCloseTo(Math.exp(-1), within(1e-15));
        assertThat(schedule.at(22)).isCloseTo(2 + (Math.exp(-1) - 2) * Math.exp(-1), within(1e-15));
        for (double day = 0; day < 40; day += 0.7) {
            assertThat(sampler.at(day)).isCloseTo(schedule.at(day), within(1e-14));
        }
    }
}
