package io.epistream.model.projection.internal;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the past says about the years ahead, for one series of one region. Logarithms are of value + offset.
 *
 * @param lastWeekEnd the last day of the last week that it was learnt from
 * @param seasonStart the first day of the season under way, which lasts a year; null if no season is known
 * @param earlierSeasons how many it rests on
 * @param usual the usual logarithm in each week of the cycle, from the week after the last: 52, or 104 for two years
 * @param variances of a cycle's departure from those
 * @param regularity how much of the cycle's shape repeats, from 0 to 1
 * @param trend the change in the usual logarithm, per year
 * @param drift the variance that changes of level add, per year
 * @param noise the variance of a week's report, as a multiple of {@link #countingVariance}
 * @param memoryWeeks the time constant of past departures from the usual
 * @param lastYear how far the last cycle's level lay above the usual
 * @param highest the highest logarithm so far
 * @param most the value that no week can pass
 * @param recent the values of the last weeks, oldest first, back to the season's start at least; negative for none
 */
public record SeasonalOutlook(
        LocalDate lastWeekEnd,
        float offset,
        @Nullable LocalDate seasonStart,
        int earlierSeasons,
        List<Float> usual,
        List<Float> variances,
        float regularity,
        float trend,
        float drift,
        float noise,
        float memoryWeeks,
        float lastYear,
        float highest,
        float most,
        List<Float> recent) {
    private static final List<String> NUMBERS = List.of("one", "two", "three", "four", "five", "six");

    /** The same outlook with a limit. */
    SeasonalOutlook atMost(double limit) {
        return new SeasonalOutlook(
                lastWeekEnd,
                offset,
                seasonStart,
                earlierSeasons,
                usual,
                variances,
                regularity,
                trend,
                drift,
                noise,
                memoryWeeks,
                lastYear,
                highest,
                (float) Math.min(most, limit),
                recent);
    }

    /** What it rests on, in words. */
    public String restsOn() {
        if (seasonStart == null) {
            return "no season known";
        }
        return NUMBERS.get(Math.min(earlierSeasons, NUMBERS.size()) - 1)
                + (earlierSeasons == 1 ? " earlier season" : " earlier seasons")
                + (usual.size() > Cycle.PHASES_PER_YEAR ? ", in a two-yearly cycle" : "");
    }

    /** The variance of log(count + 1) for a Poisson count, plus that of an error of 10%, given 1 / (mean + 1). */
    static double countingVariance(double inverse) {
        return inverse * (1 - inverse) + 0.01;
    }
}
