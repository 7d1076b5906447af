package io.epistream.model.forecast;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.estimate.Assessment.FittedModel;
import io.epistream.model.estimate.Path;
import io.epistream.model.estimate.WeeklyCourse;
import io.epistream.model.estimate.internal.disease.DetectionRates;
import io.epistream.model.series.internal.Series;
import java.util.Arrays;
import java.util.List;

/**
 * The fitted path, continued by one more phase in which β relaxes toward Rt = 1: people and governments react, so
 * growth and decline both fade. Series are in people per day of the period, and NaN before the fitted window.
 */
final class ForwardRun {
    /** The last phase's speed, per day. */
    private static final double FADING = 0.1;
    /**
     * High incidence brings its own end, through caution and through infections that were never reported. At 100 daily
     * cases per 100,000 people, this puts the target 14% under Rt = 1. A region's record decides how much of it is kept.
     */
    private static final double DAMPING = 150;

    /** A target that is lowered by less than this share is not worth a second run. */
    private static final double NEGLIGIBLE = 0.005;

    final double[] cases;
    private final double[] hospitalized;
    private final double[] critical;
    /** Of cases on the day of the last report, per day. */
    final double growth;

    /** Whether high incidence lowered the target by enough to matter. */
    final boolean damped;

    ForwardRun(FittedModel model, int lastDay, boolean damping) {
        Path path = model.solution().path();
        Equations equations = model.population().equations();
        double people = model.population().size();
        double signal = people * model.signalPerCase();
        int from = model.solution().lastReportDay();
        cases = new double[lastDay + 1];
        hospitalized = new double[lastDay + 1];
        critical = new double[lastDay + 1];
        for (double[] series : new double[][] {cases, hospitalized, critical}) {
            Arrays.fill(series, 0, path.firstDay() + 1, Double.NaN);
        }
        for (int day = path.firstDay() + 1; day <= from; day++) {
            set(day, path.state(day), people);
            cases[day] = model.signalOn(day);
        }
        growth = Math.log(path.cases(from) / path.cases(from - 1));

        double[] state = path.state(from).clone();
        double epsilon = path.epsilon(from);
        double steady = 1 / (equations.r0(1, epsilon) * equations.susceptibility(state));
        WeeklyCourse course = new WeeklyCourse(equations, FADING, epsilon);
        course.startAt(path.beta(from), epsilon);
        // Detection and imports stay as they are.
        course.setOutsideInfectiousness(path.imports(from)
                * equations.r0(1, epsilon)
                / DetectionRates.share(model.population().rates()));
        double incidence = path.cases(from);
        double pull = damping ? DAMPING * path.detection(from) : 0;
        damped = pull * incidence > NEGLIGIBLE;
        for (int day = from + 1; day <= lastDay; day++) {
            incidence = course.advance(state, steady * Math.exp(-pull * incidence), epsilon);
            set(day, state, people);
            cases[day] = (incidence * path.detection(from) + path.imports(from)) * signal;
        }
    }

    /** What a series may be a multiple of. H trails diagnosis by about ten days and C by three weeks. */
    List<double[]> drivers(Series series) {
        return series.role() == Series.Role.OCCUPANCY
                ? List.of(hospitalized)
                : List.of(series.delayDays() > 10 ? critical : cases, hospitalized);
    }

    private void set(int day, double[] state, double people) {

        hospitalized[day] = state[Compartment.H.index()] * people;
        critical[day] = state[Compartment.C.index()] * people;
    }
}
