package io.epistream.ingest.source.internal;

import io.epistream.ingest.feed.Pull;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.DayDistribution;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the values of a source's profile. A {@link UserError} says what is expected. */
final class ProfileValues {
    private static final List<String> DISEASES = List.of("covid", "influenza", "rsv", "measles", "mpox", "ebola");
    private static final Map<String, String> OTHER_NAMES =
            Map.of("flu", "influenza", "covid-19", "covid", "covid19", "covid", "monkeypox", "mpox");
    private static final List<String> FEASTS = List.of("christmas", "easter", "orthodox-easter");
    private static final Pattern TWO_NUMBERS =
            Pattern.compile("(\\d{1,4}(?:\\.\\d{1,9})?) *[, ] *(\\d{1,4}(?:\\.\\d{1,9})?)");
    /** ISO 3166: a country, and maybe one of its parts. */
    private static final Pattern COUNTRY = Pattern.compile("[a-z]{2}(-[a-z0-9]{1,3})?");

    /** Projections reach 700 days past the data. */
    private static final int YEARS_AHEAD = 2;

    private static final double MAX_DAYS = 60;

    private ProfileValues() {}

    static String disease(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        name = OTHER_NAMES.getOrDefault(name, name);
        if (!DISEASES.contains(name)) {
            throw new UserError("'" + text + "' is not one of " + String.join(", ", DISEASES)
                    + "; for another disease, give its generation-time");
        }
        return name;
    }

    static DayDistribution days(String text, double leastMean) {
        Matcher match = TWO_NUMBERS.matcher(text);
        if (!match.matches()) {
            throw new UserError("'" + text + "' is not a mean and a standard deviation in days, such as 5.2,1.7");
        }
        double mean = Double.parseDouble(match.group(1));
        double sd = Double.parseDouble(match.group(2));
        if (mean < leastMean || mean > MAX_DAYS || sd < 0.1 || sd > MAX_DAYS) {
            throw new UserError("in '" + text + "', the mean must be from " + leastMean
                    + " to 60 days, and the standard deviation from 0.1 to 60");
        }
        return new DayDistribution(mean, sd);
    }

    static double share(String text) {
        boolean percent = text.endsWith("%");
        String number = percent ? text.substring(0, text.length() - 1).strip() : text;
        double share = number.matches("\\d*\\.?\\d+") ? Double.parseDouble(number) / (percent ? 100 : 1) : -1;
        if (share < 0 || share > 1) {
            throw new UserError("'" + text + "' is not a share from 0 to 1, such as 0.9 or 90%");
        }
        return share;
    }

    static long wholeNumber(String text, long min, long max) {
        String digits = text.matches("\\d{1,3}([,_ ']\\d{3})+") ? text.replaceAll("\\D", "") : text;
        long value = digits.matches("\\d{1,15}") ? Long.parseLong(digits) : -1;
        if (value < min || value > max) {
            throw new UserError("'" + text + "' is not a whole number from " + min + " to " + max);
        }
        return value;
    }

    /** The holidays in a list separated by commas; "none" is an empty list. */
    static List<String> holidays(String text) {
        List<String> holidays = new ArrayList<>();
        for (String item : text.toLowerCase(Locale.ROOT).split(",", -1)) {
            String holiday = item.replace(" ", "");
            if (!holiday.equals("none")) {
                if (COUNTRY.matcher(holiday).matches()) {
                    CountryHolidays.check(holiday);
                } else if (!FEASTS.contains(holiday) && !isDayOrSpan(holiday)) {
                    throw new UserError(
                            "'" + item.strip() + "' is not " + String.join(", ", FEASTS)
                                    + ", none, a country such as US or DE-BY, a day such as 07-04 or 2025-01-29, or a span such as 12-24..01-02");
                }
                holidays.add(holiday);
            }
        }
        return holidays;
    }

    /** The holidays, with each country replaced by its days off in the years of a pull. */
    static List<String> inYearsOf(Pull pull, List<String> holidays) {
        if (holidays.stream().noneMatch(COUNTRY.asMatchPredicate())) {
            return holidays;
        }
        LocalDate last = pull.sourceDate(ObservationRules.LAST_DATE).orElse(ObservationRules.FIRST_DATE);
        int firstYear = pull.regions().stream()
                .map(region -> region.knownOn(ObservationRules.LAST_DATE).firstDate())
                .filter(Objects::nonNull)
                .mapToInt(LocalDate::getYear)
                .min()
                .orElse(last.getYear());
        return holidays.stream()
                .flatMap(entry -> COUNTRY.matcher(entry).matches()
                        ? CountryHolidays.entries(entry, firstYear, last.getYear() + YEARS_AHEAD).stream()
                        : Stream.of(entry))
                .distinct()
                .toList();
    }

    private static boolean isDayOrSpan(String text) {
        String[] ends = text.split("\\.\\.", -1);
        String first = ends[0];
        String last = ends[ends.length - 1];
        try {
            if (first.length() == "MM-dd".length()) {
                // A yearly span may run over the new year, so its ends have no order.
                return ends.length <= 2
                        && MonthDay.parse("--" + first).isValidYear(2000)
                        && MonthDay.parse("--" + last).isValidYear(2000);
            }
            return ends.length <= 2 && !LocalDate.parse(last).isBefore(LocalDate.parse(first));
        } catch (DateTimeException e) {
            return false;
        }
    }
}
