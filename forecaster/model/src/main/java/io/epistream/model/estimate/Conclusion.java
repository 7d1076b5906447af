package io.epistream.model.estimate;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.internal.disease.Renewal;
import io.epistream.model.estimate.internal.fitting.FitSetup;
import io.epistream.model.estimate.internal.fitting.FullCounts;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.estimate.internal.fitting.UnusedReports;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a solution, or the reason that there is none, into an assessment. */
final class Conclusion {
    /** At the default rates a higher Rt is an artefact of reporting. Under a user's own it may be measles. */
    private static final double MAX_DEFAULT_RT = 15;

    private static final double MAX_RT = 60;
    private static final Parameters<Rate> DEFAULT_RATES = Parameters.defaults(Rate.class);

    private final Estimator estimator;
    private final FitSetup whole;

    /** A conclusion about all that was reported, whatever a fit leaves out. */
    Conclusion(Estimator estimator, FitSetup whole) {
        this.estimator = estimator;
        this.whole = whole;
    }

    Assessment refusal(Status status, String reason) {
        return refusal(status, reason, false);
    }

    /** With {@code noSpread}, the reports show that next to nothing is spreading. Otherwise that is not known. */
    Assessment refusal(Status status, String reason, boolean noSpread) {
        return new Assessment(
                whole.evidence(),
                estimate(whole, status, reason, null, null, List.of(), noSpread),
                null,
                null,
                whole.infections());
    }

    /**
     * The assessment of a solution.
     *
     * @param ofSignal the fit to the signal's own reports, if it converged
     * @param suspectDays the last days that were left out for falling too fast
     */
    Assessment of(
            FitSetup setup, Solution solution, @Nullable Solution ofSignal, int suspectDays, @Nullable String caveat) {
        Evidence evidence = setup.evidence();
        int today = evidence.period().lastDay();
        if (!isPlausible(setup, solution)) {
            return implausible(evidence);
        }
        Assessment.FittedModel model = model(setup, solution);
        Solution.Errors errors = solution.errors().apply(today);
        Snapshot snapshot = Outcomes.snapshot(evidence, model, errors.r0());
        double rt = snapshot.rt().value();
        if (!(rt <= (estimator.rates().equals(DEFAULT_RATES) ? MAX_DEFAULT_RT : MAX_RT)
                && errors.r0() < 3
                && errors.epsilon() < 3)) {
            return implausible(evidence);
        }
        Path path = solution.path();
        Fit fit = new Fit(
                snapshot,
                new Uncertain(snapshot.beta(), errors.beta()).widened(snapshot.immunityLogSd()),
                new Uncertain(snapshot.epsilon(), errors.epsilon()),
                Math.log(path.cases(today) / path.cases(today - 1)),
                solution.quality());
        String reason = suspectDays == 0
                ? FullCounts.withNote(caveat, evidence)
                : "The last " + suspectDays
                        + " days fall faster than an epidemic can, so they are taken as incomplete and"
                        + " raise no alert; see --reporting-delay and --incomplete-days.";
        return new Assessment(
                evidence,
                estimate(
                        setup,
                        Status.OK,
                        reason,
                        fit,
                        Outcomes.admissionsPerCase(setup, model),
                        solution.outliers(),
                        suspectDays == 0),
                model,
                ofSignal == null || !isPlausible(setup, ofSignal)
                        ? null
                        : solution.quality().method() == Method.WINDOW ? model : model(setup, ofSignal),
                whole.infections());
    }

    /** Whether the path ends with some people susceptible and some falling ill, as a runaway search's does not. */
    private static boolean isPlausible(FitSetup setup, Solution solution) {
        int today = setup.evidence().period().lastDay();
        Double stated = setup.evidence().context().traits().immuneShare();
        double[] state = solution.path().state(today);
        return state[Compartment.S.index()] + state[Compartment.V.index()] > 0.02 * (stated == null ? 1 : 1 - stated)
                && solution.path().cases(today) > 0
                && Arrays.stream(state).allMatch(share -> share >= 0);
    }

    private Assessment implausible(Evidence evidence) {
        return refusal(
                Status.NOT_CONVERGED,
                "No plausible contact rate explains the reported "
                        + evidence.context().signal().label() + ".");
    }

    private static Assessment.FittedModel model(FitSetup setup, Solution solution) {
        double deathRate = Outcomes.deathRate(setup.evidence(), setup.population(), solution.path());
        return new Assessment.FittedModel(
                setup.population(), solution, deathRate, setup.signalPerCase(), setup.maxRelativeDetection());
    }

    private RegionEstimate estimate(
            FitSetup setup,
            Status status,
            @Nullable String reason,
            @Nullable Fit fit,
            @Nullable Double admissionsPerCase,
            List<Report> outliers,
            boolean alertable) {
        Evidence evidence = setup.evidence();
        SeriesContext context = evidence.context();
        Period period = evidence.period();
        int today = period.lastDay();
        double reported = period.changes(context.signal()).week(today);
        GammaDays stated = context.traits().assumedGenerationTime();
        Parameters<Rate> rates =
                fit == null ? estimator.rates() : fit.snapshot().rates();
        Series series = context.series();
        EstimateBasis basis = new EstimateBasis(
                context.signal(),
                context.cadence(),
                stated != null ? stated : new Renewal(rates).generationTime(),
                alertable || fit == null ? completeness(evidence) : null,
                fit != null && series.dependsOnTesting() && setup.isAbsolute() ? detectedShare(fit.snapshot()) : null,
                whole.infectedShare(),
                admissionsPerCase,
                setup.isAbsolute(),
                alertable,
                whole.infectedShare52Weeks(),
                fit != null && setup.isAbsolute()
                        ? Double.valueOf(1 - fit.snapshot().susceptibility())
                        : whole.immuneShare());
        return new RegionEstimate(
                period.date(today),
                status,
                reason,
                fit,
                Double.isNaN(reported) ? 0 : reported / context.signal().scale(),
                UnusedReports.of(evidence, estimator.windowDays(context.cadence()), outliers),
                basis);
    }

    private static double detectedShare(Snapshot snapshot) {
        Equations equations = new Equations(snapshot.rates());
        return equations.newCases(equations.occupancy(0, snapshot.epsilon()), snapshot.epsilon());
    }

    /** The mean share known of the last week's rows; null if they are left out without a known delay. */
    private static @Nullable Double completeness(Evidence evidence) {
        Completeness completeness = evidence.context().completeness();
        Period period = evidence.period();
        Changes reported = period.changes(evidence.context().signal());
        double share = IntStream.rangeClosed(Math.max(period.lastDay() - 6, 0), period.lastDay())
                .filter(day -> !Double.isNaN(reported.on(day)))
                .mapToDouble(day -> completeness.share(period.date(day)))
                .average()
                .orElse(Double.NaN);
        return Double.isNaN(share) || (share == 1 && completeness.isLeftOut(period.date(period.lastDay())))
                ? null
                : share;
    }
}
