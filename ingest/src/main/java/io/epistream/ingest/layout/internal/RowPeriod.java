package io.epistream.ingest.layout.internal;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;

/** What one row of a table covers. Days are counted from 1970, and a period is dated by its last. */
enum RowPeriod {
    DAY,
    WEEK,
    MONTH;

    /** The period of rows on these days, of which it takes {@code least} to show a week or a month. */
    static RowPeriod of(Set<Integer> days, int least) {
        if (days.size() < least) {
            return DAY;
        }
        if (days.stream().allMatch(day -> LocalDate.ofEpochDay(day + 1L).getDayOfMonth() == 1)) {
            return MONTH;
        }
        return days.stream().map(day -> Math.floorMod(day, 7)).distinct().count() == 1 ? WEEK : DAY;
    }

    int after(int day, int periods) {
        return this == MONTH
                ? (int) LocalDate.ofEpochDay(day + 1L).plusMonths(periods).toEpochDay() - 1
                : day + periods * (this == WEEK ? 7 : 1);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
