package io.epistream.model.forecast.internal.ensemble;

import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Combines the forecasts of one target, day after day, each time with the weights that the outcomes known by then
 * support. Quantiles are averaged on the scale log(value + offset).
 */
public final class Ensemble {
    private static final int MEDIAN = QuantileForecast.LEVELS.indexOf(0.5);

    /** The pooled forecast's weight before any record. One report a week tells the region's own fit little. */
    private static final double WEEKLY_POOLED = 0.85;

    private static final double DAILY_POOLED = 0.25;
    private static final double POOLED_SD = 0.08;

    /** Two methods err partly apart, so an even mix of them has this share less error than either. */
    private static final double MIX_GAIN = 0.08;

    /** The pull toward a fall is kept whole until the record speaks against it. */
    private static final double DAMPED = 1;

    private static final double DAMPED_SD = 0.3;

    /** In the pooled forecast's expected errors. A weekly fit is held within this, since one report can mislead it. */
    private static final double MAX_DISAGREEMENT = 4;

    private final Target target;
    private final @Nullable PooledOutlook pooled;
    private final boolean weeklyRows;
    private final double offset;
    private final StackingWeight damping;
    private final StackingWeight pooling;
    private final List<Combined> pending = new ArrayList<>();

    /** One week's combined forecast, as log(value + offset) for each level, and the members' medians. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Combined(
            Expectation model,
            double[] logs,
            double undamped,
            double damped,
            double modelMedian,
            @Nullable PooledWeek pooled) {}

    /** A region's final forecasts of the target, and what was trusted how much. */
    public record Final(List<QuantileForecast> forecasts, Map<Member, Double> weights) {}

    /** An ensemble that has seen no outcome, for a region that has one row a week or not. */
    public Ensemble(Target target, @Nullable PooledOutlook pooled, boolean weeklyRows) {
        this.target = target;
        this.pooled = pooled;
        this.weeklyRows = weeklyRows;
        offset = pooled == null ? 1 / target.scale() : pooled.offset();
        damping = new StackingWeight(DAMPED, DAMPED_SD);
        pooling = new StackingWeight(weeklyRows ? WEEKLY_POOLED : DAILY_POOLED, POOLED_SD);
    }

    private Ensemble(Ensemble original) {
        target = original.target;
        pooled = original.pooled;
        weeklyRows = original.weeklyRows;
        offset = original.offset;
        damping = new StackingWeight(original.damping);
        pooling = new StackingWeight(original.pooling);
        pending.addAll(original.pending);
    }

    /**
     * Goes on to the next Sunday, and combines its forecasts with the weights known by then.
     *
     * @param outcomes the target's value in the week that ends on a date; NaN if unknown
     */
    public List<Hindcast> hindcasts(ModelForecasts sunday, ToDoubleFunction<LocalDate> outcomes) {
        learn(sunday.knownThrough(), outcomes);
        List<Hindcast> hindcasts = new ArrayList<>();
        for (Combined made : combine(sunday, sunday.knownThrough())) {
            hindcasts.add(new Hindcast(sunday.knownThrough(), made.model, values(made)));
        }
        return hindcasts;
    }

    /** Combines today's forecasts. It works on a copy, so tomorrow's can go on from the same Sundays. */
    public Final forecast(ModelForecasts today, ToDoubleFunction<LocalDate> outcomes) {
        Ensemble copy = new Ensemble(this);
        copy.learn(today.knownThrough(), outcomes);
        // A late region's pooled forecast goes by weeks that only the other regions have reported.
        List<Combined> weeks = copy.combine(today, LocalDate.MAX);
        return new Final(weeks.stream().map(copy::quantiles).toList(), copy.weights(weeks));
    }

    /** Learns from the forecasts whose week had ended by a date. */
    private void learn(LocalDate knownThrough, ToDoubleFunction<LocalDate> outcomes) {
        for (Iterator<Combined> earlier = pending.iterator(); earlier.hasNext(); ) {
            Combined made = earlier.next();
            if (made.model.endDate().isAfter(knownThrough)) {
                continue;
            }
            earlier.remove();
            double outcome = Math.log(outcomes.applyAsDouble(made.model.endDate()) + offset);
            if (Double.isFinite(outcome)) {
                damping.add(made.undamped, made.damped, outcome, made.model.scale());
                if (made.pooled != null) {
                    pooling.add(made.modelMedian, made.pooled.median(), outcome, made.pooled.error());
                }
            }
        }
    }

