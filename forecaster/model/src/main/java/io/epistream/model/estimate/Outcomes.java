package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.internal.detection.Immunity;
import io.epistream.model.estimate.internal.disease.DetectionRates;
import io.epistream.model.estimate.internal.disease.SeverityRates;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Reports;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.SourceTraits;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Ties deaths and admissions to a fitted path, which they leave as it is, so that a projection goes on from the reports. */
final class Outcomes {
    /** Days over which a report's weight falls by e: severity changes with variants and vaccines. */
    private static final double MEMORY = 14;

    private Outcomes() {}

    /** Deaths per day for each person in C. The configured δ stands where deaths are not reported. */
    static double deathRate(Evidence evidence, Population population, Path path) {
        double configured = population.rates().get(Rate.DEATH_RATE);
        double fitted = ratio(
                evidence.deathReports(),
                path,
                day -> path.state(day)[Compartment.C.index()] * population.size(),
                configured);
        // With the paper's rates, more deaths than all who leave C are a backlog. Another disease may be that severe.
        return evidence.context().traits().assumedGenerationTime() == null
                ? Math.min(fitted, SeverityRates.leavingCritical(population.rates()))
                : fitted;
    }

    /** Admissions for each diagnosis on the last day; null if none are reported. */
    static @Nullable Double admissionsPerCase(FitSetup setup, Assessment.FittedModel model) {
        Evidence evidence = setup.evidence();
        if (!setup.isAbsolute() || !evidence.period().has(Series.ADMISSIONS)) {
            return null;
        }
        if (evidence.context().series().isSevere()) {
            return model.signalPerCase();
        }
        Path path = model.solution().path();
        Population population = model.population();
        double usual = setup.options().get(EstimatorOption.ADMISSION_RATIO) / DetectionRates.share(population.rates());
        double fitted =
                ratio(evidence.reports(Series.ADMISSIONS), path, day -> path.cases(day) * population.size(), usual);
        return fitted / path.detection(evidence.period().lastDay());
    }

    /** Weighted reports over a weighted exposure. Half an outcome at the usual ratio keeps it above zero. */
    private static double ratio(Reports reports, Path path, IntToDoubleFunction exposureOn, double usual) {
        double[] reported = reports.spread();
        double outcomes = 0;
        double exposure = 0;
        for (int day = path.firstDay() + 1; day < reported.length; day++) {
            if (!Double.isNaN(reported[day])) {
                double weight = Math.exp((day - reported.length) / MEMORY);
                outcomes += weight * reported[day];
                exposure += weight * exposureOn.applyAsDouble(day);
            }
        }
        return exposure > 0 && usual > 0 ? (outcomes + 0.5) / (exposure + 0.5 / usual) : usual;
    }

    /** The model on the last day, with its rates and its compartments at that day's detection and severity. */
    static Snapshot snapshot(Evidence evidence, Assessment.FittedModel model, double r0LogSd) {
        int today = evidence.period().lastDay();
        Path path = model.solution().path();
        Population population = model.population();
        double detection = model.detectionOn(today);
        // Finding more people adds no deaths, so each of the more in C is less likely to die.
        double deathRate = model.deathRate() / path.detection(today);
        Parameters<Rate> rates = DetectionRates.scaled(population.rates(), detection);
        boolean paper = evidence.context().traits().assumedGenerationTime() == null;
        double severity = paper ? 1 : Math.max(deathRate / Math.max(SeverityRates.leavingCritical(rates), 1e-9), 1);
        rates = SeverityRates.withDeathRate(
                SeverityRates.withCritical(rates, severity * SeverityRates.critical(rates)), deathRate);

        double[] state = path.state(today).clone();
        // Cases beyond what diagnosing everybody would give are more infections.
        scale(state, path.detection(today) / detection, Compartment.E, Compartment.I, Compartment.A);
        scale(state, path.detection(today), Compartment.Q, Compartment.H, Compartment.C);
        scale(state, severity, Compartment.C);
        // The path's dead came at the configured δ; the reported ones are known better.
        if (!evidence.deaths().isEmpty()) {
            double removed = state[Compartment.R.index()] + state[Compartment.D.index()];
            state[Compartment.D.index()] = Math.min(evidence.until(today, 0).deaths() / population.size(), removed);
            state[Compartment.R.index()] = removed - state[Compartment.D.index()];
        }
        // None of this changes the Rt that was fitted.
        double epsilon = path.epsilon(today) * detection;
        Equations fitted = population.equations();
        double rt = fitted.r0(path.beta(today), path.epsilon(today)) * fitted.susceptibility(path.state(today));
        double beta = rt / fitted.susceptibility(state) / new Equations(rates).r0(1, epsilon);
        SourceTraits traits = evidence.context().traits();
        return Snapshot.of(rates, state, beta, epsilon, r0LogSd)
                .with(traits.assumedGenerationTime())
                .withImmunityLogSd(Immunity.logSd(state, rates, traits));
    }

    /** Multiplies compartments. The people come from R, and from S where too few have recovered yet. */
    private static void scale(double[] state, double factor, Compartment... compartments) {
        int recovered = Compartment.R.index();
        int susceptible = Compartment.S.index();
        for (Compartment compartment : compartments) {
            double more =
                    Math.min((factor - 1) * state[compartment.index()], state[recovered] + state[susceptible] / 10);
            double fromRecovered = Math.min(more, state[recovered]);
            state[compartment.index()] += more;
            state[recovered] -= fromRecovered;
            state[susceptible] -= more - fromRecovered;
        }
    }
}
