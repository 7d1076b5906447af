package io.epistream.model.series;

import io.epistream.model.series.internal.HolidayDates;
import java.time.LocalDate;
import java.util.List;

/**
 * The two seasons in which testing and reporting slow down across much of the world.
 *
 * @deprecated use {@code HolidayCalendar.WESTERN}
 */
@Deprecated
public final class Holidays {
    private Holidays() {}

    /** From Christmas Eve to 2 January, and from Good Friday to the Tuesday after Western Easter. */
    public static boolean disturbs(LocalDate date) {
        return HolidayDates.of(List.of("christmas", "easter")).test(date);
    }
}
