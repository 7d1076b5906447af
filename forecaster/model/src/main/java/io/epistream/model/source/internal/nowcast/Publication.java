package io.epistream.model.source.internal.nowcast;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;

/**
 * The newest counts as one publication gave them.
 *
 * @param sourceDate the last day that the source covered then
 * @param step days from one count to the next
 * @param region the region's, newest first; NaN where it had none. Empty once stored, if the next publication agrees.
 * @param source the same, summed over the source's regions
 */
public record Publication(LocalDate sourceDate, int step, List<Float> region, List<Float> source) {
    /** The step that stands for a calendar month. */
    public static final int MONTH = 31;

    /** The date of the count that is {@code age} steps before a source's last day. */
    public static LocalDate dateOf(LocalDate sourceDate, int step, int age) {
        return step == MONTH && age > 0
                ? YearMonth.from(sourceDate).minusMonths(age).atEndOfMonth()
                : sourceDate.minusDays((long) age * step);
    }
}
