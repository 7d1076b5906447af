package io.epistream.model.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a region reported over consecutive days, which are numbered from 0. */
public final class Period {
    private final LocalDate start;
    private final @Nullable ReportedDay[] days;

    /** The days from {@code start} on; null for one without a row. */
    public Period(LocalDate start, List<@Nullable ReportedDay> days) {
        this.start = start;
        this.days = days.toArray(new ReportedDay[0]);
    }

    /** The period from one date to another inclusive, with those of these days that fall in it. */
    public static Period of(List<ReportedDay> days, LocalDate start, LocalDate end) {
        Map<LocalDate, ReportedDay> byDate = days.stream().collect(Collectors.toMap(ReportedDay::date, day -> day));
        return new Period(
                start, start.datesUntil(end.plusDays(1)).map(byDate::get).toList());
    }

    public int lastDay() {
        return days.length - 1;
    }

    public LocalDate date(int day) {
        return start.plusDays(day);
    }

    public int day(LocalDate date) {
        return (int) (date.toEpochDay() - start.toEpochDay());
    }

    /** 0 for Monday to 6 for Sunday. */
    public int weekday(int day) {
        return Math.floorMod(start.getDayOfWeek().getValue() - 1 + day, 7);
    }

    /** One count for each day; NaN where it was not reported. */
    public double[] values(Count count) {
        double[] values = new double[days.length];
        Arrays.fill(values, Double.NaN);
        for (int day = 0; day < days.length; day++) {
            ReportedDay reported = days[day];
            Long value = reported == null ? null : reported.counts().get(count);
            if (value != null) {
                values[day] = value;
            }
        }
        return values;
    }

    /** Active cases as reported, or else cases less deaths and recoveries where all three are known. */
    public double[] active() {
        double[] active = values(Count.ACTIVE);
        double[] cases = values(Count.TOTAL_CASES);
        double[] deaths = values(Count.TOTAL_DEATHS);
        double[] recovered = values(Count.TOTAL_RECOVERED);
        double mostRecovered = 0;
        for (int day = 0; day < active.length; day++) {
            // A feed that stops counting recoveries may write 0 from then on.
            boolean abandoned = recovered[day] == 0 && mostRecovered > 0;
            if (Double.isNaN(active[day]) && !abandoned) {
                active[day] = cases[day] - deaths[day] - recovered[day];
            }
            mostRecovered = recovered[day] > mostRecovered ? recovered[day] : mostRecovered;
        }
        return active;
    }

    public Changes cases() {
        return new Changes(values(Count.TOTAL_CASES), values(Count.NEW_CASES));
    }

    public Changes deaths() {
        return new Changes(values(Count.TOTAL_DEATHS), values(Count.NEW_DEATHS));
    }

    public Changes tests() {
        double[] none = new double[days.length];
        Arrays.fill(none, Double.NaN);
        return new Changes(values(Count.TOTAL_TESTS), none);
    }
}
