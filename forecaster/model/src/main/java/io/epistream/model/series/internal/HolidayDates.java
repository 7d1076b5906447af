package io.epistream.model.series.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** The dates that the entries of a holiday calendar stand for. */
public final class HolidayDates {
    private static final int MAX_CALENDARS = 100;
    private static final Map<List<String>, Predicate<LocalDate>> CALENDARS = new ConcurrentHashMap<>();

    private HolidayDates() {}

    /** The regions of a source share their calendar, although each refit reads it from its own state. */
    public static Predicate<LocalDate> of(List<String> entries) {
        if (CALENDARS.size() > MAX_CALENDARS) {
            CALENDARS.clear();
        }
        return CALENDARS.computeIfAbsent(List.copyOf(entries), HolidayDates::read);
    }

    private static Predicate<LocalDate> read(List<String> entries) {
        // A country's calendar is hundreds of single days, so those are looked up.
        Set<LocalDate> days = new HashSet<>();
        List<Predicate<LocalDate>> seasons = new ArrayList<>();
        for (String entry : entries) {
            Predicate<LocalDate> season = season(entry);
            if (entry.matches("\\d{4}-\\d\\d-\\d\\d")) {
                days.add(LocalDate.parse(entry));
            } else {
                seasons.add(season);
            }
        }
        Predicate<LocalDate> holiday =
                date -> days.contains(date) || seasons.stream().anyMatch(season -> season.test(date));
        // Every fit asks about each of its days, so a year's answers are kept.
        Map<Integer, BitSet> years = new ConcurrentHashMap<>();
        Function<Integer, BitSet> ofYear = year -> daysOfYear(year, holiday);
        return date -> years.computeIfAbsent(date.getYear(), ofYear).get(date.getDayOfYear());
    }

    private static BitSet daysOfYear(int year, Predicate<LocalDate> holiday) {
        BitSet days = new BitSet();
        LocalDate first = LocalDate.of(year, 1, 1);
        first.datesUntil(first.plusYears(1)).filter(holiday).forEach(date -> days.set(date.getDayOfYear()));
        return days;
    }

    private static Predicate<LocalDate> season(String entry) {
        return switch (entry) {
            case "christmas" -> yearly(MonthDay.of(12, 24), MonthDay.of(1, 2));
            case "easter" -> date -> Math.abs(ChronoUnit.DAYS.between(easter(date.getYear()), date)) <= 2;
            case "orthodox-easter" ->
                date -> Math.abs(ChronoUnit.DAYS.between(orthodoxEaster(date.getYear()), date)) <= 2;
            default -> dates(entry);
        };
    }

    private static Predicate<LocalDate> dates(String entry) {
        int dots = entry.indexOf("..");
        String first = dots < 0 ? entry : entry.substring(0, dots);
        String last = dots < 0 ? entry : entry.substring(dots + 2);
        try {
            if (first.length() == "MM-dd".length()) {
                return yearly(MonthDay.parse("--" + first), MonthDay.parse("--" + last));
            }
            LocalDate from = LocalDate.parse(first);
            LocalDate to = LocalDate.parse(last);
            return date -> !date.isBefore(from) && !date.isAfter(to);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("the holiday " + entry + " is not a date or a range of dates", e);
        }
    }

    private static Predicate<LocalDate> yearly(MonthDay from, MonthDay to) {
        return date -> {
            MonthDay day = MonthDay.of(date.getMonth(), date.getDayOfMonth());
            boolean started = !day.isBefore(from);
            boolean notOver = !day.isAfter(to);
            return to.isBefore(from) ? started || notOver : started && notOver;
        };
    }

    /** The Julian rule, moved to the Gregorian calendar. */
    private static LocalDate orthodoxEaster(int year) {
        int fullMoon = (19 * (year % 19) + 15) % 30;
        int toSunday = (2 * (year % 4) + 4 * (year % 7) - fullMoon + 34) % 7;
        return LocalDate.of(year, 3, 22).plusDays(fullMoon + toSunday + year / 100L - year / 400 - 2);
    }

    /** Gauss's rule in Lichtenberg's form: the Sunday after the first full moon of spring. */
    private static LocalDate easter(int year) {
        int century = year / 100;
        int leapCorrection = (3 * century + 3) / 4;
        int lunarYear = year % 19;
        int moonAge = (19 * lunarYear + 15 + leapCorrection - (8 * century + 13) / 25) % 30;
        int fullMoon = 21 + moonAge - (moonAge + lunarYear / 11) / 29;
        int firstSunday = 7 - (year + year / 4 + 2 - leapCorrection) % 7;
        return LocalDate.of(year, 3, 1).plusDays(fullMoon + 6 - (fullMoon - firstSunday) % 7);
    }
}
