package io.epistream.service.scenario;

import io.epistream.model.scenario.Trajectory;
import io.epistream.service.document.Node;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * How a scenario's days are counted.
 *
 * @param start the date of day 0; null if days can only be given as numbers
 * @param today the day on which a change begins unless it says otherwise
 */
public record Timeline(@Nullable LocalDate start, int today) {

    /** A day given as a number or a date. A date before day 0 gives a negative day: the change is under way. */
    int day(Node value) {
        if (!value.looksLikeDate()) {
            return value.wholeNumber(0, Trajectory.MAX_DAYS);
        }
        if (start == null) {
            throw value.error(value.key() + " is a date, so the study needs the date of its day 0, as start");
        }
        return (int) ChronoUnit.DAYS.between(start, value.date());
    }
}
