package io.epistream.model.projection.internal;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Runs scenarios on the expected paths. Each path is followed by a {@link PathModel}, with its own draw of what is
 * assumed, and is then multiplied week by week by the factor that the scenario changes that model's reports by.
 */
public final class WhatIfs {
    /** The standard deviations of the logarithms of the infections for each report, and of the length of immunity. */
    private static final double INFECTIONS_SD = 0.5;

    private static final double WANING_SD = 0.4;

    /** The share of a path's lowest day that is caught elsewhere lies between these. It reseeds a wave that is held off. */
    private static final double MIN_IMPORTED = 0.01;

    private static final double MAX_IMPORTED = 0.7;

    /** The median path comes after the others. */
    private static final int MEDIAN = ExpectedPaths.PATHS;

    private final ExpectedCurve curve;
    private final Assumptions assumed;

    /** The last day of the first week, counted from day 0. */
    private final int firstWeekEnd;

    /** The mean days from an infection to its diagnosis or its end, and the part of them after the latent period. */
    private final double daysToReport;

    private final int daysAfterLatency;
    private final List<PathModel> models;

    /** What a scenario does. */
    public static final class Effect {
        /** By path, kind of report and week. */
        private final List<double[][]> factors;

        private final Trajectory median;

        private Effect(List<double[][]> factors, Trajectory median) {
            this.factors = factors;
            this.median = median;
        }

        /** The paths of any of the region's series under the scenario. */
        public ExpectedPaths on(ExpectedPaths paths) {
            int kind = switch (paths.curve.target().series().share()) {
                case DETECTED -> 0;
                case FATAL -> 1;
                default -> 2;
            };
            return paths.times(factors.stream().map(path -> path[kind]).toList());
        }

        /** The model's run along the median of each week. */
        public Trajectory median() {
            return median;
        }
    }

    /** Follows the paths of a region's fitted series, with day 0 on a date. */
    public WhatIfs(ExpectedCurve curve, Assumptions assumed, LocalDate date) {
        this.curve = curve;
        this.assumed = assumed;
        firstWeekEnd = (int) ChronoUnit.DAYS.between(date, curve.weekEnd(0));
        double[] stays = new Equations(assumed.rates()).occupancy(0, assumed.epsilon());
        daysAfterLatency = (int) Math.round(stays[Compartment.I.index()] + stays[Compartment.A.index()]);
        daysToReport = stays[Compartment.E.index()] + daysAfterLatency;
        double[] medians = Rows.of(ExpectedCurve.WEEKS, week -> curve.quantile(week, 0));
        double perReport = assumed.isAssumed()
                ? Assumptions.ASSUMED_ATTACK_RATE
                        / Cycle.WEEKS_PER_YEAR
                        / (DoubleStream.of(medians).average().orElseThrow() + curve.offset)
                : 1 / (assumed.reportsPerInfection() * assumed.population());
        float[][] paths = ExpectedPaths.of(curve, ExpectedCurve.WEEKS, false).values;
        models = IntStream.rangeClosed(0, MEDIAN)
                .parallel()
                .mapToObj(path -> path == MEDIAN
                        ? model(medians, perReport, 1, 0.5)
                        : model(
                                Rows.of(paths.length, week -> paths[week][path]),
                                // Noise that these paths were made without, so it is independent of them.
                                perReport * Math.exp(INFECTIONS_SD * PathNoise.WEEKLY[0][path]),
                                Math.exp(WANING_SD * PathNoise.WEEKLY[1][path]),
                                (path + 0.5) / ExpectedPaths.PATHS))
                .toList();
    }

    private PathModel model(double[] weeks, double perReport, double waningFactor, double importedRank) {
        Parameters<Rate> rates = assumed.rates()
                .with(Rate.WANING_RATE, Math.min(waningFactor * assumed.rates().get(Rate.WANING_RATE), 1));

        // A week without a report has not had no infections.
        double[] infections = Rows.of(
                Math.max(firstWeekEnd, 0) + 7 * ExpectedCurve.WEEKS,
                day -> perReport
                        / 7
                        * (Rows.between(weeks, (day + daysToReport - firstWeekEnd + 3) / 7) + curve.offset / 2));
        return new PathModel(
                assumed,
                rates,
                infections,
                MIN_IMPORTED * Math.pow(MAX_IMPORTED / MIN_IMPORTED, importedRank),
                this::weekly);
    }

    /**
     * Runs a scenario on every path.
     *
     * @throws IllegalArgumentException if it cannot be run
     */
    public Effect run(Scenario scenario) {
        if (Double.isNaN(assumed.population())
                && !scenario.all(Change.Imports.class).isEmpty()) {
            throw new IllegalArgumentException("imports are counted in people, and the region has no population");
        }
        return new Effect(
                models.subList(0, MEDIAN).parallelStream()
                        .map(model -> model.factors(scenario))
                        .toList(),
                models.get(MEDIAN).run(scenario));
    }

    /** Diagnoses, deaths, and what follows the infections whatever the testing. */
    private double[][] weekly(Trajectory run) {
        int exposed = Compartment.E.index();
        return new double[][] {
            // Diagnoses jump on the day that testing does, so the days before day 0 cannot be taken to be like it.
            weeks(day -> day < 0 ? 0 : run.on(day).newCases()),
            weeks(day -> run.on(Math.max(day, 0)).newDeaths()),
            weeks(day -> run.compartment(Math.max(day - daysAfterLatency, 0), exposed))
        };
    }

    private double[] weeks(IntToDoubleFunction daily) {
        double[] weeks = new double[ExpectedCurve.WEEKS];
        for (int day = 0; day < 7 * weeks.length; day++) {
            weeks[day / 7] += daily.applyAsDouble(firstWeekEnd - 6 + day);
        }
        return weeks;
    }
}
