package io.epistream.model.estimate.internal.window;

import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.compartment.internal.UnvaccinatedRungeKutta;
import io.epistream.model.estimate.Path;
import io.epistream.model.estimate.Population;
import io.epistream.model.estimate.WeeklyCourse;
import io.epistream.model.estimate.internal.detection.Doses;
import io.epistream.model.estimate.internal.disease.DetectionRates;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.OpeningState;
import io.epistream.model.series.Report;
import org.jspecify.annotations.Nullable;

/** Runs the model through a window, for a scale of its opening state and a target of log β in each phase. */
final class Transmission {
    private final Phases phases;
    private final UnvaccinatedRungeKutta solver;
    private final Doses doses;

    /** The general integrator, which is slower but has V; null where no doses are reported. */
    private final @Nullable WeeklyCourse vaccinated;

    private final int stepsPerDay;

    /** The share of β's distance from its target that is left after half a step. */
    private final double remainsAfterHalfStep;

    private final OpeningState opening;
    private final double epsilon;

    /** By day: the imported cases, as a fraction of the population, averaged over the week around it. */
    private final double[] imports;

    private final double infectiousDaysPerCase;

    private final Equations equations;

    /**
     * The model up to the last report.
     *
     * @param diagnoses by day, of people infected locally, as a fraction of the population
     * @param states at the start of each phase that was run, as are the {@code betas}
     * @param susceptibility S + φV at the end
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    record Run(double[] diagnoses, double[][] states, double[] betas, double susceptibility) {}

    Transmission(FitSetup setup, Phases phases, OpeningState opening, double[] importedCases) {
        this.phases = phases;
        this.opening = opening;
        Population population = setup.population();
        equations = population.equations();
        epsilon = population.rates().get(Rate.TESTING_RATE);
        solver = new UnvaccinatedRungeKutta(population.rates(), epsilon);
        doses = setup.doses();
        vaccinated = doses.isKnown() ? new WeeklyCourse(equations, WeeklyCourse.PHASE_SPEED, epsilon) : null;
        stepsPerDay = (int) Math.ceil(equations.fastestExit(epsilon) / WeeklyCourse.MAX_STEP_RATE);
        remainsAfterHalfStep = Math.exp(-WeeklyCourse.PHASE_SPEED / (2 * stepsPerDay));
        int today = setup.evidence().period().lastDay();

        imports = new double[today + 1];
        for (int day = phases.firstDay(); importedCases.length > 0 && day <= today; day++) {
            int last = Math.min(day + 3, phases.lastDay());
            int first = Math.max(last - 6, phases.firstDay());
            imports[day] = new Report(first, last, 0).sum(importedCases) / (last - first + 1) / population.size();
        }
        infectiousDaysPerCase = equations.r0(1, epsilon) / DetectionRates.share(population.rates());
    }

    double epsilon() {
        return epsilon;
    }

    double[] openingState(double logScale) {
        return opening.scaled(Math.exp(logScale));
    }

    double imports(int day) {
        return imports[day];
    }

    Run run(double[] point) {
        return run(point, 0, openingState(point[0]), Math.exp(point[1]), new double[phases.lastDay() + 1]);
    }

    /** The run at a point that differs from an earlier run's only from one phase on. */
    Run varied(Run run, double[] point, int phase) {
        return phase == 0
                ? run(point)
                : run(point, phase, run.states[phase].clone(), run.betas[phase], run.diagnoses.clone());
    }

    private Run run(double[] point, int fromPhase, double[] state, double openingBeta, double[] diagnoses) {
        double[][] states = new double[phases.count()][];
        double[] betas = new double[states.length];
        double beta = openingBeta;
        int day = fromPhase == 0 ? phases.firstDay() : phases.lastDayOf(fromPhase - 1) + 1;
        for (int phase = fromPhase; phase < states.length; phase++) {
            states[phase] = state.clone();
            betas[phase] = beta;
            double target = Math.exp(point[1 + phase]);
            for (int end = phases.lastDayOf(phase); day <= end; day++) {
                beta = advance(state, beta, target, day);
                diagnoses[day] = state[Equations.CASES];
            }
        }
        return new Run(diagnoses, states, betas, equations.susceptibility(state));
    }

    /** Every day's state, with the last phase going on to the end of the period. */
    Path path(double[] point) {
        Path path = new Path(phases.firstDay() - 1, imports.length - 1);
        double[] state = openingState(point[0]);
        double beta = Math.exp(point[1]);
        path.set(path.firstDay(), state, beta, epsilon);
        for (int day = phases.firstDay(); day < imports.length; day++) {
            beta = advance(state, beta, Math.exp(point[1 + phases.of(day)]), day);
            path.set(day, state, beta, epsilon);
        }
        return path;
    }

    /** Moves {@code state} through a day in which β relaxes toward a target, and returns β at its end. */
    private double advance(double[] state, double openingBeta, double target, int day) {
        // People are infectious around the time of their diagnosis, so imports act on the day of their report.
        double outside = imports[day] * infectiousDaysPerCase;
        if (vaccinated != null) {
            doses.give(state, day);
            vaccinated.startAt(openingBeta, epsilon);
            vaccinated.setOutsideInfectiousness(outside);
            vaccinated.advance(state, target, epsilon);
            return vaccinated.beta();
        }
        double beta = openingBeta;
        state[Equations.CASES] = 0;
        for (int step = 0; step < stepsPerDay; step++) {
            double middle = target + (beta - target) * remainsAfterHalfStep;
            double last = target + (middle - target) * remainsAfterHalfStep;
            solver.step(state, 1.0 / stepsPerDay, beta, middle, last, outside);
            beta = last;
        }
        return beta;
    }
}
