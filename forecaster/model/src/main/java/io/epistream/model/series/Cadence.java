package io.epistream.model.series;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How often a series has a row. Results are summed over periods: weeks, or months for monthly rows. */
public enum Cadence {
    DAILY(1, 7, 1, "week"),
    WEEKLY(7, 7, 1.2, "week"),
    MONTHLY(31, 30, 5.2, "month"),
    FORTNIGHTLY(14, 14, 2.4, "week");

    /** The newest gaps between rows that decide it. */
    private static final int GAPS = 9;

    private final int rowDays;
    private final int phaseDays;
    private final double windowFactor;
    private final String period;

    Cadence(int rowDays, int phaseDays, double windowFactor, String period) {
        this.rowDays = rowDays;
        this.phaseDays = phaseDays;
        this.windowFactor = windowFactor;
        this.period = period;
    }

    /** By the median gap between a signal's newest rows. */
    public static Cadence of(Period period, Signal signal) {
        int[] rows = period.rowDays(signal);
        int[] gaps = IntStream.range(Math.max(1, rows.length - GAPS), rows.length)
                .map(row -> rows[row] - rows[row - 1])
                .sorted()
                .toArray();
        int median = gaps.length == 0 ? 1 : gaps[(gaps.length - 1) / 2];
        // Samples on irregular days are daily rows with gaps, however far apart the last few happen to be.
        boolean irregular = signal.series().isSampled()
                && median < 28
                && 2 * IntStream.of(gaps).filter(gap -> gap % 7 == 0).count() <= gaps.length;
        return median < 6 || irregular
                ? DAILY
                : median < 11 || median > 31 ? WEEKLY : median < 28 ? FORTNIGHTLY : MONTHLY;
    }

    /** The cadence of a published result. Those of release 1 name none, and are daily. */
    public static Cadence named(@Nullable String label) {
        return Stream.of(values())
                .filter(cadence -> cadence.label().equals(label))
                .findFirst()
                .orElse(DAILY);
    }

    /** What a period is called. */
    public String period() {
        return period;
    }

    /** Whether its periods are weeks. */
    public boolean hasWeeks() {
        return this != MONTHLY;
    }

    /** The last day of the period that lies {@code later} periods after the one that ends on a date. */
    public LocalDate periodEnd(LocalDate end, int later) {
        return this == MONTHLY ? YearMonth.from(end).plusMonths(later).atEndOfMonth() : end.plusWeeks(later);
    }

    /** The length of the period that ends on a date. */
    public int periodDays(LocalDate end) {
        return this == MONTHLY ? end.lengthOfMonth() : 7;
    }

    /** The days in which two more rows are due, where a row covers over a week; otherwise 0. */
    public int longWaitDays() {
        return rowDays <= 7 ? 0 : 2 * rowDays + 1;
    }

    /** Its name in published results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The most days that one row covers. */
    public int rowDays() {
        return rowDays;
    }

    /** The days for which the contact rate has one target. */
    public int phaseDays() {
        return phaseDays;
    }

    /** The days fitted, given those for daily data. The default of 70 becomes twelve weeks or twelve months. */
    public int windowDays(double dailyWindow) {
        return (int) Math.round(dailyWindow * windowFactor);
    }
}
