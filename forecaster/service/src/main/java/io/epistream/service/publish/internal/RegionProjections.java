package io.epistream.service.publish.internal;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.internal.disease.Presets;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.projection.internal.Assumptions;
import io.epistream.model.projection.internal.ExpectedCurve;
import io.epistream.model.projection.internal.ExpectedPaths;
import io.epistream.model.projection.internal.Outlooks;
import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.model.projection.internal.WhatIfs;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.Disease;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.HolidayCalendar;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.ModelSettings;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.ModelState;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.publish.Projections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Projects a region from its published results. The topic, the API and export all use it, so they agree. */
public final class RegionProjections {
    private final Estimate estimate;
    private final ModelSettings settings;
    private final Target signal;
    private final Map<Target, ExpectedCurve> curves;
    private final Map<Target, ExpectedPaths> paths = new ConcurrentHashMap<>();
    private @Nullable WhatIfs whatIfs;

    /** It keeps what all what-ifs on the expected paths share, which is half of the work of one. */
    public RegionProjections(Estimate estimate, @Nullable Forecast forecast, ModelSettings settings) {
        this.estimate = estimate;
        this.settings = settings;
        Series series = Series.named(estimate.getSignal());
        signal = Stream.of(Target.values())
                .filter(target -> target.series() == series)
                .findFirst()
                .orElseThrow();
        curves = forecast == null ? Map.of() : curves(estimate, forecast);
    }

    /** The expected curve of each series that has an outlook. */
    public static Map<Target, ExpectedCurve> curves(Estimate estimate, Forecast forecast) {
        Map<String, SeasonalOutlook> outlooks = OutlookRecords.toModel(forecast.getOutlooks());
        Map<Target, ExpectedCurve> curves = new EnumMap<>(Target.class);
        for (Target target : Target.values()) {
            SeasonalOutlook outlook = outlooks.get(target.label());
            if (outlook != null) {
                List<QuantileForecast> weeks = forecast.getWeeks().stream()
                        .filter(week -> week.getTarget().equals(target.label()))
                        .map(week -> new QuantileForecast(
                                target, week.getHorizon(), week.getTargetEndDate(), week.getValues()))
                        .toList();
                curves.put(target, Outlooks.curve(outlook, weeks, Cadence.named(estimate.getCadence())));
            }
        }
        return curves;
    }

    /** The configured scenarios and then the expected one, unless a user's own has taken its name. */
    public static List<Scenario> published(List<Scenario> configured) {
        return configured.stream().anyMatch(scenario -> scenario.name().equals(Scenario.EXPECTED.name()))
                ? configured
                : Stream.concat(configured.stream(), Stream.of(Scenario.EXPECTED))
                        .toList();
    }

    /** A projection as it is published; empty if the region lacks the fit or the forecast that it needs. */
    public Optional<Projection> of(Scenario scenario) {
        return of(scenario, Projections.DAYS, null);
    }

    /**
     * The same over some days.
     *
     * @param level a week's value whose chance of being passed is wanted, on the expected paths
     * @throws IllegalArgumentException if the scenario cannot be run
     */
    public Optional<Projection> of(Scenario scenario, int days, @Nullable Double level) {
        if (!scenario.onExpected()) {
            return Projections.of(estimate, scenario, days);
        }
        if (days > Projections.DAYS) {
            throw new IllegalArgumentException("the expected paths reach " + Projections.DAYS + " days, not " + days);
        }
        ExpectedCurve curve = curves.get(signal);
        if (curve == null) {
            return Optional.empty();
        }
        WhatIfs.Effect effect =
                scenario.equals(Scenario.EXPECTED) ? null : whatIfs(curve).run(scenario);
        Function<ExpectedCurve, ExpectedPaths> pathsOf =
                of -> paths.computeIfAbsent(of.target(), absent -> ExpectedPaths.of(of));
        return Optional.of(
                new ExpectedRecord(estimate, days, pathsOf, effect).of(scenario.name(), curve, curves, level));
    }

    private synchronized WhatIfs whatIfs(ExpectedCurve curve) {
        if (whatIfs == null) {
            whatIfs = new WhatIfs(curve, assumptions(), estimate.getDate());
        }
        return whatIfs;
    }

    /** What a user must know about these what-ifs, if anything. */
    public Optional<String> warning(List<Scenario> scenarios) {
        return scenarios.stream().anyMatch(scenario -> scenario.onExpected() && !scenario.changesNothing())
                        && assumptions().isAssumed()
                ? Optional.of(
                        "the infections behind this region's reports are not known, so an expected year is taken to infect about "
                                + Math.round(100 * Assumptions.ASSUMED_ATTACK_RATE) + "% of its people")
                : Optional.empty();
    }

    /** Those of the fit. Between seasons there may be none, and they are then those of the disease and the settings. */
    private Assumptions assumptions() {
        SourceTraits traits = traits();
        ModelState model = estimate.getModel();
        Parameters<Rate> rates = model == null
                ? Presets.rates(settings.rates(), traits)
                : Parameters.defaults(Rate.class).with(model.getRates());
        double epsilon = Objects.requireNonNullElse(estimate.getEpsilon(), rates.get(Rate.TESTING_RATE));
        Equations equations = new Equations(rates);
        double reports = switch (signal.series().share()) {
            case DETECTED ->
                Objects.requireNonNullElse(
                        estimate.getDetectedShare(), equations.newCases(equations.occupancy(0, epsilon), epsilon));
            case ADMITTED -> Presets.options(settings.estimator(), traits).get(EstimatorOption.ADMISSION_RATIO);
            default -> Double.NaN;
        };
        Long population = estimate.getPopulation();
        Map<String, Double> now = model == null ? Map.of() : model.getCompartments();
        return new Assumptions(
                rates,
                epsilon,
                population == null ? Double.NaN : (double) population,
                reports,
                now.getOrDefault(Compartment.R.name(), Double.NaN),
                now.getOrDefault(Compartment.V.name(), 0.0));
    }

    private SourceTraits traits() {
        Disease disease = Stream.of(Disease.values())
                .filter(preset -> preset.label().equals(estimate.getDisease()))
                .findFirst()
                .orElse(null);
        Double mean = estimate.getGenerationTime();
        Double sd = estimate.getGenerationTimeSd();
        GammaDays generationTime = mean == null || sd == null ? null : new GammaDays(mean, sd);
        return new SourceTraits(
                disease, generationTime, null, 0, HolidayCalendar.WESTERN, null, false, SourceTraits.Labels.NONE);
    }
}
