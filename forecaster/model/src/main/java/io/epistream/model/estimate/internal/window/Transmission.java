package io.epistream.model.estimate.internal.window;

import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.compartment.internal.UnvaccinatedRungeKutta;
import io.epistream.model.estimate.Path;
import io.epistream.model.estimate.Population;
import io.epistream.model.estimate.WeeklyCourse;
import io.epistream.model.estimate.internal.disease.DetectionRates;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.OpeningState;
import io.epistream.model.series.Report;

/** Runs the model through a window, for a scale of its opening state and a target of log β in each phase. */
final class Transmission {
    private final Phases phases;
    private final UnvaccinatedRungeKutta solver;
    private final int stepsPerDay;

    /** The share of β's distance from its target that is left after half a step. */
    private final double remainsAfterHalfStep;

    private final OpeningState opening;
    private final double epsilon;
    private final Path path;
    private final double[] state = new double[Equations.DIMENSION];

    /** By day: the imported cases, as a fraction of the population, averaged over the week around it. */
    private final double[] imports;

    private final double infectiousDaysPerCase;

    /** By day, from the latest run: diagnoses of people infected locally, as a fraction of the population. */
    final double[] diagnoses;

    /** S + φV at the end of the latest run. */
    double susceptibility;

    private final Equations equations;

    Transmission(FitSetup setup, Phases phases, OpeningState opening, double[] importedCases) {
        this.phases = phases;
        this.opening = opening;
        Population population = setup.population();
        equations = population.equations();
        epsilon = population.rates().get(Rate.TESTING_RATE);
        solver = new UnvaccinatedRungeKutta(population.rates(), epsilon);
        stepsPerDay = (int) Math.ceil(equations.fastestExit(epsilon) / WeeklyCourse.MAX_STEP_RATE);
        remainsAfterHalfStep = Math.exp(-WeeklyCourse.PHASE_SPEED / (2 * stepsPerDay));
        int today = setup.evidence().period().lastDay();
        path = new Path(phases.firstDay() - 1, today);
        diagnoses = new double[today + 1];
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

    /** Runs the whole window up to a day, and keeps the path. */
    Path record(double[] point, int lastDay) {
        run(point, 0, lastDay, true);
        return path;
    }

    /** Runs from the start of a phase to the last report, taking the state there from the path that was kept. */
    void vary(double[] point, int fromPhase) {
        run(point, fromPhase, phases.lastDay(), false);
    }

    /** Puts the kept path's diagnoses back after {@link #vary}. */
    void restore() {
        for (int day = phases.firstDay(); day <= phases.lastDay(); day++) {
            diagnoses[day] = path.cases(day);
        }
        susceptibility = equations.susceptibility(path.state(phases.lastDay()));
    }

    private void run(double[] point, int fromPhase, int lastDay, boolean keep) {
        int day = fromPhase == 0 ? phases.firstDay() - 1 : phases.lastDayOf(fromPhase - 1);
        System.arraycopy(fromPhase == 0 ? openingState(point[0]) : path.state(day), 0, state, 0, state.length);
        double beta = fromPhase == 0 ? Math.exp(point[1]) : path.beta(day);
        if (keep) {
            path.set(day, state, beta, epsilon);
        }
        int count = phases.count();
        double length = 1.0 / stepsPerDay;
        for (int phase = fromPhase; phase < count; phase++) {
            double target = Math.exp(point[1 + phase]);
            for (int end = phase == count - 1 ? lastDay : phases.lastDayOf(phase); day < end; ) {
                day++;
                state[Equations.CASES] = 0;
                for (int step = 0; step < stepsPerDay; step++) {
                    double middle = target + (beta - target) * remainsAfterHalfStep;
                    double last = target + (middle - target) * remainsAfterHalfStep;
                    // People are infectious around the time of their diagnosis, so imports act on the day of their
                    // report.
                    solver.step(state, length, beta, middle, last, imports[day] * infectiousDaysPerCase);
                    beta = last;
                }
                diagnoses[day] = state[Equations.CASES];
                if (keep) {
                    path.set(day, state, beta, epsilon);
                }
            }
        }
        susceptibility = equations.susceptibility(state);
    }
}
