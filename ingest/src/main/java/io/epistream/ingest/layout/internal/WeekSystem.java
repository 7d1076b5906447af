package io.epistream.ingest.layout.internal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import org.jspecify.annotations.Nullable;

/** A way of numbering weeks. In both, week 1 is the first with four days in the year, so it holds 4 January. */
public enum WeekSystem {
    ISO(DayOfWeek.SUNDAY),
    /** The CDC's and PAHO's epidemiological weeks. */
    MMWR(DayOfWeek.SATURDAY);

    private final DayOfWeek lastDay;

    WeekSystem(DayOfWeek lastDay) {
        this.lastDay = lastDay;
    }

    public DayOfWeek lastDay() {
        return lastDay;
    }

    /** The last day of a week; null if the year has no such week. */
    @Nullable
    LocalDate end(int year, int week) {
        LocalDate end = endOfFirst(year).plusWeeks(week - 1L);
        return week >= 1 && end.isBefore(endOfFirst(year + 1)) ? end : null;
    }

    private LocalDate endOfFirst(int year) {
        return LocalDate.of(year, 1, 4).with(TemporalAdjusters.nextOrSame(lastDay));
    }
}
