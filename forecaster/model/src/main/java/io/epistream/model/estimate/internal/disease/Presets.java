package io.epistream.model.estimate.internal.disease;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.parameter.Parameter;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.source.Disease;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.SourceTraits;
import java.util.List;

/** Applies a source's disease and generation time to the settings. A value that the user set stays as it is. */
public final class Presets {
    /** The rates that set the pace of one infection. */
    private static final List<Rate> PACE = List.of(
            Rate.INCUBATION_RATE,
            Rate.SYMPTOM_ONSET_RATE,
            Rate.QUARANTINED_ONSET_RATE,
            Rate.DIAGNOSIS_RATE,
            Rate.TESTING_RATE,
            Rate.HOSPITALIZED_CRITICAL_RATE,
            Rate.SYMPTOMATIC_CRITICAL_RATE,
            Rate.ASYMPTOMATIC_RECOVERY_RATE,
            Rate.SYMPTOMATIC_RECOVERY_RATE,
            Rate.QUARANTINED_RECOVERY_RATE,
            Rate.HOSPITALIZED_RECOVERY_RATE,
            Rate.CRITICAL_RECOVERY_RATE,
            Rate.DEATH_RATE);

    /** The default rates with the diagnosed not infectious: their long tail would bound how fast a quick disease falls. */
    private static final Parameters<Rate> ISOLATED = Parameters.defaults(Rate.class)
            .with(Rate.QUARANTINED_INFECTIOUSNESS, 0)
            .with(Rate.HOSPITALIZED_INFECTIOUSNESS, 0);

    private static final double ISOLATED_DAYS =
            new Renewal(ISOLATED).generationTime().mean();

    /** Keeps every rate within its allowed range. */
    private static final double MAX_SPEED_UP = 9;

    private Presets() {}

    /** The rates, sped up or slowed down together until their mean generation time is the source's. */
    public static Parameters<Rate> rates(Parameters<Rate> configured, SourceTraits traits) {
        GammaDays generationTime = traits.assumedGenerationTime();
        if (generationTime == null) {
            return configured;
        }
        double speed = Math.min(ISOLATED_DAYS / generationTime.mean(), MAX_SPEED_UP);
        Parameters<Rate> rates = unlessSet(configured, Rate.QUARANTINED_INFECTIOUSNESS, 0);
        rates = unlessSet(rates, Rate.HOSPITALIZED_INFECTIOUSNESS, 0);
        for (Rate rate : PACE) {
            rates = unlessSet(rates, rate, speed * rate.definition().defaultValue());
        }
        Disease disease = traits.disease();
        if (disease == null) {
            return rates;
        }
        rates = unlessSet(rates, Rate.WANING_RATE, disease.waningRate());
        return configured.isSet(Rate.DEATH_RATE) || configured.isSet(Rate.CRITICAL_RECOVERY_RATE)
                ? rates
                : withFatalityRatio(rates, disease.fatalityRatio());
    }

    /** Sets δ, with δ + ζ held, so that this share of infections dies, or all who become critical if they are fewer. */
    private static Parameters<Rate> withFatalityRatio(Parameters<Rate> rates, double ratio) {
        double[] days = new Equations(rates).occupancy(0, rates.get(Rate.TESTING_RATE));
        double critical = rates.get(Rate.HOSPITALIZED_CRITICAL_RATE) * days[Compartment.H.index()]
                + rates.get(Rate.SYMPTOMATIC_CRITICAL_RATE) * days[Compartment.I.index()];
        double leaving = rates.get(Rate.DEATH_RATE) + rates.get(Rate.CRITICAL_RECOVERY_RATE);
        double dying = leaving * Math.min(ratio / critical, 1);
        return rates.with(Rate.DEATH_RATE, dying).with(Rate.CRITICAL_RECOVERY_RATE, leaving - dying);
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
