package io.epistream.ingest.layout.internal;

import io.epistream.schemas.DateSpelling;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A week or a month of a year as it was written, such as 2025-W05, KW 5/2025, Mar 2025 or 202505. */
record PeriodSpelling(int year, int number, Unit unit) {
    private static final int MAX_LENGTH = 40;
    private static final String YEAR = "(?<year>(?:19|20|21)\\d\\d)";
    private static final String NUMBER = "(?<number>\\d{1,2})";
    private static final String GAP = "[-/_., ]{0,3}";
    private static final String WEEK =
            "(?<week>w|wk|week|kw|woche|s|se|sem|semaine|semana|settimana|v|vecka|uge|uke|ew|epiweek|epi week|cw)";
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(?i)" + YEAR + "[-/_., 年]{0,3}(?:" + WEEK + "|(?<month>m)|第)?" + GAP + NUMBER + "(?<sign>[月周週])?");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?i)" + WEEK + "?" + GAP + NUMBER + "(?:[-/_., ]{1,3}| of )" + YEAR);
    private static final Pattern NAME_FIRST =
            Pattern.compile("(?<name>\\p{L}{3,})(?: de |[-/_., ]{0,3})(?<year>\\d{4}|\\d\\d)");
    private static final Pattern NAME_LAST = Pattern.compile(YEAR + GAP + "(?<name>\\p{L}{3,})\\.?");

    enum Unit {
        WEEK,
        MONTH,
        /** Only a year and a number, which the column as a whole has to settle. */
        EITHER
    }

    /** The period; null if the text is none. */
    static @Nullable PeriodSpelling of(String text) {
        if (text.length() > MAX_LENGTH || text.matches("\\d{5}")) {
            return null;
        }
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.matches()) {
            String sign = match.group("sign");
            boolean month = match.group("month") != null || "月".equals(sign);
            return numbered(
                    match, month ? Unit.MONTH : match.group("week") != null || sign != null ? Unit.WEEK : Unit.EITHER);
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return numbered(match, match.group("week") != null ? Unit.WEEK : Unit.EITHER);
        }
        if (match.usePattern(NAME_FIRST).matches()
                || match.usePattern(NAME_LAST).matches()) {
            LocalDate first = DateSpelling.of("1 " + match.group("name") + " " + match.group("year"))
                    .only();
            return first == null ? null : new PeriodSpelling(first.getYear(), first.getMonthValue(), Unit.MONTH);
        }
        return null;
    }

    private static @Nullable PeriodSpelling numbered(Matcher match, Unit unit) {
        int number = Integer.parseInt(match.group("number"));
        return number < 1 || number > (unit == Unit.MONTH ? 12 : 53)
                ? null
                : new PeriodSpelling(Integer.parseInt(match.group("year")), number, unit);
    }
}
