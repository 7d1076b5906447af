package io.epistream.model.estimate.internal.window;

import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.source.Disease;
import java.util.Map;

/** How far a series trails the model's diagnoses. Wastewater does, because people shed a virus for a long time.
 * Shedding is highest at first, so the delay is exponential.
 */
record Shedding(double extraDays) {
    /** The mean days from infection to shedding, as EpiSewer assumes them. Other diseases are taken to be shed at diagnosis. */
    private static final Map<Disease, Double> MEAN_DAYS =
            Map.of(Disease.COVID, 12.4, Disease.INFLUENZA, 2.5, Disease.RSV, 6.7);

    private static final double STEP = 1e-4;

    static Shedding of(FitSetup setup) {
        SeriesContext context = setup.evidence().context();
        Disease disease = context.traits().disease();
        if (!context.series().isSampled() || disease == null) {
            return new Shedding(0);
        }
        Equations equations = setup.population().equations();
        double epsilon = setup.population().rates().get(Rate.TESTING_RATE);
        // The mean delay is how fast log diagnoses per infection fall with the growth rate.
        double toDiagnosis = Math.log(equations.newCases(equations.occupancy(0, epsilon), epsilon)
                        / equations.newCases(equations.occupancy(STEP, epsilon), epsilon))
                / STEP;
        return new Shedding(Math.max(MEAN_DAYS.getOrDefault(disease, 0.0) - toDiagnosis, 0));
    }

    /** The series by day, from the diagnoses since a first day. Before that they changed at a steady rate per day. */
    double[] delayed(double[] diagnoses, int firstDay, double earlierGrowth) {
        if (extraDays == 0) {
            return diagnoses;
        }
        double kept = extraDays / (extraDays + 1);
        double[] series = diagnoses.clone();
        // No fall can be faster than the shedding ends.
        series[firstDay] *= (1 - kept) / Math.max(1 - kept * Math.exp(-earlierGrowth), (1 - kept) / 3);
        for (int day = firstDay + 1; day < series.length; day++) {
            series[day] = kept * series[day - 1] + (1 - kept) * series[day];
        }
        return series;
    }
}
