package io.epistream.model.forecast.internal.pooling;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One series of every region of a source, by week. */
public final class WeeklyPanel {
    /** Six years. Older weeks would have under 5% of a new week's weight, and the work must not grow with them. */
    public static final int MAX_WEEKS = 313;

    /** A rate is treated like a count whose mean is this. How noisy it really is, is learnt. */
    private static final double RATE_AS_COUNT = 100;

    private static final int MAX_LATE_WEEKS = 2;

    private final LocalDate lastWeekEnd;
    private final double[][] values;
    private final double[] units;

    /**
     * A panel in which all regions have the same number of weeks.
     *
     * @param values by region, then by week, oldest first; NaN where there is no report
     * @param rates whether the values are rates, whose size says nothing of their noise
     */
    public WeeklyPanel(LocalDate lastWeekEnd, double[][] values, boolean rates) {
        this(
                lastWeekEnd,
                values,
                Arrays.stream(values)
                        .mapToDouble(row -> rates ? unitOfRate(row) : 1)
                        .toArray());
    }

    private WeeklyPanel(LocalDate lastWeekEnd, double[][] values, double[] units) {
        this.lastWeekEnd = lastWeekEnd;
        this.values = values;
        this.units = units;
    }

    private static double unitOfRate(double[] row) {
        double mean = Arrays.stream(row).filter(value -> value >= 0).average().orElse(0);
        return mean > 0 ? mean / RATE_AS_COUNT : 1;
    }

    public int regions() {
        return values.length;
    }

    public int weeks() {
        return values[0].length;
    }

    public LocalDate weekEnd(int week) {
        return lastWeekEnd.minusWeeks(weeks() - 1L - week);
    }

    public double value(int region, int week) {
        return values[region][week];
    }

    /** The value that counts as one. */
    public double unit(int region) {
        return units[region];
    }

    /**
     * This leading series, moved later by the weeks by which most regions report it after another. Its past then shows
     * what it adds when it comes that late. Null if it is too late to add anything.
     */
    @Nullable
    WeeklyPanel asLateAsAgainst(WeeklyPanel led) {
        long most = IntStream.range(0, weeks()).mapToLong(this::reporting).max().orElse(0);
        for (int late = 0; late <= MAX_LATE_WEEKS; late++) {
            long reporting = reporting(weeks() - 1 - late);
            if (reporting > 0 && 2 * reporting >= Math.min(most, led.reporting(weeks() - 1))) {
                return late == 0 ? this : later(late);
            }
        }
        return null;
    }

    private long reporting(int week) {
        return Arrays.stream(values).filter(row -> row[week] >= 0).count();
    }

    private WeeklyPanel later(int weeks) {
        double[][] moved = new double[regions()][weeks()];
        for (int region = 0; region < moved.length; region++) {
            Arrays.fill(moved[region], 0, weeks, Double.NaN);
            System.arraycopy(values[region], 0, moved[region], weeks, weeks() - weeks);
        }
        return new WeeklyPanel(lastWeekEnd, moved, units);
    }

    /** Whether another panel starts with the same weeks, for this many of them. */
    public boolean agrees(WeeklyPanel other, int weeks) {
        return weekEnd(0).equals(other.weekEnd(0))
                && Arrays.equals(units, other.units)
                && IntStream.range(0, regions())
                        .allMatch(region -> Arrays.equals(values[region], 0, weeks, other.values[region], 0, weeks));
    }

    /** log(1 + value / unit) of every region. */
    public double[] logs(int week) {
        double[] logs = new double[regions()];
        for (int region = 0; region < logs.length; region++) {
            double value = values[region][week];
            logs[region] = value >= 0 ? Math.log(1 + value / units[region]) : Double.NaN;
        }
        return logs;
    }
}
