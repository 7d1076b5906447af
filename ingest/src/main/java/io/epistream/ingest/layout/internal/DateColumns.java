package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** Finds the column or columns that date a table's rows. */
final class DateColumns {
    private static final int BY_CONTENT_ALONE = 5;

    private final Layout layout;

    private DateColumns(Layout layout) {
        this.layout = layout;
    }

    static void choose(Layout layout) {
        layout.assignByName("published", "published");
        DateColumns search = new DateColumns(layout);
        if (layout.has("date") && search.isBareNumber(layout.column("date"))) {
            search.takeAsPartOfYear(layout.column("date"));
        }
        if (layout.has("week") || layout.has("month") || layout.has("year")) {
            search.completeParts();
        } else if (layout.isOpen("date")) {
            search.guess();
        } else if (layout.given("date").isEmpty()) {
            search.completeParts();
        }
    }

    /** A column named as the date that holds only the numbers of weeks or months. */
    private void takeAsPartOfYear(int column) {
        if (layout.terms(column).has(Term.WEEK, Term.MONTH)) {
            layout.unassign("date");
            layout.assign(layout.terms(column).has(Term.WEEK) ? "week" : "month", column);
        }
    }

    private void guess() {
        layout.assignByName("date", "date");
        if (layout.has("date")) {
            return;
        }
        List<Integer> dated = layout.free(this::holdsDates);
        List<Integer> varying = dated.stream()
                .filter(column -> layout.grid.column(column).values().size() > 1)
                .toList();
        List<Integer> ranked = (varying.isEmpty() ? dated : varying)
                .stream().sorted(Comparator.comparingInt(this::rank)).toList();
        boolean hasParts = !years().isEmpty()
                && !(parts(Term.WEEK).isEmpty() && parts(Term.MONTH).isEmpty());
        if (hasParts && (varying.isEmpty() || rank(ranked.get(0)) >= BY_CONTENT_ALONE)) {
            completeParts();
        } else if (ranked.isEmpty()) {
            layout.lacks("no column holds dates, weeks or months: name one with --column date=HEADER, or two with"
                    + " --column year=HEADER --column week=HEADER");
        } else {
            List<Integer> best = ranked.stream()
                    .filter(column -> rank(column) == rank(ranked.get(0)))
                    .toList();
            // Beside a date of report, another one is that of the event, and the two show the delay.
            List<Integer> events = best.stream()
                    .filter(column -> !Publications.namesReport(layout.header(column)))
                    .toList();
            List<Integer> onsets = events.stream()
                    .filter(column -> layout.header(column).matches("(?i).*(onset|sympt|sintom).*"))
                    .toList();
            if (best.stream().allMatch(column -> goTogether(best.get(0), column))) {
                layout.assign("date", best.get(0));
            } else if (events.size() < best.size() && (events.size() == 1 || onsets.size() == 1)) {
                layout.assign("date", (events.size() == 1 ? events : onsets).get(0));
            } else {
                layout.lacks("the date could be " + String.join(" or ", layout.headers(best)) + ": choose with "
                        + Wording.column("date", layout.header(best.get(0))));
            }
        }
    }

    /** Whether two columns are one date in two spellings. */
    private boolean goTogether(int first, int second) {
        Cells a = layout.grid.column(first);
        Cells b = layout.grid.column(second);
        Map<Integer, Integer> partners = new HashMap<>();
        for (int row = 0; first != second && row < layout.grid.size(); row++) {
            Integer earlier = partners.putIfAbsent(a.code(row), b.code(row));
            if (earlier != null && earlier != b.code(row)) {
                return false;
            }
        }
        return a.values().size() == b.values().size();
    }

    private boolean holdsDates(int column) {
        HeaderTerms terms = layout.terms(column);
        // A count or a code can look like a spreadsheet's day number, or like a year and a week.
        boolean digitsAllowed = terms.isOnly(Term.EVENT, Term.DATE)
                || (terms.has(Term.DATE, Term.DAY, Term.WEEK, Term.MONTH, Term.MMWR)
                        && !terms.has(
                                Term.CASES,
                                Term.TOTAL,
                                Term.NEW,
                                Term.DEATHS,
                                Term.TESTS,
                                Term.WASTEWATER,
                                Term.POPULATION)
                        && !terms.isDerived());
        return layout.grid
                .column(column)
                .mostly(text -> (digitsAllowed || !NumberReader.isNumber(text)) && RowDates.looksLikeDate(text));
    }

