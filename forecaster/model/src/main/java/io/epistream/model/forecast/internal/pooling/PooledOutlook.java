package io.epistream.model.forecast.internal.pooling;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a source says about one series of one region, on the scale log(value + offset).
 *
 * @param forecasts from each recent week, oldest first; never empty
 * @param growth per week, at the end of the last week
 * @param responses for each kind of revision, in order of their factor
 * @param seasons null unless the series is weekly and has an earlier season
 */
public record PooledOutlook(
        double offset,
        List<Weeks> forecasts,
        float growth,
        float growthSd,
        List<Response> responses,
        @Nullable Seasons seasons) {

    private static final int MAX_REVISED_WEEKS = 52;
    private static final double MAX_LOGARITHM = 50;

    /** A forecast of the weeks after one: for each, the median and the expected absolute error. */
    public record Weeks(LocalDate lastWeekEnd, List<Float> medians, List<Float> errors) {}

    /** How the newest medians and the growth move when some last weeks, of all regions or of this one, are scaled. */
    public record Response(boolean wholeSource, int weeks, float logFactor, List<Float> medians, float growth) {}

    /**
     * The season under way, and those before it. Weeks without a report are NaN.
     *
     * @param values of the season's weeks so far, as reported
     * @param earlier the smoothed logarithms of the weeks before it, oldest first
     */
    public record Seasons(LocalDate start, List<Float> values, List<Float> earlier) {}

    /** Whether it is whole, and all its numbers are of a size that a logarithm can have. */
    public boolean isUsable() {
        return offset > 0
                && Double.isFinite(offset)
                && isLogarithm(growth)
                && growthSd > 0
                && !forecasts.isEmpty()
                && forecasts.stream()
                        .allMatch(weeks -> isWhole(weeks.medians)
                                && isWhole(weeks.errors)
                                && weeks.errors.stream().allMatch(error -> error > 0))
                && responses.stream()
                        .allMatch(response -> isWhole(response.medians)
                                && isLogarithm(response.growth)
                                && response.logFactor > 0
                                && response.weeks <= MAX_REVISED_WEEKS)
                && (seasons == null
                        || (!seasons.values.isEmpty()
                                && seasons.values.stream().noneMatch(value -> value < 0 || value.isInfinite())
                                && seasons.earlier.stream().allMatch(value -> value.isNaN() || isLogarithm(value))));
    }

    private static boolean isWhole(List<Float> byHorizon) {
        return byHorizon.size() >= PooledRegression.HORIZONS
                && byHorizon.stream().allMatch(PooledOutlook::isLogarithm);
    }

    private static boolean isLogarithm(float value) {
        return Math.abs(value) < MAX_LOGARITHM;
    }

    public Weeks newest() {
        return forecasts.get(forecasts.size() - 1);
    }

    /**
     * This outlook if the last weeks were complete.
     *
     * @param region gives, for a number of weeks back from the last, the share of that week that is reported
     * @param source the same for the source as a whole
     */
    public PooledOutlook completed(IntToDoubleFunction region, IntToDoubleFunction source) {
        Weeks newest = newest();
        int horizons = newest.medians.size();
        double[] shifts = new double[horizons + 1];
        int most = responses.stream().mapToInt(Response::weeks).max().orElse(0);
        for (int weeks = 1; weeks <= most; weeks++) {
            // Scaling the last n weeks alike changes only one week's growth, so these effects nearly add up.
            double ofSource =
                    Math.log((weeks < most ? source.applyAsDouble(weeks) : 1) / source.applyAsDouble(weeks - 1));
            double ofRegion =
                    Math.log((weeks < most ? region.applyAsDouble(weeks) : 1) / region.applyAsDouble(weeks - 1));
            addResponse(shifts, true, weeks, ofSource);
            addResponse(shifts, false, weeks, ofRegion - ofSource);
        }
        List<Weeks> corrected = new ArrayList<>(forecasts.subList(0, forecasts.size() - 1));
        corrected.add(new Weeks(
                newest.lastWeekEnd,
                floats(horizons, ahead -> newest.medians.get(ahead) + shifts[ahead]),
                newest.errors));
        Seasons whole = seasons;
        if (whole != null) {
            List<Float> values = whole.values;
            whole = new Seasons(
                    whole.start,
                    floats(values.size(), week -> values.get(week) / region.applyAsDouble(values.size() - 1 - week)),
                    whole.earlier);
        }
        return new PooledOutlook(offset, corrected, (float) (growth + shifts[horizons]), growthSd, List.of(), whole);
    }

    /** Interpolates linearly between no revision and the responses, and goes on straight beyond them. */
    private void addResponse(double[] shifts, boolean wholeSource, int weeks, double logFactor) {
        Response below = null;
        Response above = null;
        for (Response response : responses) {
            if (response.wholeSource == wholeSource
                    && response.weeks == weeks
                    && (above == null || above.logFactor < logFactor)) {
                below = above;
                above = response;
            }
        }
        if (above != null) {
            double from = below == null ? 0 : below.logFactor;
            double share = (logFactor - from) / (above.logFactor - from);
            add(shifts, above, share);
            if (below != null) {
                add(shifts, below, 1 - share);
            }
        }
    }

    private static void add(double[] shifts, Response response, double share) {
        for (int ahead = 0; ahead < Math.min(shifts.length - 1, response.medians.size()); ahead++) {
            shifts[ahead] += share * response.medians.get(ahead);
        }
        shifts[shifts.length - 1] += share * response.growth;
    }

    static List<Float> floats(int size, IntToDoubleFunction value) {
        Float[] values = new Float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) value.applyAsDouble(i);
        }
        return List.of(values);
    }
}
