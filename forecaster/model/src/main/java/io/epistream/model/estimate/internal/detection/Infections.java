package io.epistream.model.estimate.internal.detection;

import io.epistream.model.series.Period;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Running sums of infections, in people.
 *
 * @param total all so far
 * @param surplus recent infections that the cases imply beyond those that deaths or admissions have confirmed
 * @param recent those of the last year in spans of two weeks, newest first. Spans start on fixed dates.
 */
@SuppressWarnings("ArrayRecordComponent") // equals and hashCode are its own
public record Infections(double total, double surplus, double[] recent, Immune immune) {
    public static final Infections NONE = new Infections(0, 0, new double[0], new Immune(0, 0, 0, 0));

    private static final int SPAN_DAYS = 14;
    private static final int SPANS_A_YEAR = 26;

    /** As an epoch day. Spans are whole weeks, since a weekly report counts on its last day. */
    private static final int FIRST_MONDAY = 4;

    /** {@link #recent} on a period's last day, given these sums on its day 0 and each later day's infections. */
    double[] recentAfter(Period period, double[] daily) {
        double[] spans = new double[SPANS_A_YEAR + 1];
        int last = period.lastDay();
        int elapsed = elapsed(period.date(last));
        int passed = age(last, elapsed);
        for (int span = 0; span < recent.length && span + passed < spans.length; span++) {
            spans[span + passed] = recent[span];
        }
        for (int day = last; day > 0 && age(last - day, elapsed) < spans.length; day--) {
            spans[age(last - day, elapsed)] += daily[day];
        }
        return spans;
    }

    /** Those of the 52 weeks up to the date that these sums are for. The oldest span counts in part. */
    double inLastYear(LocalDate date) {
        double sum = 0;
        for (int span = 0; span < recent.length; span++) {
            sum += recent[span] * (span < SPANS_A_YEAR ? 1 : 1 - (double) elapsed(date) / SPAN_DAYS);
        }
        return Math.max(sum, 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Infections sums
                && total == sums.total
                && surplus == sums.surplus
                && Arrays.equals(recent, sums.recent)
                && immune.equals(sums.immune);
    }

    @Override
    public int hashCode() {
        return Objects.hash(total, surplus, Arrays.hashCode(recent), immune);
    }

    /** The days of a date's span up to and including it. */
    private static int elapsed(LocalDate date) {
        return Math.floorMod(date.toEpochDay() - FIRST_MONDAY, SPAN_DAYS) + 1;
    }

    /** How many spans before the newest a day lies. */
    private static int age(int daysAgo, int elapsed) {
        return (daysAgo + SPAN_DAYS - elapsed) / SPAN_DAYS;
    }
}
