package io.epistream.model.estimate.internal.fitting;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Population;
import io.epistream.model.estimate.internal.detection.Detection;
import io.epistream.model.estimate.internal.detection.Doses;
import io.epistream.model.estimate.internal.detection.Immune;
import io.epistream.model.estimate.internal.detection.Infections;
import io.epistream.model.estimate.internal.disease.DetectionRates;
import io.epistream.model.estimate.internal.disease.Presets;
import io.epistream.model.estimate.internal.disease.SeverityRates;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.internal.Series;
import org.jspecify.annotations.Nullable;

/** A region's evidence with the population and the level of detection that a fit of it assumes. */
public final class FitSetup {
    /** Stands in where the population is unknown: so large that no outbreak uses up its susceptible. */
    private static final double UNBOUNDED = 1e24;

    private final Evidence evidence;
    private final Parameters<Rate> configured;
    private final Parameters<EstimatorOption> options;
    private final @Nullable Detection detection;
    private final Detection.Level level;
    private final Doses doses;
    private final double inhabitants;
    private final double signalPerCase;
    private @Nullable Population population;

    public FitSetup(
            Evidence evidence,
            @Nullable Long inhabitants,
            Parameters<Rate> rates,
            Parameters<EstimatorOption> options) {
        this.evidence = evidence;
        this.options = options;
        Series series = evidence.context().series();
        Long people = series.share() == Series.Share.UNKNOWN ? null : inhabitants;
        doses = people == null ? Doses.NONE : Doses.of(evidence, (double) people);
        configured = doses.isKnown()
                ? Presets.withVaccine(rates, evidence.context().traits().disease())
                : rates;
        Detection counted =
                people == null ? null : new Detection(evidence, (double) people, configured, options, doses);
        detection = counted;
        this.inhabitants = people == null ? UNBOUNDED * series.scale() : (double) people;
        level = counted == null
                ? new Detection.Level(1, Detection.PRIOR_SD, evidence.period().lastDay())
                : counted.level();
        signalPerCase =
                counted != null && series.isSevere() ? counted.signalPerInfection() / DetectionRates.share(rates) : 1;
    }

    public Evidence evidence() {
        return evidence;
    }

    public Parameters<EstimatorOption> options() {
        return options;
    }

    /** Whether the signal is a count in a known population. */
    public boolean isAbsolute() {
        return detection != null;
    }

    public Detection.Level level() {
        return level;
    }

    /** The inhabitants, with the rates at the window's level of detection. */
    public Population population() {
        if (population == null) {
            Parameters<Rate> rates = DetectionRates.scaled(configured, level.factor());
            // Only the diagnosed become critical, so a disease's ratio holds only if more of them do when fewer are
            // found.
            boolean named = evidence.context().traits().disease() != null;
            population = new Population(
                    inhabitants, named ? SeverityRates.withCritical(rates, SeverityRates.critical(configured)) : rates);
        }
        return population;
    }

    /** The signal's count for each of the model's diagnoses. */
    public double signalPerCase() {
        return signalPerCase;
    }

    /** The signal's count if the whole population were diagnosed. */
    public double signalScale() {
        return inhabitants * signalPerCase;
    }

    /** The most that detection can be multiplied by against the window's level. */
    public double maxRelativeDetection() {
        return DetectionRates.maxFactor(configured) / level.factor();
    }

    public Doses doses() {
        return doses;
    }

    /** Who is protected at the end of a day. */
    public Immune immune(int day) {
        return detection == null ? Infections.NONE.immune() : detection.immune(day);
    }

    /** 1 − S − φV on the last day as the reports add up to it, for where there is no fit; null unless {@link #isAbsolute}. */
    public @Nullable Double immuneShare() {
        if (detection == null) {
            return null;
        }
        Immune immune = detection.sums().immune();
        return immune.removedShare(inhabitants)
                + configured.get(Rate.VACCINE_EFFICACY) * immune.vaccinated() / inhabitants;
    }

    public @Nullable Double infectedShare52Weeks() {
        return detection == null ? null : detection.inLastYear(level) / inhabitants;
    }

    public @Nullable Double infectedShare() {
        return detection == null ? null : detection.total(level) / inhabitants;
    }

    /** The running sums of infections on the last day; null unless {@link #isAbsolute}. */
    public @Nullable Infections infections() {
        return detection == null ? null : detection.sums();
    }
}