    /** The forecasts from one day. The pooled forecast is the newest that was made from no week after {@code lastWeek}. */
    private List<Combined> combine(ModelForecasts model, LocalDate lastWeek) {
        List<Combined> weeks = new ArrayList<>();
        for (Expectation expectation : model.expectations()) {
            if (expectation.target() == target) {
                PooledWeek week = pooled == null
                        ? null
                        : PooledWeek.of(pooled, lastWeek, model.knownThrough(), expectation.endDate(), weeklyRows);
                weeks.add(combine(expectation, ErrorShape.logErrors(expectation, model.errors()), week));
            }
        }
        pending.addAll(weeks);
        return weeks;
    }

    private Combined combine(Expectation model, double[] logErrors, @Nullable PooledWeek week) {
        double damped = Math.log1p(model.toCome());
        double undamped = model.toComeUndamped() == null ? damped : Math.log1p(model.toComeUndamped());
        double toCome = undamped + damping.value() * (damped - undamped);
        double[] logs = new double[logErrors.length];
        for (int level = 0; level < logs.length; level++) {
            logs[level] = withKnown(model, toCome + logErrors[level]);
        }
        double modelMedian = logs[MEDIAN];
        if (week != null) {
            double weight = week.freshness() * pooling.value();
            double floor = withKnown(model, 0);
            double reach = weeklyRows ? MAX_DISAGREEMENT * week.error() : Double.POSITIVE_INFINITY;
            double shift = Math.max(week.median() - reach, Math.min(modelMedian, week.median() + reach)) - modelMedian;
            modelMedian += shift;
            double median = weight * week.median() + (1 - weight) * modelMedian;
            double width = 1 - MIX_GAIN * 4 * weight * (1 - weight);
            for (int level = 0; level < logs.length; level++) {
                double mean = weight * week.quantile(level) + (1 - weight) * (logs[level] + shift);
                logs[level] = Math.max(median + width * (mean - median), floor);
            }
        }
        return new Combined(model, logs, withKnown(model, undamped), withKnown(model, damped), modelMedian, week);
    }

    /** From log(1 + what is to come), in the model's whole numbers, to log(the week's value + offset). */
    private double withKnown(Expectation model, double logToCome) {
        double positive = logToCome < 0 ? 0 : logToCome;
        return model.known() == 0 && offset == 1 && target.scale() == 1
                ? positive
                : Math.log((model.known() + Math.exp(positive) - 1) / target.scale() + offset);
    }

    /** The quantiles in the target's unit: whole people, or a rate to six decimals. */
    private double[] values(Combined week) {
        double highest = target.series().highest();
        double scale = target.scale();
        double[] values = new double[week.logs.length];
        for (int level = 0; level < values.length; level++) {
            values[level] = Math.rint(Vectors.within(Math.exp(week.logs[level]) - offset, 0, highest) * scale) / scale;
        }
        return values;
    }

    private QuantileForecast quantiles(Combined week) {
        return new QuantileForecast(
                target,
                week.model.horizon(),
                week.model.endDate(),
                Arrays.stream(values(week)).boxed().toList());
    }

    /** The members' weights in some forecasts from today. */
    private Map<Member, Double> weights(List<Combined> today) {
        double pooledWeight = today.stream()
                .mapToDouble(week -> week.pooled == null ? 0 : week.pooled.freshness() * pooling.value())
                .max()
                .orElse(0);
        boolean pulled = today.stream().anyMatch(week -> week.model.toComeUndamped() != null);
        Map<Member, Double> weights = new EnumMap<>(Member.class);
        weights.put(Member.COMPARTMENTS, (1 - pooledWeight) * (pulled ? damping.value() : 1));
        if (pulled) {
            weights.put(Member.COMPARTMENTS_UNDAMPED, (1 - pooledWeight) * (1 - damping.value()));
        }
        if (today.stream().anyMatch(week -> week.pooled != null)) {
            weights.put(Member.POOLED, pooledWeight);
        }
        return weights;
    }
}
