package io.epistream.ingest.source.internal;

import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import io.epistream.schemas.UserError;
import java.time.LocalDate;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A country's public holidays, from Jollyday. They are sent as dates, so that stored results do not depend on its version. */
final class CountryHolidays {
    private CountryHolidays() {}

    /** Refuses a code such as de or de-by that has no calendar. Only a subdivision needs the calendar to be read. */
    static void check(String code) {
        String[] parts = code.split("-", 2);
        if (HolidayManager.getSupportedCalendarCodes().stream().noneMatch(parts[0]::equalsIgnoreCase)) {
            throw new UserError("there is no calendar for the country " + parts[0].toUpperCase(Locale.ROOT)
                    + "; use its ISO 3166 code, such as US, GB or DE, or list the days");
        }
        Set<String> known = parts.length == 1
                ? Set.of()
                : manager(code).getCalendarHierarchy().getChildren().keySet();
        if (parts.length > 1 && known.stream().noneMatch(parts[1]::equalsIgnoreCase)) {
            throw new UserError("there is no calendar for " + code.toUpperCase(Locale.ROOT) + "; that country has "
                    + (known.isEmpty()
                            ? "none for its parts"
                            : String.join(", ", new TreeSet<>(known)).toUpperCase(Locale.ROOT)));
        }
    }

    private static HolidayManager manager(String code) {
        return HolidayManager.getInstance(ManagerParameters.create(code.substring(0, 2)));
    }

    /** The days off in these years: as MM-dd if they are the same in each, and otherwise in full. */
    static List<String> entries(String code, int firstYear, int lastYear) {
        String[] subdivision = code.length() > 2 ? new String[] {code.substring(3)} : new String[0];
        HolidayManager manager = manager(code);
        Set<LocalDate> days = IntStream.rangeClosed(firstYear, lastYear)
                .boxed()
                .flatMap(year -> manager.getHolidays(Year.of(year), subdivision).stream())
                .filter(holiday -> holiday.getType() != HolidayType.OBSERVANCE)
                .flatMap(holiday -> Stream.of(holiday.getActualDate(), holiday.getDate()))
                .collect(Collectors.toSet());
        return days.stream()
                .map(day ->
                        IntStream.rangeClosed(firstYear, lastYear).allMatch(year -> days.contains(day.withYear(year)))
                                ? day.toString().substring("yyyy-".length())
                                : day.toString())
                .distinct()
                .sorted()
                .toList();
    }
}
