package io.epistream.model.forecast.internal.pooling;

import io.epistream.model.forecast.internal.pooling.HorizonModel.Prediction;
import io.epistream.model.series.internal.Floats;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks through a panel's weeks. In each it learns from the forecasts that have come due, and then forecasts every
 * region. So each error that it has seen is that of a forecast made without the outcome.
 */
public final class PooledRegression {
    static final int HORIZONS = 4;

    /** The earlier weeks whose forecasts are handed on, for the record. */
    public static final int RECORD_WEEKS = 26;

    /** The first weeks have no growth to go by: nothing is learnt from them, and no forecast handed on. */
    private static final int WARM_UP = 2;

    static final int MIN_WEEKS = 4;

    /** A region that has been silent for longer gets no forecast. */
    private static final int MAX_SILENT_WEEKS = 4;

    /** The shares that last a week: of a week's weight in each regression, and of the source's and a region's error. */
    private static final double CHANGE_KEPT = 0.99;

    private static final double ERROR_KEPT = 0.98;
    private static final double SOURCE_ERROR_KEPT = 0.7;
    private static final double REGION_ERROR_KEPT = 0.85;

    /** Past weeks count for more the nearer they are in time of year, and in level as a share of the highest. */
    private static final double SIMILAR_WEEKS = 8.5;

    private static final double SIMILAR_LEVEL = 0.28;

    /** The weight of a week that is not similar at all, against 1 more for one that is. */
    private static final double DISSIMILAR = 0.1;

    private final LevelHistory history;
    private final HorizonModel[] models = new HorizonModel[HORIZONS];
    private final double[] sharesOfHigh;
    private final double[] regionErrors;
    private double sourceError = 0.1;
    private SourceTrend trend;

    /** By week, then by region that reported in it, then by weeks ahead. */
    private final Map<Integer, Prediction[][]> pending = new HashMap<>();

    /** By week, then by region; null for one that was silent. */
    private final NavigableMap<Integer, PooledOutlook.@Nullable Weeks[]> forecasts = new TreeMap<>();

    /** A regression that has seen no week. */
    PooledRegression(int regions, boolean led) {
        history = new LevelHistory(regions);
        Arrays.setAll(models, ahead -> new HorizonModel(ahead + 1, DesignWeek.size(led)));
        sharesOfHigh = new double[WeeklyPanel.MAX_WEEKS];
        regionErrors = new double[regions];
        Arrays.fill(regionErrors, 0.15);
        trend = SourceTrend.unseen(regions);
    }

    /** A copy, which goes on without changing the original. */
    PooledRegression(PooledRegression original) {
        history = new LevelHistory(original.history);
        Arrays.setAll(models, ahead -> new HorizonModel(original.models[ahead]));
        sharesOfHigh = original.sharesOfHigh.clone();
        regionErrors = original.regionErrors.clone();
        sourceError = original.sourceError;
        trend = original.trend;
        pending.putAll(original.pending);
        forecasts.putAll(original.forecasts);
    }

    /** The weeks that it has seen. */
    int weeks() {
        return history.weeks();
    }

    /** Goes on until it has seen this many of a panel's weeks. */
    void walk(WeeklyPanel panel, @Nullable LevelHistory leading, int weeks) {
        for (int week = weeks(); week < weeks; week++) {
            trend = trend.next(panel.logs(week), week == panel.weeks() - 1);
            history.add(trend);
            sharesOfHigh[week] = trend.shareOfHigh();
            if (week >= WARM_UP) {
                learn(week, trend);
                predict(panel, week, new DesignWeek(panel, week, trend, history, leading));
            }
        }
        forecasts.headMap(panel.weeks() - 1 - RECORD_WEEKS).clear();
    }

