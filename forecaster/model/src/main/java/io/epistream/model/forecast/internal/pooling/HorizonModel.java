package io.epistream.model.forecast.internal.pooling;

import static io.epistream.model.series.internal.Vectors.dot;

import io.epistream.model.series.internal.Vectors;
import java.util.Arrays;

/** The two regressions for one number of weeks ahead: of the change in level, and of the size of its error. */
final class HorizonModel {
    /** The variance of one week's evidence, all regions together. Over a prior's variance, it is the ridge penalty. */
    private static final double WEEK_VARIANCE = 0.08;

    /** Huber's constant, in expected absolute errors. */
    private static final double MAX_PULL = 1.5;

    /** In expected absolute errors. One wild report widens later intervals no more than this would. */
    private static final double MAX_MISS = 5;

    /** In logarithms. A forecast rise flattens beyond this, as no population can keep up a steep one. */
    private static final double RISE_LIMIT = 1.5;

    /** On the error's terms: a constant, counting noise, the source's recent error, and the region's. */
    private static final double[] ERROR_PENALTY = {60, 6, 1.2, 1.2};

    /** The least expected error, as a share of the prior's. */
    private static final double MIN_ERROR = 0.4;

    private final WeeklyRidge change;
    private final WeeklyRidge error;
    private final double[] errorPrior;
    private final double typicalError;
    private double[] changeCoefficients;
    private double[] errorCoefficients;

    /** One region's forecast of log(1 + count), with what is needed to learn from its outcome. */
    static final class Prediction {
        final double median;
        final double error;
        private final double level;
        private final double[] row;
        private final double[] errorRow;

        private Prediction(double median, double error, double level, double[] row, double[] errorRow) {
            this.median = median;
            this.error = error;
            this.level = level;
            this.row = row;
            this.errorRow = errorRow;
        }
    }

    HorizonModel(int horizon, int size) {
        Predictor[] predictors = Arrays.copyOf(Predictor.values(), size);
        changeCoefficients = Arrays.stream(predictors)
                .mapToDouble(predictor -> predictor.priorMean(horizon))
                .toArray();
        double[] penalty = Arrays.stream(predictors)
                .mapToDouble(predictor -> WEEK_VARIANCE / (predictor.priorSd() * predictor.priorSd()))
                .toArray();
        change = new WeeklyRidge(changeCoefficients, penalty);
        errorPrior = new double[] {0.03 + 0.05 * horizon, 0.6, 0.15 * Math.pow(horizon, 0.7), 0.1 * Math.sqrt(horizon)};
        errorCoefficients = errorPrior;
        error = new WeeklyRidge(errorPrior, ERROR_PENALTY);
        typicalError = 0.02 + 0.08 * horizon;
    }

    HorizonModel(HorizonModel original) {
        change = new WeeklyRidge(original.change);
        error = new WeeklyRidge(original.error);
        errorPrior = original.errorPrior;
        typicalError = original.typicalError;
        changeCoefficients = original.changeCoefficients;
        errorCoefficients = original.errorCoefficients;
    }

    private double median(double[] row, RegionTrend own) {
        double step = dot(row, changeCoefficients);
        return Math.max(own.level() + (step > 0 ? RISE_LIMIT * Vectors.asinh(step / RISE_LIMIT) : step), 0);
    }

    Prediction predict(double[] row, RegionTrend own, double sourceError, double regionError) {
        double median = median(row, own);
        double noise = Math.sqrt(own.levelVariance() + own.dispersion() * Math.exp(-median));
        double[] errorRow = {1, noise, sourceError, regionError};
        double expected = Math.max(dot(errorRow, errorCoefficients), MIN_ERROR * dot(errorRow, errorPrior));
        return new Prediction(median, expected, own.level(), row, errorRow);
    }

    /** Takes in the outcome of a forecast made in some week, which has a share of that week's weight. */
    void learn(int week, Prediction made, double outcome, double share) {
        double step = outcome - made.level;
        double misfit = Math.abs(step - dot(made.row, changeCoefficients)) / made.error;
        change.add(week, made.row, step, share * typicalError / made.error / Math.max(1, misfit / MAX_PULL));
        error.add(week, made.errorRow, Math.abs(miss(made, outcome)), share / (made.error * made.error));
    }

    /** The outcome less the median, within the limit. */
    static double miss(Prediction made, double outcome) {
        return Math.max(-MAX_MISS * made.error, Math.min(outcome - made.median, MAX_MISS * made.error));
    }

    void solve(double[] changeWeights, double[] errorWeights) {
        changeCoefficients = change.solve(changeWeights);
        errorCoefficients = error.solve(errorWeights);
    }
}
