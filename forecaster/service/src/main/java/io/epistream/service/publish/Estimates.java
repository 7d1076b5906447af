package io.epistream.service.publish;

import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.alert.Watch;
import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimateBasis;
import io.epistream.model.estimate.Fit;
import io.epistream.model.estimate.RegionEstimate;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Effort;
import io.epistream.model.source.Disease;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.Update;
import io.epistream.model.track.internal.SeriesState;
import io.epistream.schemas.avro.ControlEffort;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.FitQuality;
import io.epistream.schemas.avro.ModelState;
import io.epistream.schemas.avro.SetAside;
import io.epistream.schemas.avro.Status;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.util.Precision;
import org.jspecify.annotations.Nullable;

/** Makes the published estimate from an update, and gets the fitted model back out of one. */
public final class Estimates {
    private Estimates() {}

    public static Estimate of(Subject subject, Update update) {
        RegionEstimate estimate = update.estimate();
        Estimate record = new Estimate();
        record.setRegion(subject.region());
        record.setName(subject.name());
        record.setSource(subject.source());
        record.setDate(estimate.date());
        record.setStatus(Status.valueOf(estimate.status().name()));
        record.setReason(estimate.reason());
        record.setPopulation(update.head().population());
        record.setSourceDate(update.head().sourceDate());
        if (update.withdrawn()) {
            record.setWithdrawn(true);
            record.setSetAside(List.of());
            return record;
        }
        addBasis(record, estimate, traits(update));
        record.setR0AlertAbove(isAbove(update.head().watches().get(Measure.R0)));
        record.setRtAlertAbove(isAbove(update.head().watches().get(Measure.RT)));
        record.setSetAside(estimate.setAside().stream()
                .map(point -> new SetAside(
                        point.date(),
                        point.series(),
                        point.value(),
                        point.reason().name()))
                .toList());
        if (estimate.fit() != null) {
            addRelative(record, estimate.fit());
            if (estimate.basis().absolute()) {
                addAbsolute(record, estimate.fit());
                addModel(record, estimate.fit(), estimate.basis());
            }
        }
        return record;
    }

    static SourceTraits traits(Update update) {
        SeriesState series = update.head().series();
        return series == null ? SourceTraits.NONE : series.traits();
    }

    private static void addBasis(Estimate record, RegionEstimate estimate, SourceTraits traits) {
        EstimateBasis basis = estimate.basis();
        Disease disease = traits.disease();
        record.setSignal(basis.signal().label());
        record.setCadence(basis.cadence().label());
        record.setRecentValue(estimate.weeklyCases());
        if (basis.signal().series().dependsOnTesting()) {
            record.setWeeklyCases(estimate.weeklyCases() / (basis.cadence().periodDays(estimate.date()) / 7.0));
        }
        record.setDisease(disease == null ? null : disease.label());
        record.setGenerationTime(Precision.round(basis.generationTime().mean(), 2));
        record.setGenerationTimeSd(Precision.round(basis.generationTime().sd(), 2));
        record.setCompleteness(basis.completeness());
        record.setDetectedShare(basis.detectedShare());
        record.setInfectedShare(basis.infectedShare());
        record.setInfectedShare52Weeks(basis.infectedShare52Weeks());
        record.setImmuneShare(basis.immuneShare());
        record.setUnit(traits.labels().unit());
        record.setTitle(traits.labels().title());
        record.setCredit(traits.labels().credit());
    }

    private static @Nullable Boolean isAbove(@Nullable Watch watch) {
        return watch == null ? null : watch.side() == Side.ABOVE;
    }

    /** What can be said without a population. */
    private static void addRelative(Estimate record, Fit fit) {
        Uncertain rt = fit.snapshot().rt();
        record.setRt(rt.value());
        record.setRtLower(rt.lower());
        record.setRtUpper(rt.upper());
        record.setProbabilityRtAbove1(rt.probabilityAbove(1));
        record.setGrowthRate(fit.growthRate());
        Fit.Quality quality = fit.quality();
        record.setFit(new FitQuality(
                quality.method().name().toLowerCase(Locale.ROOT),
                quality.warm(),
                quality.evaluations(),
                quality.reports(),
                quality.residualSd(),
                quality.epsilonNarrowing()));
        Effort effort = Effort.toControl(fit.snapshot());
        record.setControl(new ControlEffort(
                effort.contactCut(),
                effort.testingRate(),
                effort.vaccineCoverage(),
                fit.snapshot().rates().get(Rate.VACCINE_EFFICACY)));
    }

    private static void addAbsolute(Estimate record, Fit fit) {
        Uncertain r0 = fit.snapshot().r0();
        record.setR0(r0.value());
        record.setR0Lower(r0.lower());
        record.setR0Upper(r0.upper());
        record.setProbabilityR0Above1(r0.probabilityAbove(1));
        record.setBeta(fit.beta().value());
        record.setBetaLower(fit.beta().lower());
        record.setBetaUpper(fit.beta().upper());
        record.setEpsilon(fit.epsilon().value());
        record.setEpsilonLower(fit.epsilon().lower());
        record.setEpsilonUpper(fit.epsilon().upper());
    }

    private static void addModel(Estimate record, Fit fit, EstimateBasis basis) {
        Snapshot snapshot = fit.snapshot();
        Map<String, Double> compartments = new LinkedHashMap<>();
        for (Compartment compartment : Compartment.values()) {
            compartments.put(compartment.name(), snapshot.compartments().getOrDefault(compartment, 0.0));
        }
        record.setModel(new ModelState(
                compartments,
                snapshot.rates().byKey(),
                basis.admissionsPerCase(),
                snapshot.generationTime() != null,
                snapshot.r0LogSd()));
    }

    /** Releases 1 and 2 did not publish it. There it is R0's, unless R0 was restated for a gamma generation time. */
    private static double contactLogSd(Estimate estimate, ModelState model) {
        Double published = model.getContactLogSd();
        if (published != null) {
            return published;
        }
        boolean restated = model.getGammaGenerationTime();
        return Uncertain.withUpper(
                        Objects.requireNonNull(restated ? estimate.getBeta() : estimate.getR0()),
                        Objects.requireNonNull(restated ? estimate.getBetaUpper() : estimate.getR0Upper()))
                .logSd();
    }

    /** The fitted model in an estimate; empty unless its status is OK and it has a population. */
    static Optional<Snapshot> snapshot(Estimate estimate) {
        return Optional.ofNullable(estimate.getModel()).map(model -> {
            Map<Compartment, Double> compartments = new EnumMap<>(Compartment.class);
            for (Compartment compartment : Compartment.values()) {
                compartments.put(compartment, model.getCompartments().getOrDefault(compartment.name(), 0.0));
            }
            return new Snapshot(
                    Parameters.defaults(Rate.class).with(model.getRates()),
                    compartments,
                    Objects.requireNonNull(estimate.getBeta()),
                    Objects.requireNonNull(estimate.getEpsilon()),
                    contactLogSd(estimate, model));
        });
    }
}
