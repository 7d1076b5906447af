package io.epistream.model.projection.internal;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The distribution of each week to come, as log(value + offset). It is the forecast's for as long as that goes. Then
 * the forecast's distance from the usual curve fades, and its variance gives way to that of the past years.
 *
 * <p>Weeks are counted from 0 for the one after the outlook's last. A week's logarithm is a rising function of a
 * standard normal number, so its quantiles need no paths.
 */
public final class ExpectedCurve {
    /** Enough for 700 days, and for the end of next season, after a forecast that starts some weeks late. */
    public static final int WEEKS = 112;

    /** The standard normal's 95% quantile. */
    public static final double Z_95 = 1.6448536;

    static final int HALF_YEAR = 26;

    /** The anomaly fades over √(this × the past anomalies' time constant) weeks, as that is poorly measured. */
    private static final double USUAL_FADE_WEEKS = 12;

    /** It also fades by this for each unit that the usual logarithm moves: a lull says little about the next wave. */
    private static final double FADE_PER_MOVE = 0.2;

    /** The time constants, in weeks, of the forecast's variance, and of a season's being settled. */
    private static final double VARIANCE_WEEKS = 7;

    private static final double SETTLED_WEEKS = 20;

    /** The share of the variance that is gone just after a wave, which has used up those whom it could infect. */
    private static final double SETTLED_SHARE = 0.8;

    /**
     * After two seasons, the susceptible are taken to run short from a little above the highest week so far. A logarithm
     * then rises ever more slowly, and by this much more at most: to about ten times that week in all.
     */
    private static final double MAX_EXCESS = 2;

    private static final double FREE_EXCESS = 0.25;

    final SeasonalOutlook outlook;
    final double offset;
    final double[] medians = new double[WEEKS];

    /** The standard deviations below and above the median. */
    final double[] below = new double[WEEKS];

    final double[] above = new double[WEEKS];

    /** The variance of each week's report about its course. */
    final double[] noises = new double[WEEKS];

    /** How much of the forecast's variance has given way, from 0 to 1. */
    final double[] released = new double[WEEKS];

    private final Target target;
    private final LocalDate firstWeekEnd;

    private final double ceiling;
    private int lastForecast = -1;

    /**
     * Joins an outlook to the forecasts of its target.
     *
     * @param forecasts in order, and at least one of them after the outlook's last week
     */
    ExpectedCurve(SeasonalOutlook outlook, List<QuantileForecast> forecasts) {
        this.outlook = outlook;
        offset = outlook.offset();
        target = forecasts.get(0).target();
        LocalDate first = forecasts.get(0).endDate();
        // A region's own weeks may end on another day than those of its source.
        firstWeekEnd = first.minusWeeks(Math.round(ChronoUnit.DAYS.between(outlook.lastWeekEnd(), first) / 7.0) - 1);
        forecasts.forEach(this::follow);
        goOn(UsualCourse.of(outlook, this::logarithm, lastForecast));
        ceiling = outlook.earlierSeasons() < 2
                ? Double.POSITIVE_INFINITY
                : FREE_EXCESS
                        + Math.max(
                                outlook.highest(),
                                DoubleStream.of(medians).max().orElseThrow());
    }

    /** Takes a forecast in, with straight lines across any weeks before it that are neither reported nor forecast. */
    private void follow(QuantileForecast forecast) {
        int week = week(forecast.endDate());
        double median = logQuantile(forecast, 0.5);
        double lower = (median - logQuantile(forecast, 0.05)) / Z_95;
        double upper = (logQuantile(forecast, 0.95) - median) / Z_95;
        double from = Rows.orElse(logarithm(lastForecast), median);
        for (int at = lastForecast + 1; at <= week && week < WEEKS; at++) {
            double share = (double) (at - lastForecast) / (week - lastForecast);
            medians[at] = from + share * (median - from);
            below[at] = share * lower;
            above[at] = share * upper;
            noises[at] = noise(medians[at]);
        }
        lastForecast = week < WEEKS ? Math.max(week, lastForecast) : lastForecast;
    }

    private double logQuantile(QuantileForecast forecast, double level) {
        return Math.log(forecast.values().get(QuantileForecast.LEVELS.indexOf(level)) + offset);
    }

