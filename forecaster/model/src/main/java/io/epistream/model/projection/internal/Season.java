package io.epistream.model.projection.internal;

import io.epistream.model.forecast.QuantileForecast;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One season of the paths: its weeks that were reported, and then each path's. A week belongs where it ends. */
public final class Season {
    private final ExpectedPaths paths;
    private final LocalDate start;
    private final LocalDate next;
    private final int first;
    private final int until;
    private double reportedTotal;
    private double reportedPeak;
    private int reportedPeakWeek;

    /** Each path's highest week to come, and its value. */
    private final int[] peakWeeks = new int[ExpectedPaths.PATHS];

    private final float[] peaks = new float[ExpectedPaths.PATHS];

    Season(ExpectedPaths paths, LocalDate start, LocalDate next) {
        this.paths = paths;
        this.start = start;
        this.next = next;
        first = paths.curve.week(start);
        until = Math.min(paths.curve.week(next), paths.values.length);
        reportedPeakWeek = first;
        for (int week = first; week < Math.min(until, 0); week++) {
            double value = Rows.orElse(paths.curve.reported(week), 0);
            reportedTotal += value;
            if (value > reportedPeak) {
                reportedPeak = value;
                reportedPeakWeek = week;
            }
        }
        for (int week = Math.max(first, 0); week < until; week++) {
            float[] row = paths.values[week];
            for (int path = 0; path < row.length; path++) {
                if (row[path] > peaks[path]) {
                    peaks[path] = row[path];
                    peakWeeks[path] = week;
                }
            }
        }
    }

    /** The peak of the season under way; null if no season is known. */
    public static @Nullable PeakForecast peak(SeasonalOutlook outlook, List<QuantileForecast> weeks) {
        if (outlook.seasonStart() == null) {
            return null;
        }
        ExpectedCurve curve = new ExpectedCurve(outlook, weeks);
        return ExpectedPaths.of(curve, Math.max(curve.week(curve.seasonStart(1)), 0), true)
                .season(0)
                .peak();
    }

    public PeakForecast peak() {
        double[] weeks = Rows.of(peaks.length, path -> peaks[path] > reportedPeak ? peakWeeks[path] : reportedPeakWeek);
        return new PeakForecast(
                paths.curve.target(),
                start,
                paths.quantiles(weeks).stream()
                        .map(week -> paths.curve.weekEnd(week.intValue()))
                        .toList(),
                paths.quantiles(Rows.of(peaks.length, path -> Math.max(peaks[path], reportedPeak))));
    }

    public LocalDate start() {
        return start;
    }

    public LocalDate end() {
        return next.minusDays(1);
    }

    /** The sum of its weeks, at the forecasts' levels. */
    public List<Double> totals() {
        double[] sums = paths.sums(first, until);
        return paths.quantiles(Rows.of(sums.length, path -> reportedTotal + sums[path]));
    }

    /** The chance that one of its weeks to come is above a level. */
    public double chanceAbove(double level) {
        return (double) IntStream.range(0, peaks.length)
                        .filter(path -> peaks[path] > level)
                        .count()
                / peaks.length;
    }
}
