package io.epistream.service.publish.internal;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.projection.internal.ExpectedCurve;
import io.epistream.model.projection.internal.ExpectedPaths;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.projection.internal.Season;
import io.epistream.model.projection.internal.WhatIfs;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.series.internal.Floats;
import io.epistream.schemas.avro.BandedSeries;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.ExpectedCourse;
import io.epistream.schemas.avro.ProjectedSeason;
import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.internal.avro.FloatList;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the expected paths, or a what-if on them, as a published projection. */
final class ExpectedRecord {
    private static final BandedSeries NONE = new BandedSeries(List.of(), List.of(), List.of());

    private final Estimate estimate;
    private final int days;
    private final Function<ExpectedCurve, ExpectedPaths> pathsOf;
    private final WhatIfs.@Nullable Effect effect;

    ExpectedRecord(
            Estimate estimate,
            int days,
            Function<ExpectedCurve, ExpectedPaths> pathsOf,
            WhatIfs.@Nullable Effect effect) {
        this.estimate = estimate;
        this.days = days;
        this.pathsOf = pathsOf;
        this.effect = effect;
    }

    Projection of(String scenario, ExpectedCurve signal, Map<Target, ExpectedCurve> curves, @Nullable Double level) {
        Map<Target, Band> weekly = new EnumMap<>(Target.class);
        curves.forEach((target, curve) -> weekly.put(target, weekly(curve)));
        Function<Target, Optional<BandedSeries>> daily = target -> Optional.ofNullable(weekly.get(target))
                .map(weeks -> daily(weeks, Objects.requireNonNull(curves.get(target))));
        BandedSeries cases = daily.apply(Target.CASES).orElse(NONE);
        BandedSeries deaths = daily.apply(Target.DEATHS).orElse(NONE);
        ExpectedCourse course = course(signal, Objects.requireNonNull(weekly.get(signal.target())), level);
        long population = Objects.requireNonNullElse(estimate.getPopulation(), 0L);
        Trajectory run = effect == null || population == 0 ? null : effect.median();
        Map<String, List<Float>> compartments = new LinkedHashMap<>();
        for (Compartment compartment : Compartment.values()) {
            compartments.put(
                    compartment.name(),
                    run == null
                            ? List.of()
                            : Floats.of(days, day -> population * run.compartment(day, compartment.index())));
        }
        List<Float> active = run == null
                ? List.of()
                : Floats.of(days, day -> population * run.on(day).active());
        float most = active.stream().max(Float::compare).orElse(0f);
        return new Projection(
                estimate.getRegion(),
                scenario,
                estimate.getSource(),
                estimate.getDate(),
                population,
                compartments,
                cases,
                deaths,
                new BandedSeries(active, active, active),
                run == null
                        ? course.getSeasons().get(0).getPeakWeeks().get(QuantileForecast.LEVELS.indexOf(0.5))
                        : estimate.getDate().plusDays(active.indexOf(most)),
                (double) most,
                total(cases),
                total(deaths),
                daily.apply(Target.ADMISSIONS).orElse(null),
                course);
    }

    private ExpectedCourse course(ExpectedCurve curve, Band weeks, @Nullable Double level) {
        ExpectedPaths expected = pathsOf.apply(curve);
        ExpectedPaths paths = effect == null ? expected : effect.on(expected);
        boolean summed = !curve.target().series().isLevel();
        boolean averts = summed && effect != null;
        List<ProjectedSeason> seasons = new ArrayList<>();
        for (Season season : List.of(paths.season(0), paths.season(1))) {
            PeakForecast peak = season.peak();
            seasons.add(new ProjectedSeason(
                    season.start(),
                    season.end(),
                    summed ? season.totals() : null,
                    peak.weeks(),
                    peak.heights(),
                    level == null ? null : season.chanceAbove(level),
                    averts ? expected.averted(paths, season.start(), season.end()) : null));
        }
        LocalDate date = estimate.getDate();
        return new ExpectedCourse(
                curve.target().label(),
                curve.outlook().restsOn(),
                curve.outlook().earlierSeasons(),
                days,
                curve.weekEnd(curve.week(date)),
                weeks.series(curve.week(date.plusDays(days - 1L)) - curve.week(date) + 1),
                QuantileForecast.LEVELS,
                seasons,
                averts ? expected.averted(paths, date, date.plusDays(days - 1L)) : null);
    }

    /** From the week that holds day 0, to one past the last, toward which that one's days slope. */
    private Band weekly(ExpectedCurve curve) {
        int first = curve.week(estimate.getDate());
        int count = days / 7 + 3;
        ExpectedPaths changed = effect == null ? null : effect.on(pathsOf.apply(curve));
        BiFunction<Double, Double, double[]> edge = (level, normal) -> IntStream.range(first, first + count)
                .mapToDouble(week -> changed == null
                        ? curve.quantile(week, normal)
                        : pathsOf.apply(curve).quantile(changed, week, level, normal))
                .toArray();
        return new Band(
                edge.apply(0.5, 0.0), edge.apply(0.05, -ExpectedCurve.Z_95), edge.apply(0.95, ExpectedCurve.Z_95));
    }

    private BandedSeries daily(Band weeks, ExpectedCurve curve) {
        int passed =
                6 - (int) ChronoUnit.DAYS.between(estimate.getDate(), curve.weekEnd(curve.week(estimate.getDate())));
        return new Band(spread(weeks.central, passed), spread(weeks.lower, passed), spread(weeks.upper, passed))
                .series(days);
    }

    /** Days that slope toward the neighbouring weeks and add up to their own, without the first few. */
    private static double[] spread(double[] weeks, int passed) {
        double[] days = new double[7 * (weeks.length - 1) - passed];
        for (int week = 0; week < weeks.length - 1; week++) {
            double value = weeks[week];
            double before = weeks[Math.max(week - 1, 0)] - value;
            double after = weeks[week + 1] - value;
            double share = value > 0 ? value / (7 * value + 6 * (before + after) / 7) : 0;
            for (int day = week == 0 ? passed : 0; day < 7; day++) {
                days[7 * week + day - passed] =
                        share * (value + (day < 3 ? before * (3 - day) : after * (day - 3)) / 7);
            }
        }
        return days;
    }

    private static double total(BandedSeries series) {
        double total = 0;
        for (float value : series.getCentral()) {
            total += value;
        }
        return total;
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Band(double[] central, double[] lower, double[] upper) {
        /** Its first values. Edges that were worked out apart can cross by a hair where they lie close. */
        BandedSeries series(int size) {
            float[] middle = new float[size];
            float[] least = new float[size];
            float[] most = new float[size];
            for (int at = 0; at < size; at++) {
                middle[at] = (float) central[at];
                least[at] = (float) (lower[at] < central[at] ? lower[at] : central[at]);
                most[at] = (float) (upper[at] > central[at] ? upper[at] : central[at]);
            }
            return new BandedSeries(new FloatList(middle), new FloatList(least), new FloatList(most));
        }
    }
}