    private void goOn(double[] usual) {
        int last = lastForecast;
        double anomaly = medians[last] - usual[last];
        double fadeWeeks = Math.sqrt(USUAL_FADE_WEEKS * outlook.memoryWeeks());
        double floor = Math.log(offset);
        double moved = 0;
        for (int week = last + 1; week < WEEKS; week++) {
            moved += Math.abs(usual[week] - usual[week - 1]);
            medians[week] = Math.max(
                    usual[week] + anomaly * Math.exp((last - week) / fadeWeeks - FADE_PER_MOVE * moved), floor);
        }
        double settled = SETTLED_SHARE * outlook.regularity() * Math.max(2 * sharePassed() - 1, 0);
        for (int week = last + 1; week < WEEKS; week++) {
            double kept = Math.exp((last - week) / VARIANCE_WEEKS);
            double years = outlook.variances()
                            .get(Cycle.phase(week, outlook.variances().size()))
                    + outlook.drift() * (week + 1) / Cycle.WEEKS_PER_YEAR;
            noises[week] = noise(medians[week]);
            released[week] = 1 - kept;
            double added = noises[week] + (1 - kept) * years * (1 - settled * Math.exp((last - week) / SETTLED_WEEKS));
            below[week] = Math.sqrt(added + kept * lasting(below[last]));
            above[week] = Math.sqrt(added + kept * lasting(above[last]));
        }
    }

    /** The part of the last forecast's variance that is not that week's own noise. */
    private double lasting(double sd) {
        return Math.max(sd * sd - noises[lastForecast], 0.3 * sd * sd);
    }

    /** Of the year around the last forecast, the share of the counts that lies before it. */
    private double sharePassed() {
        double passed = 0;
        double all = 0;
        for (int week = -HALF_YEAR; week <= Math.min(lastForecast + HALF_YEAR, WEEKS - 1); week++) {
            all += Rows.orElse(Math.exp(logarithm(week)), 0);
            passed = week <= lastForecast ? all : passed;
        }
        return passed / all;
    }

    private double noise(double logarithm) {
        return outlook.noise() * SeasonalOutlook.countingVariance(offset * Math.exp(-logarithm));
    }

    /** A week's median, or for a negative one what was reported; NaN if nothing was. */
    private double logarithm(int week) {
        return week >= 0 ? medians[week] : Math.log(reported(week) + offset);
    }

    /** The value of a week before the first; NaN if there is none. */
    double reported(int week) {
        int index = outlook.recent().size() + week;
        return index >= 0 && outlook.recent().get(index) >= 0 ? outlook.recent().get(index) : Double.NaN;
    }

    /** How far above its median a week's logarithm may be before it rises more slowly. */
    double headroom(int week) {
        return week <= lastForecast ? Double.POSITIVE_INFINITY : ceiling - medians[week];
    }

    /** A distance from a week's median logarithm, less what running short of the susceptible takes from it. */
    static double slowed(double deviation, double headroom) {
        double excess = deviation - headroom;
        return excess > 0 ? headroom + excess / (1 + excess / MAX_EXCESS) : deviation;
    }

    /** The value that a week cannot pass. The forecast's own weeks are left as they are. */
    double most(int week) {
        return week <= lastForecast ? Double.POSITIVE_INFINITY : outlook.most();
    }

    /** A week's value at a standard normal number: the median at 0. One that has passed is as it was reported. */
    public double quantile(int week, double normal) {
        if (week < 0) {
            return Rows.orElse(reported(week), quantile(0, 0));
        }
        int at = Math.min(week, WEEKS - 1);
        double value = Math.min(
                Math.exp(medians[at] + slowed(normal * (normal < 0 ? below[at] : above[at]), headroom(at))) - offset,
                most(at));
        // The logarithm and back does not give exactly 0.
        return value < 1e-6 * offset ? 0 : value;
    }

    public Target target() {
        return target;
    }

    public SeasonalOutlook outlook() {
        return outlook;
    }

    public LocalDate weekEnd(int week) {
        return firstWeekEnd.plusWeeks(week);
    }

    /** The week that holds a date. */
    public int week(LocalDate date) {
        return (int) Math.floorDiv(ChronoUnit.DAYS.between(firstWeekEnd, date) + 6, 7);
    }

    /** The first day of this season (0) or a later one. Without seasons, years count from the first week. */
    public LocalDate seasonStart(int later) {
        LocalDate start = outlook.seasonStart();
        return start == null ? firstWeekEnd.minusDays(6).plusWeeks(52L * later) : start.plusYears(later);
    }
}
