package io.epistream.model.projection.internal;

/** The mean of a source's regions, in logarithms: its usual cycle, its level, and how far a year strays from them. */
final class CommonCurve {
    /** Most diseases that are watched for years have a season, so much of a single cycle is taken to return. */
    private static final SeasonalShapes.Prior SHAPE = new SeasonalShapes.Prior(2, 0.7, 1);

    /** The time constants, in cycles, with which the past is forgotten. A level changes sooner than a shape does. */
    private static final double SHAPE_CYCLES = 4;

    static final double LEVEL_CYCLES = 1.5;

    /** The share of the level's past slope that is taken to go on. */
    private static final double TREND_KEPT = 0.25;

    /** A cycle that is not yet seen strays by this share of the shape's own variance, or of a small one at least. */
    private static final double STRAY_SHARE = 0.6;

    private static final double MIN_SHAPE_VARIANCE = 0.04;

    /** Before a year has been seen, any month may hold a wave or a lull: a factor of 27 either way, 9 times in 10. */
    private static final double FIRST_YEAR_VARIANCE = 4;

    /** The variance by phase is smoothed over this many weeks, and then drawn toward its mean by this share. */
    private static final double VARIANCE_SMOOTHING = 5;

    private static final double VARIANCE_FLATTENING = 0.3;

    /** A cycle's squared change of level until one has been seen, and the variance that a year adds in any case. */
    private static final double FIRST_LEVEL_CHANGE = 0.3;

    private static final double MIN_DRIFT = 0.02;

    /** The weights of the weeks for a shape, and those for a variance, in which unusual years count for more. */
    final double[] weights;

    final double[] varianceWeights;
    final double[] likeness;
    final double cyclesSeen;
    final double regularity;
    final boolean seasonal;

    /** By phase. */
    final double[] usual;

    final double[] variances;

    /** By week: the curve less the usual. */
    final double[] anomalies;

    /** How far the last cycle's level lay above the usual, as far as that can be told from a wave. */
    final double lastYear;

    /** Per year. */
    final double trend;

    final double drift;

    CommonCurve(double[] curve, Cycle cycle) {
        UnusualYears years = new UnusualYears(curve, cycle);
        likeness = years.likeness;
        weights = Rows.of(cycle.weeks, week -> Math.exp(-cycle.age(week) / SHAPE_CYCLES) * likeness[week]);
        varianceWeights =
                Rows.of(cycle.weeks, week -> weights[week] / Math.sqrt(likeness[week]) * years.ordinary[week]);
        cyclesSeen = cycle.cyclesSeen(curve, weights);
        SeasonalShapes seasons = new SeasonalShapes(new double[][] {curve}, cycle, weights, cyclesSeen, SHAPE);
        regularity = seasons.regularity;
        seasonal = seasons.seasonal;

        // Where seasons repeat, a new level is a lasting change. Where they do not, it is one more wave.
        double level = Rows.mean(
                cycle.without(curve, seasons.shapes[0]),
                Rows.of(
                        cycle.weeks,
                        week -> Math.pow(Math.exp(-cycle.age(week) / LEVEL_CYCLES) * likeness[week], regularity)));
        usual = Rows.of(cycle.phases, phase -> level + seasons.shapes[0][phase]);
        anomalies = cycle.without(curve, usual);
        lastYear = regularity * Rows.orElse(seasons.level[cycle.weeks - 1] - level, 0);
        variances = variances(cycle, seasons.variance);

        double cyclesPerYear = Cycle.WEEKS_PER_YEAR / cycle.length;
        trend = TREND_KEPT * regularity * regularity * slope(seasons.level, cycle) * cyclesPerYear;
        double change = new Rows.Pairs()
                .add(new double[][] {seasons.level}, cycle.phases, varianceWeights)
                .meanSquaredDifference();
        drift = Rows.orElse(change, FIRST_LEVEL_CHANGE) / 2 * cyclesPerYear + MIN_DRIFT;
    }

    /** The past anomalies' variance with one assumed cycle, widened for the error of the usual curve itself. */
    private double[] variances(Cycle cycle, double shapeVariance) {
        double[] squares = Rows.of(cycle.weeks, week -> anomalies[week] * anomalies[week]);
        double mean = Rows.mean(squares, varianceWeights);
        double[] near = cycle.byPhase(squares, varianceWeights, cycle.kernel(VARIANCE_SMOOTHING));
        double stray = STRAY_SHARE * (shapeVariance + MIN_SHAPE_VARIANCE);
        // Three cycles that were much alike say more than an assumption does: it is then met halfway, in logarithms.
        double assumed = stray * Math.pow(Math.min(mean / stray, 1), Math.max(0, Math.min(cyclesSeen - 1, 2)) / 4);
        double unseen = Math.max(1 - cycle.weeks / cycle.length, 0);
        // Waves that keep to no season have not shown their range as well as seasons have.
        double widening = (1 + 1 / Math.max(cyclesSeen, 1)) * (1.8 - 0.9 * regularity);
        return Rows.of(cycle.phases, phase -> {
            double seen = near[phase] + VARIANCE_FLATTENING * (mean - near[phase]);
            return widening * (cyclesSeen * seen + assumed) / (Math.max(cyclesSeen - regularity, 0) + 1)
                    + unseen * FIRST_YEAR_VARIANCE;
        });
    }

    /** The weighted least-squares slope per cycle, from −1 to 1. */
    private double slope(double[] level, Cycle cycle) {
        double[] ages = Rows.of(cycle.weeks, week -> Double.isNaN(level[week]) ? Double.NaN : cycle.age(week));
        double middle = Rows.mean(ages, weights);
        double slope = Rows.mean(Rows.of(cycle.weeks, week -> (middle - ages[week]) * level[week]), weights)
                / Rows.mean(Rows.of(cycle.weeks, week -> Math.pow(middle - ages[week], 2)), weights);
        return Math.max(-1, Math.min(Rows.orElse(slope, 0), 1));
    }
}
