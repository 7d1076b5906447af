package io.epistream.model.forecast.internal.pooling;

import static io.epistream.model.forecast.internal.pooling.SourceTrend.saturated;

import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The values of the {@link Predictor}s in one week. They use no later week. */
@SuppressWarnings("EnumOrdinal") // a row holds the predictors in their order, and is never stored
final class DesignWeek {
    /** The standard deviation, in days, of the bell that marks the weeks ending near 1 January. */
    private static final double NEW_YEAR_DAYS = 6;

    /** The weeks over which the usual ratio of a leading series to this one is taken. */
    private static final int RATIO_WEEKS = 6;

    private static final int LEAD_WEEKS = 2;

    private final int week;
    private final LevelHistory history;
    private final @Nullable LevelHistory leading;
    private final EarlierYears earlier;
    private final double[] newYear = new double[PooledRegression.HORIZONS];

    DesignWeek(WeeklyPanel panel, int week, SourceTrend source, LevelHistory history, @Nullable LevelHistory leading) {
        this.week = week;
        this.history = history;
        this.leading = leading;
        earlier = new EarlierYears(history, week, source, panel.regions());
        LocalDate end = panel.weekEnd(week);
        for (int ahead = 0; ahead < newYear.length; ahead++) {
            newYear[ahead] = nearNewYear(end.plusWeeks(ahead + 1L)) - nearNewYear(end);
        }
    }

    /** The number of predictors. */
    static int size(boolean led) {
        return led ? Predictor.values().length : Predictor.LEADING_GROWTH.ordinal();
    }

    private static double nearNewYear(LocalDate date) {
        double distance = Math.min(date.getDayOfYear(), date.lengthOfYear() - date.getDayOfYear()) / NEW_YEAR_DAYS;
        return Math.exp(-distance * distance / 2);
    }

    /** By weeks ahead, the predictors of a region whose trend and source are as given. */
    double[][] rows(int region, RegionTrend own, SourceTrend source) {
        // Growth moves log(1 + count) less when the count is small.
        double response = 1 - 1 / own.count();
        double[] row = new double[size(leading != null)];
        set(row, Predictor.CONSTANT, 1);
        set(row, Predictor.COMMON_GROWTH, response * saturated(source.growth(0)));
        set(row, Predictor.COMMON_GROWTH_BEFORE, response * saturated(source.growth(1)));
        set(
                row,
                Predictor.COMMON_GROWTH_EARLIER,
                response * (saturated(source.growth(2)) + saturated(source.growth(3))) / 2);
        set(row, Predictor.OWN_SLOPE, own.slope());
        set(row, Predictor.OWN_DEPARTURE, saturated(own.departure()));
        set(row, Predictor.OWN_RESIDUAL, within(own.report() - own.level(), 0.5));
        set(row, Predictor.OWN_LEVEL, within(own.relativeLevel() - source.relativeLevel(), 2));
        set(row, Predictor.SMALL_COUNT, 1 / Math.sqrt(own.count()));
        set(row, Predictor.COMMON_SHARE_OF_HIGH, source.shareOfHigh());
        set(row, Predictor.OWN_SHARE_OF_HIGH, own.shareOfHigh() - source.shareOfHigh());
        set(row, Predictor.COMMON_BURDEN, source.burden());
        set(row, Predictor.OWN_BURDEN, own.burden() - source.burden());
        if (leading != null) {
            setLeading(row, region, own, leading);
        }
        double[][] rows = new double[newYear.length][];
        for (int ahead = 0; ahead < rows.length; ahead++) {
            rows[ahead] = row.clone();
            set(
                    rows[ahead],
                    Predictor.SEASONAL_GROWTH,
                    response * saturated(earlier.commonGrowth[ahead] / (ahead + 1)));
            set(rows[ahead], Predictor.OWN_SEASONAL_GROWTH, saturated(earlier.ownGrowth[region][ahead] / (ahead + 1)));
            set(rows[ahead], Predictor.SEASONAL_LEVEL, within(earlier.levelGap[ahead], 2));
            set(rows[ahead], Predictor.NEW_YEAR, newYear[ahead]);
        }
        return rows;
    }

    private void setLeading(double[] row, int region, RegionTrend own, LevelHistory lead) {
        if (week < RATIO_WEEKS + LEAD_WEEKS) {
            return;
        }
        set(row, Predictor.LEADING_GROWTH, within(lead.level(region, week) - lead.level(region, week - 1), 0.8));
        set(
                row,
                Predictor.LEADING_GROWTH_BEFORE,
                within(lead.level(region, week - 1) - lead.level(region, week - 2), 0.8));
        set(
                row,
                Predictor.LEADING_GROWTH_EARLIER,
                within(lead.level(region, week - 2) - lead.level(region, week - 4), 0.8));
        double usual = 0;
        for (int then = week - RATIO_WEEKS; then < week; then++) {
            usual += (lead.level(region, then - LEAD_WEEKS) - history.level(region, then)) / RATIO_WEEKS;
        }
        set(row, Predictor.LEADING_RATIO, within(lead.level(region, week - LEAD_WEEKS) - own.level() - usual, 1));
    }

    /** What is not known has no effect. */
    private static void set(double[] row, Predictor predictor, double value) {
        row[predictor.ordinal()] = Double.isNaN(value) ? 0 : value;
    }

    private static double within(double value, double limit) {
        return Vectors.within(value, -limit, limit);
    }
}