    private void learn(int week, SourceTrend source) {
        for (int ahead = 0; ahead < HORIZONS; ahead++) {
            int origin = week - ahead - 1;
            Prediction[][] made = pending.get(origin);
            if (made == null) {
                continue;
            }
            int[] due = IntStream.range(0, made.length)
                    .filter(region ->
                            made[region].length > 0 && source.region(region).reported())
                    .toArray();
            for (int region : due) {
                models[ahead].learn(
                        origin, made[region][ahead], source.region(region).report(), 1.0 / due.length);
            }
            if (ahead == 0 && due.length > 0) {
                trackErrors(made, due, source);
            }
        }
        pending.remove(week - HORIZONS);

        double[] changeWeights = new double[week];
        double[] errorWeights = new double[week];
        double changeKept = 1;
        double errorKept = 1;
        for (int then = week - 1; then >= 0; then--) {
            changeKept *= CHANGE_KEPT;
            errorKept *= ERROR_KEPT;
            double years = (week - then) / EarlierYears.WEEKS_PER_YEAR;
            double season = (years - Math.rint(years)) * EarlierYears.WEEKS_PER_YEAR / SIMILAR_WEEKS;
            double level = (sharesOfHigh[then] - sharesOfHigh[week]) / SIMILAR_LEVEL;
            changeWeights[then] = changeKept * (DISSIMILAR + Math.exp(-(season * season + level * level) / 2));
            errorWeights[then] = errorKept;
        }
        for (HorizonModel model : models) {
            model.solve(changeWeights, errorWeights);
        }
    }

    /** Updates the recent errors one week ahead: each region's, and the part that all share. */
    private void trackErrors(Prediction[][] made, int[] due, SourceTrend source) {
        double shared = 0;
        double weights = 0;
        for (int region : due) {
            Prediction forecast = made[region][0];
            double miss = HorizonModel.miss(forecast, source.region(region).report());
            shared += miss / forecast.error;
            weights += 1 / forecast.error;
            regionErrors[region] += (1 - REGION_ERROR_KEPT) * (Math.abs(miss) - regionErrors[region]);
        }
        sourceError += (1 - SOURCE_ERROR_KEPT) * (Math.abs(shared / weights) - sourceError);
    }

    private void predict(WeeklyPanel panel, int week, DesignWeek design) {
        PooledOutlook.@Nullable Weeks[] recorded = new PooledOutlook.Weeks[panel.regions()];
        Prediction[][] made = new Prediction[panel.regions()][0];
        LocalDate weekEnd = panel.weekEnd(week);
        for (int region = 0; region < made.length; region++) {
            RegionTrend own = trend.region(region);
            if (!isCurrent(panel, region, week)) {
                continue;
            }
            double[][] rows = design.rows(region, own, trend);
            Prediction[] predictions = new Prediction[HORIZONS];
            for (int ahead = 0; ahead < HORIZONS; ahead++) {
                predictions[ahead] = models[ahead].predict(rows[ahead], own, sourceError, regionErrors[region]);
            }
            if (own.reported()) {
                made[region] = predictions;
            }
            if (week >= panel.weeks() - 1 - RECORD_WEEKS) {
                double logUnit = Math.log(panel.unit(region));
                recorded[region] = new PooledOutlook.Weeks(
                        weekEnd,
                        Floats.of(HORIZONS, ahead -> predictions[ahead].median + logUnit),
                        Floats.of(HORIZONS, ahead -> predictions[ahead].error));
            }
        }
        pending.put(week, made);
        forecasts.put(week, recorded);
    }

    private static boolean isCurrent(WeeklyPanel panel, int region, int week) {
        for (int then = week; then >= Math.max(week - MAX_SILENT_WEEKS, 0); then--) {
            if (panel.value(region, then) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** After the panel's last week: the outlook of each region that has one. */
    Map<Integer, PooledOutlook> outlooks(WeeklyPanel panel) {
        Map<Integer, PooledOutlook> outlooks = new HashMap<>();
        for (int region = 0; region < panel.regions(); region++) {
            if (isCurrent(panel, region, panel.weeks() - 1)) {
                List<PooledOutlook.Weeks> made = new ArrayList<>();
                for (PooledOutlook.@Nullable Weeks[] week : forecasts.values()) {
                    if (week[region] != null) {
                        made.add(week[region]);
                    }
                }
                PooledOutlook.Weeks newest = made.get(made.size() - 1);
                double nextWeek = newest.medians().get(0) - Math.log(panel.unit(region));
                double growth = CurrentGrowth.mean(trend.region(region), trend, nextWeek);
                outlooks.put(region, new PooledOutlook(panel.unit(region), made, (float) growth, (float)
                        CurrentGrowth.sd(growth, newest.errors().get(0), trend)));
            }
        }
        return outlooks;
    }
}
