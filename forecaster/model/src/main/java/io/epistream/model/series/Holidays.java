package io.epistream.model.series;

import java.time.LocalDate;
import java.time.Month;

/** The two seasons in which testing and reporting slow down across much of the world. */
public final class Holidays {
    private Holidays() {}

    /** From Christmas Eve to 2 January, and from Good Friday to the Tuesday after Western Easter. */
    public static boolean disturbs(LocalDate date) {
        Month month = date.getMonth();
        if (month == Month.MARCH || month == Month.APRIL) {
            long afterEaster = date.toEpochDay() - easter(date.getYear()).toEpochDay();
            return afterEaster >= -2 && afterEaster <= 2;
        }
        return month == Month.DECEMBER ? date.getDayOfMonth() >= 24 : date.getDayOfYear() <= 2;
    }

    /** Gauss's rule in Lichtenberg's form: the Sunday after the first full moon of spring. */
    static LocalDate easter(int year) {
        int century = year / 100;
        int leapCorrection = (3 * century + 3) / 4;
        int lunarYear = year % 19;
        int moonAge = (19 * lunarYear + 15 + leapCorrection - (8 * century + 13) / 25) % 30;
        int fullMoon = 21 + moonAge - (moonAge + lunarYear / 11) / 29;
        int firstSunday = 7 - (year + year / 4 + 2 - leapCorrection) % 7;
        return LocalDate.of(year, 3, 1).plusDays(fullMoon + 6 - (fullMoon - firstSunday) % 7);
    }
}
