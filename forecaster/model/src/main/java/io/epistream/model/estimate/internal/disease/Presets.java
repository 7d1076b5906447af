package io.epistream.model.estimate.internal.disease;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.parameter.Parameter;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.source.Disease;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.SourceTraits;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a source's disease and generation time to the settings. A value that the user set stays as it is. */
public final class Presets {
    /** The rates that set the pace of an infection until it is diagnosed. */
    private static final List<Rate> PACE = List.of(
            Rate.INCUBATION_RATE,
            Rate.SYMPTOM_ONSET_RATE,
            Rate.DIAGNOSIS_RATE,
            Rate.TESTING_RATE,
            Rate.SYMPTOMATIC_CRITICAL_RATE,
            Rate.ASYMPTOMATIC_RECOVERY_RATE,
            Rate.SYMPTOMATIC_RECOVERY_RATE);

    /** Those that set its pace afterwards. */
    private static final List<Rate> CARE = List.of(
            Rate.QUARANTINED_ONSET_RATE,
            Rate.HOSPITALIZED_CRITICAL_RATE,
            Rate.QUARANTINED_RECOVERY_RATE,
            Rate.HOSPITALIZED_RECOVERY_RATE,
            Rate.CRITICAL_RECOVERY_RATE,
            Rate.DEATH_RATE);

    /** A long generation time does not make an illness longer. At this speed, death follows diagnosis by 11 days or so. */
    private static final double MIN_CARE_SPEED = 2;

    /** Per day, with no disease named: mRNA vaccines fell from 87% to 55% in nine months (Petráš and others 2024). */
    private static final double VACCINE_WANING = 1.0 / 590;

    /** The default rates with the diagnosed not infectious: their long tail would bound how fast a quick disease falls. */
    private static final Parameters<Rate> ISOLATED = Parameters.defaults(Rate.class)
            .with(Rate.QUARANTINED_INFECTIOUSNESS, 0)
            .with(Rate.HOSPITALIZED_INFECTIOUSNESS, 0);

    private static final double ISOLATED_DAYS =
            new Renewal(ISOLATED).generationTime().mean();

    /** Keeps every rate within its allowed range. */
    private static final double MAX_SPEED_UP = 9;

    private Presets() {}

    /** The rates at the source's generation time, and with its disease's share detected, severity and waning. */
    public static Parameters<Rate> rates(Parameters<Rate> configured, SourceTraits traits) {
        Double efficacy = traits.vaccineEfficacy();
        Parameters<Rate> rates = efficacy == null ? configured : configured.with(Rate.VACCINE_EFFICACY, efficacy);
        GammaDays generationTime = traits.assumedGenerationTime();
        if (generationTime == null) {
            return rates;
        }
        Disease disease = traits.disease();
        double speed = Math.min(ISOLATED_DAYS / generationTime.mean(), MAX_SPEED_UP);
        rates = unlessSet(rates, Rate.QUARANTINED_INFECTIOUSNESS, 0);
        rates = unlessSet(rates, Rate.HOSPITALIZED_INFECTIOUSNESS, 0);
        for (Rate rate : PACE) {
            rates = unlessSet(rates, rate, speed * rate.definition().defaultValue());
        }
        double careSpeed = disease == null ? speed : Math.max(speed, MIN_CARE_SPEED);
        for (Rate rate : CARE) {
            rates = unlessSet(rates, rate, careSpeed * rate.definition().defaultValue());
        }
        return disease == null
                ? rates
                : withShares(unlessSet(rates, Rate.WANING_RATE, disease.waningRate()), disease, configured);
    }

    /** A share is left alone if the user set a rate that would have to change for it. */
    private static Parameters<Rate> withShares(Parameters<Rate> paced, Disease disease, Parameters<Rate> configured) {
        Parameters<Rate> detected = DetectionRates.scaled(
                paced,
                Math.min(disease.detectedShare() / DetectionRates.share(paced), DetectionRates.maxFactor(paced)));
        Parameters<Rate> rates = unlessOverriding(paced, detected, configured);
        rates = unlessOverriding(rates, SeverityRates.withCritical(rates, disease.criticalRatio()), configured);
        double dying = Math.min(disease.fatalityRatio() / SeverityRates.critical(rates), 1);
        return unlessOverriding(
                rates, SeverityRates.withDeathRate(rates, dying * SeverityRates.leavingCritical(rates)), configured);
    }

    private static Parameters<Rate> unlessOverriding(
            Parameters<Rate> rates, Parameters<Rate> changed, Parameters<Rate> configured) {
        return Stream.of(Rate.values()).anyMatch(rate -> configured.isSet(rate) && changed.get(rate) != rates.get(rate))
                ? rates
                : changed;
    }

    /** The rates for a region that reports doses. Elsewhere a vaccine is a scenario's, and does not wane. */
    public static Parameters<Rate> withVaccine(Parameters<Rate> rates, @Nullable Disease disease) {
        return disease == null
                ? unlessSet(rates, Rate.VACCINE_WANING_RATE, VACCINE_WANING)
                : unlessSet(
                        unlessSet(rates, Rate.VACCINE_EFFICACY, disease.vaccineEfficacy()),
                        Rate.VACCINE_WANING_RATE,
                        disease.vaccineWaningRate());
    }

    /** The options with the disease's severity. For a disease known only by its generation time, deaths set no floor. */
    public static Parameters<EstimatorOption> options(Parameters<EstimatorOption> configured, SourceTraits traits) {
        Disease disease = traits.disease();
        if (disease == null) {
            return traits.generationTime() == null
                    ? configured
                    : unlessSet(configured, EstimatorOption.FATALITY_RATIO, 1);
        }
        return unlessSet(
                unlessSet(configured, EstimatorOption.FATALITY_RATIO, disease.fatalityRatio()),
                EstimatorOption.ADMISSION_RATIO,
                disease.admissionRatio());
    }

    private static <P extends Enum<P> & Parameter> Parameters<P> unlessSet(
            Parameters<P> values, P parameter, double value) {
        return values.isSet(parameter) ? values : values.with(parameter, value);
    }
}
