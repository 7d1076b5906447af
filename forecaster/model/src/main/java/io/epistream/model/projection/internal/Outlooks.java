package io.epistream.model.projection.internal;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.pooling.WeeklyPanel;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.internal.Series;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Gives each forecast series of a region an outlook and a curve, whatever its cadence and whatever its source knows. */
public final class Outlooks {
    /** A source's outlook that ended longer before a region's last day is of no use to it. */
    private static final int MAX_AGE_WEEKS = 6;

    /** The most of a population that is reported in a week: about what the worst weeks of Omicron came to. */
    private static final double MAX_WEEKLY_SHARE = 0.1;

    private Outlooks() {}

    /** The weeks of a region's own past that {@link #of} may ask for. Where rows are longer than a week, its source learns nothing for it, and refits are so few that it can afford years.
     */
    public static int weeksNeeded(Cadence cadence) {
        return cadence.rowDays() > 7 ? WeeklyPanel.MAX_WEEKS : ExpectedCurve.HALF_YEAR;
    }

    /**
     * The source's outlook if it is current, or else one from the region alone.
     *
     * @param forecast the series' first
     * @param last the region's last day
     * @param observed the value of the week or month that ends on a date; NaN if there is none
     */
    public static SeasonalOutlook of(
            @Nullable SeasonalOutlook fromSource,
            QuantileForecast forecast,
            LocalDate last,
            Cadence cadence,
            ToDoubleFunction<LocalDate> observed,
            @Nullable Long population) {
        Series series = forecast.target().series();
        boolean current = fromSource != null
                && cadence.hasWeeks()
                && !fromSource.lastWeekEnd().isBefore(last.minusWeeks(MAX_AGE_WEEKS))
                && fromSource.lastWeekEnd().isBefore(forecast.endDate());
        SeasonalOutlook outlook = fromSource != null && current ? fromSource : alone(forecast, last, cadence, observed);
        return outlook.atMost(
                population != null && series.countsPeople() ? MAX_WEEKLY_SHARE * population : series.highest());
    }

    private static SeasonalOutlook alone(
            QuantileForecast forecast, LocalDate last, Cadence cadence, ToDoubleFunction<LocalDate> observed) {
        boolean monthly = !cadence.hasWeeks();

        LocalDate end = monthly
                ? last
                : last.with(TemporalAdjusters.previousOrSame(forecast.endDate().getDayOfWeek()));
        int weeks = weeksNeeded(cadence);
        double[] values = Rows.of(weeks, week -> {
            LocalDate weekEnd = end.minusWeeks(weeks - 1L - week);
            return monthly
                    ? observed.applyAsDouble(monthEnd(weekEnd)) * weekShare(forecast.target(), monthEnd(weekEnd))
                    : observed.applyAsDouble(weekEnd);
        });
        // In a region's first days, the forecast is all that is known of a whole week.
        if (DoubleStream.of(values).noneMatch(value -> value >= 0)) {
            values[weeks - 1] = forecast.values().get(QuantileForecast.LEVELS.indexOf(0.5));
        }
        WeeklyPanel alone = new WeeklyPanel(
                end, new double[][] {values}, !forecast.target().series().countsPeople());
        return Objects.requireNonNull(SeasonLearner.outlooks(alone).get(0));
    }

    /** The curve that joins an outlook to its series' forecasts. Each week takes its share of its month's forecast. */
    public static ExpectedCurve curve(SeasonalOutlook outlook, List<QuantileForecast> forecasts, Cadence cadence) {
        if (cadence.hasWeeks()) {
            return new ExpectedCurve(outlook, forecasts);
        }
        List<QuantileForecast> weeks = new ArrayList<>();
        LocalDate weekEnd = outlook.lastWeekEnd().plusWeeks(1);
        for (QuantileForecast month : forecasts) {
            List<Double> values = month.values().stream()
                    .map(value -> value * weekShare(month.target(), month.endDate()))
                    .toList();
            for (; !monthEnd(weekEnd).isAfter(month.endDate()); weekEnd = weekEnd.plusWeeks(1)) {
                weeks.add(new QuantileForecast(month.target(), weeks.size() + 1, weekEnd, values));
            }
        }
        return new ExpectedCurve(outlook, weeks);
    }

    private static double weekShare(Target target, LocalDate monthEnd) {
        return target.series().isLevel() ? 1 : 7.0 / monthEnd.getDayOfMonth();
    }

    /** The last day of the month that holds most of a week. */
    private static LocalDate monthEnd(LocalDate weekEnd) {
        return weekEnd.minusDays(3).with(TemporalAdjusters.lastDayOfMonth());
    }
}
