package io.epistream.model.forecast;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A point forecast, and its error before the region's own record is taken into account.
 *
 * @param known the part of the count that is already reported, times the target's {@link Target#scale}
 * @param toCome the median of the rest
 * @param scale of the error of log(1 + toCome)
 * @param toComeUndamped the median without the pull toward a fall at high incidence; null where that changes nothing
 */
public record Expectation(
        Target target,
        int horizon,
        LocalDate endDate,
        double known,
        double toCome,
        double scale,
        @Nullable Double toComeUndamped) {
    /** @deprecated use the canonical constructor */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Expectation(Target target, int horizon, LocalDate endDate, double known, double toCome, double scale) {
        this(target, horizon, endDate, known, toCome, scale, null);
    }
}
