package io.epistream.model.source.internal.nowcast;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/**
 * A region's newest counts as one publication gave them.
 *
 * @param sourceDate the last day that the source covered then
 * @param step days from one count to the next
 * @param counts newest first; NaN where it had none. Empty while none of them has been revised.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
public record Publication(LocalDate sourceDate, int step, float[] counts) {
    /** The step that stands for a calendar month. */
    private static final int MONTH = 31;

    /** How many counts a publication holds: four weeks of days, or ten longer reports. */
    public static int ages(int step) {
        return step == 1 ? 28 : 10;
    }

    /** The days of publications that a delay is learnt from: eight on each weekday, or twenty less frequent ones. */
    public static int reach(int step) {
        return step == 1 ? 56 : 20 * step;
    }

    /** The date of the count that is {@code age} steps before a source's last day. */
    public static LocalDate dateOf(LocalDate sourceDate, int step, int age) {
        return step == MONTH && age > 0
                ? YearMonth.from(sourceDate).minusMonths(age).atEndOfMonth()
                : sourceDate.minusDays((long) age * step);
    }

    /** The steps by which a count ages from one source date to a later one. */
    public static int shift(LocalDate earlier, LocalDate later, int step) {
        return step == MONTH
                ? (int) ChronoUnit.MONTHS.between(YearMonth.from(earlier), YearMonth.from(later))
                : (int) (later.toEpochDay() - earlier.toEpochDay()) / step;
    }
}