    /** The lower, the likelier it is the date that the counts are about. */
    private int rank(int column) {
        HeaderTerms terms = layout.terms(column);
        if (terms.has(Term.VERSION)
                || (terms.has(Term.DEATHS, Term.HOSPITAL, Term.INDICATOR) && !terms.has(Term.END))
                || layout.header(column).matches("(?i).*(birth|dob).*")) {
            return BY_CONTENT_ALONE + 1;
        }
        if (!terms.has(Term.DATE, Term.DAY, Term.WEEK, Term.MONTH, Term.EVENT, Term.END, Term.START, Term.MMWR)) {
            return BY_CONTENT_ALONE;
        }
        if (layout.grid.column(column).mostly(text -> PeriodSpelling.of(text) != null)) {
            return terms.has(Term.MONTH) ? 4 : 3;
        }
        if (terms.isOnly(Term.DATE, Term.DAY)
                || layout.header(column).matches("(?i)reference.?date")
                || (terms.has(Term.END) && terms.unknown() == 0)) {
            return 0;
        }
        return terms.has(Term.START) && !terms.has(Term.EVENT) ? 2 : 1;
    }

    private void completeParts() {
        if (!layout.has("week") && !layout.has("month")) {
            boolean daily = !parts(Term.MONTH).isEmpty() && !parts(Term.DAY).isEmpty();
            take(daily || parts(Term.WEEK).isEmpty() ? Term.MONTH : Term.WEEK);
        }
        String unit = layout.has("week") ? "week" : "month";
        if (!layout.has(unit)) {
            layout.lacks("a year needs its weeks or months: name them with --column week=HEADER or month=HEADER");
            return;
        }
        if (unit.equals("month") && layout.isOpen("day")) {
            take(Term.DAY);
        }
        if (!layout.has("year") && !layout.grid.column(layout.column(unit)).mostly(RowDates::looksLikeDate)) {
            List<Integer> years = years();
            if (years.isEmpty()) {
                layout.lacks("the " + unit + "s have no year: name it with --column year=HEADER");
                return;
            }
            // A week belongs to its own system's year, which around New Year is not the calendar's.
            layout.assign(
                    "year",
                    years.stream()
                            .filter(column ->
                                    unit.equals("week") && layout.terms(column).has(Term.MMWR, Term.CODE))
                            .findFirst()
                            .orElse(years.get(0)));
        }
    }

    private void take(Term part) {
        parts(part).stream()
                .findFirst()
                .ifPresent(column -> layout.assign(part.name().toLowerCase(Locale.ROOT), column));
    }

    /** The columns of calendar years, or else those of seasons. */
    private List<Integer> years() {
        List<Integer> years = years(text -> text.matches("(19|20|21)\\d\\d(\\.0+)?"));
        return years.isEmpty() ? years(text -> WeekYears.firstOfSeason(text) > 0) : years;
    }

    private List<Integer> years(Predicate<String> test) {
        return layout.free(column -> layout.terms(column).has(Term.YEAR)
                && layout.grid.column(column).mostly(test));
    }

    private List<Integer> parts(Term part) {
        return layout.free(column -> {
            HeaderTerms terms = layout.terms(column);
            boolean named = terms.has(part) || (part == Term.WEEK && terms.isOnly(Term.MMWR));
            return named
                    && !terms.has(Term.CASES, Term.DEATHS, Term.TOTAL, Term.NEW)
                    && !terms.isDerived()
                    && (isBareNumber(column)
                            || (part == Term.MONTH
                                    && layout.grid
                                            .column(column)
                                            .mostly(text -> PeriodSpelling.of(text + " 2000") != null)));
        });
    }

    private boolean isBareNumber(int column) {
        return layout.grid.column(column).mostly(text -> text.matches("(\\p{L}{1,7} ?)?\\d{1,2}(\\.0+)?"));
    }
}
