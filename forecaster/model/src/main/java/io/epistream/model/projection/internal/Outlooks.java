package io.epistream.model.projection.internal;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.internal.pooling.WeeklyPanel;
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

    private Outlooks() {}

    /** The weeks of a region's own past that {@link #of} may ask for. Months are few, so it can afford years of them. */
    public static int weeksNeeded(boolean monthly) {
        return monthly ? WeeklyPanel.MAX_WEEKS : ExpectedCurve.HALF_YEAR;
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
            boolean monthly,
            ToDoubleFunction<LocalDate> observed) {
        if (fromSource != null
                && !monthly
                && !fromSource.lastWeekEnd().isBefore(last.minusWeeks(MAX_AGE_WEEKS))
                && fromSource.lastWeekEnd().isBefore(forecast.endDate())) {
            return fromSource;
        }
        LocalDate end = monthly
                ? last
                : last.with(TemporalAdjusters.previousOrSame(forecast.endDate().getDayOfWeek()));
        int weeks = weeksNeeded(monthly);
        double[] values = Rows.of(weeks, week -> {
            LocalDate weekEnd = end.minusWeeks(weeks - 1L - week);
            return monthly
                    ? observed.applyAsDouble(monthEnd(weekEnd))
                            * 7
                            / monthEnd(weekEnd).getDayOfMonth()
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
    public static ExpectedCurve curve(SeasonalOutlook outlook, List<QuantileForecast> forecasts, boolean monthly) {
        if (!monthly) {
            return new ExpectedCurve(outlook, forecasts);
        }
        List<QuantileForecast> weeks = new ArrayList<>();
        LocalDate weekEnd = outlook.lastWeekEnd().plusWeeks(1);
        for (QuantileForecast month : forecasts) {
            List<Double> values = month.values().stream()
                    .map(value -> value * 7 / month.endDate().getDayOfMonth())
                    .toList();
            for (; !monthEnd(weekEnd).isAfter(month.endDate()); weekEnd = weekEnd.plusWeeks(1)) {
                weeks.add(new QuantileForecast(month.target(), weeks.size() + 1, weekEnd, values));
            }
        }
        return new ExpectedCurve(outlook, weeks);
    }

    /** The last day of the month that holds most of a week. */
    private static LocalDate monthEnd(LocalDate weekEnd) {
        return weekEnd.minusDays(3).with(TemporalAdjusters.lastDayOfMonth());
    }
}
