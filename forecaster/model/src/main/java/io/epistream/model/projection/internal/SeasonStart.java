package io.epistream.model.projection.internal;

import java.time.LocalDate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Decides when seasons start, in either hemisphere: with the month that is opposite the usual curve's centre. */
final class SeasonStart {
    /** How unevenly a year must be spread around the calendar: from 0 for evenly to 1 for all in one week. */
    private static final double MIN_CONCENTRATION = 0.1;

    private final LocalDate lastWeekEnd;
    private final double[] cosines;
    private final double[] sines;
    private final double[] source;

    SeasonStart(CommonCurve common, LocalDate lastWeekEnd) {
        this.lastWeekEnd = lastWeekEnd;
        double[] angles = Rows.of(
                common.usual.length,
                phase -> 2 * Math.PI * lastWeekEnd.plusWeeks(phase + 1L).getDayOfYear() / 365.25);
        cosines = DoubleStream.of(angles).map(Math::cos).toArray();
        sines = DoubleStream.of(angles).map(Math::sin).toArray();
        source = common.seasonal ? centre(common.usual) : new double[2];
    }

    /**
     * The start of the season under way; null without seasons. Regions share their source's, so that their totals can
     * be compared, unless their own lies in the other half of the year.
     */
    @Nullable
    LocalDate of(double[] usual, boolean departuresReturn) {
        double[] own = departuresReturn ? centre(usual) : new double[2];
        boolean apart = !isSeasonal(source) || own[0] * source[0] + own[1] * source[1] < 0;
        double[] centre = isSeasonal(own) && apart ? own : source;
        if (!isSeasonal(centre)) {
            return null;
        }
        int month = 1 + Math.floorMod(Math.round(6 + 6 * Math.atan2(centre[1], centre[0]) / Math.PI), 12);
        return LocalDate.of(lastWeekEnd.getYear() - (month > lastWeekEnd.getMonthValue() ? 1 : 0), month, 1);
    }

    private static boolean isSeasonal(double[] centre) {
        return Math.hypot(centre[0], centre[1]) >= MIN_CONCENTRATION;
    }

    /** The mean of the year's counts, as points on a circle. */
    private double[] centre(double[] logs) {
        double x = 0;
        double y = 0;
        double total = 0;
        for (int phase = 0; phase < logs.length; phase++) {
            double count = Math.exp(logs[phase]);
            x += count * cosines[phase];
            y += count * sines[phase];
            total += count;
        }
        return new double[] {x / total, y / total};
    }
}
