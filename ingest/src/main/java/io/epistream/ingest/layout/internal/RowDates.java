package io.epistream.ingest.layout.internal;

import io.epistream.ingest.layout.internal.PeriodSpelling.Unit;
import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.CellsBuilder;
import io.epistream.ingest.table.internal.DateReader;
import io.epistream.schemas.DateSpelling;
import io.epistream.schemas.ObservationRules;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The date of each row. A week or a month is dated by its last day. */
final class RowDates {
    /** Stands for a cell that holds no date. */
    static final int NONE = Integer.MIN_VALUE;

    private static final Pattern START_OF_SPAN = Pattern.compile("^.{6,20}\\d (?:to|-|–|bis|au|al|a) (?=.{6,20}$)");

    private final Layout layout;
    private final Cells cells;
    private final List<@Nullable LocalDate> dates = new ArrayList<>();
    private final int[] days;

    /** The dates that the counts are about. */
    static RowDates of(Layout layout, RowRegions regions) {
        String field = layout.has("week") ? "week" : layout.has("month") ? "month" : "date";
        Cells cells = layout.has("year") && !field.equals("date")
                ? joined(layout, field)
                : layout.grid.column(layout.column(field));
        return new RowDates(layout, field, WeekYears.mended(layout, cells, regions));
    }

    static RowDates published(Layout layout) {
        return new RowDates(layout, "published", layout.grid.column(layout.column("published")));
    }

    private RowDates(Layout layout, String field, Cells cells) {
        this.layout = layout;
        this.cells = cells;
        DateReader reader =
                new DateReader(this::allDates, layout.options.spelling().dateOrder(), null);
        Map<Integer, LocalDate> timed = LocalMidnights.of(layout, cells);
        for (int code = 0; code < cells.values().size(); code++) {
            int asking = code;
            String text = lastOfSpan(cells.values().get(code));
            dates.add(
                    timed.containsKey(code)
                            ? timed.get(code)
                            : reader.read(
                                    text,
                                    cause -> layout.grid.refusal(layout.grid.line(cells.firstRow(asking)), cause)));
        }
        if (!field.equals("published")) {
            HeaderTerms header = layout.terms(layout.column(field));
            if (!readPeriods(field, header) && !layout.isOwnForm()) {
                moveToLastDays(header);
            }
        }
        days = dates.stream()
                .mapToInt(date -> date == null || !ObservationRules.isPlausible(date) ? NONE : (int) date.toEpochDay())
                .toArray();
    }

    static boolean looksLikeDate(String text) {
        DateSpelling date = DateSpelling.of(lastOfSpan(text));
        return date.dayFirst() != null
                || date.monthFirst() != null
                || LocalMidnights.EPOCH_MILLIS.matcher(text).matches()
                || PeriodSpelling.of(text) != null;
    }

    private static String lastOfSpan(String text) {
        return text.length() < 15 ? text : START_OF_SPAN.matcher(text).replaceFirst("");
    }

    private Stream<String> allDates() {
        return Stream.of(cells, layout.cells("date"), layout.cells("published"))
                .filter(Objects::nonNull)
                .flatMap(column -> column.values().stream())
                .map(RowDates::lastOfSpan);
    }

    /** A year and a week, or a year, a month and maybe a day, written as one text. */
    private static Cells joined(Layout layout, String unit) {
        Cells years = layout.grid.column(layout.column("year"));
        Cells parts = layout.grid.column(layout.column(unit));
        if (unit.equals("week")
                && years.mostly(text -> WeekYears.firstOfSeason(text) > 0)
                && !parts.mostly(text -> text.length() > 4 && looksLikeDate(text))) {
            years = WeekYears.ofSeasons(layout, years, parts);
        }
        Cells days = unit.equals("month") ? layout.cells("day") : null;
        CellsBuilder joined = new CellsBuilder(parts.header(), true);
        for (int row = 0; row < layout.grid.size(); row++) {
            String year = whole(years.text(row));
            String part = whole(parts.text(row));
            boolean numbered = !part.isEmpty() && Character.isDigit(part.charAt(0));
            if (days == null) {
                joined.set(row, part.length() > 4 && looksLikeDate(part) ? part : year + "-" + part);
            } else {
                String day = whole(days.text(row));
                joined.set(row, numbered ? year + "-" + part + "-" + day : day + " " + part + " " + year);
            }
        }
        return joined.build(layout.grid.size());
    }

    private static String whole(String number) {
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }

    /** Reads the cells as weeks or months, if most are; a few such in a column of days are slips. */
    private boolean readPeriods(String field, HeaderTerms header) {
        if (!cells.mostly(text -> PeriodSpelling.of(text) != null)) {
            return false;
        }
        List<@Nullable PeriodSpelling> periods = new ArrayList<>();
        cells.values().forEach(text -> periods.add(PeriodSpelling.of(text)));
        List<PeriodSpelling> all = periods.stream().filter(Objects::nonNull).toList();
        Unit unit = unit(field, header, all);
        WeekSystem weeks = unit == Unit.WEEK ? weekSystem(header, all) : WeekSystem.ISO;
        for (int code = 0; code < periods.size(); code++) {
            PeriodSpelling period = periods.get(code);
            if (period != null && (period.unit() == Unit.EITHER ? unit : period.unit()) == Unit.WEEK) {
                dates.set(code, weeks.end(period.year(), period.number()));
            } else if (period != null && period.number() <= 12) {
                dates.set(code, YearMonth.of(period.year(), period.number()).atEndOfMonth());
            }
        }
        if (unit == Unit.MONTH) {
            checkYears(all);
            boolean doubt = field.equals("date")
                    && !header.has(Term.MONTH)
                    && all.get(0).unit() == Unit.EITHER;
            layout.note(cells.header() + " holds months, each dated by its last day"
                    + (doubt ? "; if they are weeks, use " + Wording.column("week", cells.header()) : ""));
        } else if (layout.options.weeks() == null) {
            layout.note(cells.header() + " is taken to hold " + weeks + " weeks, each dated by its last day, a "
                    + weeks.lastDay().getDisplayName(TextStyle.FULL, Locale.US) + "; --weeks "
                    + (weeks == WeekSystem.ISO ? "mmwr" : "iso") + " says otherwise");
        }
        return true;
    }

    private Unit unit(String field, HeaderTerms header, List<PeriodSpelling> all) {
        for (Unit spelled : List.of(Unit.WEEK, Unit.MONTH)) {
            if (2 * all.stream().filter(period -> period.unit() == spelled).count() > all.size()) {
                return spelled;
            }
        }
        if (!field.equals("date") || header.has(Term.WEEK, Term.MMWR) != header.has(Term.MONTH)) {
            return field.equals("month") || (field.equals("date") && header.has(Term.MONTH)) ? Unit.MONTH : Unit.WEEK;
        }
        // One mistyped month must not turn all the others into weeks.
        long overTwelve = all.stream().filter(period -> period.number() > 12).count();
        boolean oneYear = all.stream().map(PeriodSpelling::year).distinct().count() == 1;
        return layout.options.weeks() != null || overTwelve > (oneYear ? 0 : 1) ? Unit.WEEK : Unit.MONTH;
    }

    /** Mar-14, Mar-15 and Mar-16 are days without a year, not the months of three years. */
    private void checkYears(List<PeriodSpelling> months) {
        var span = months.stream()
                .mapToInt(month -> 12 * month.year() + month.number())
                .summaryStatistics();
        boolean shortYears = cells.mostly(text -> text.matches("\\D+\\d\\d"));
        if (shortYears && span.getMax() - span.getMin() > 2 * months.size()) {
            throw layout.grid.refusal(
                    layout.grid.line(0),
                    BadCell.quoted(cells.text(0))
                            + " could be a month, or a day without its year; write the years in full");
        }
    }

    private WeekSystem weekSystem(HeaderTerms header, List<PeriodSpelling> all) {
        if (layout.options.weeks() != null) {
            return layout.options.weeks();
        }
        long notIso = impossible(WeekSystem.ISO, all);
        long notMmwr = impossible(WeekSystem.MMWR, all);
        if (notIso != notMmwr) {
            return notIso > notMmwr ? WeekSystem.MMWR : WeekSystem.ISO;
        }
        boolean named = header.has(Term.MMWR)
                || layout.grid.headers().stream().anyMatch(name -> name.matches("(?i).*(mmwr|ilitotal).*"));
        // Release 1 read 2025-W05 as ISO 8601 has it, whatever else the table held.
        return named && !layout.isOwnForm() ? WeekSystem.MMWR : WeekSystem.ISO;
    }

    private static long impossible(WeekSystem system, List<PeriodSpelling> weeks) {
        return weeks.stream()
                .filter(week -> system.end(week.year(), week.number()) == null)
                .count();
    }

    /** Weeks and months that are written as their first day. */
    private void moveToLastDays(HeaderTerms header) {
        List<LocalDate> all = dates.stream().filter(Objects::nonNull).distinct().toList();
        if (all.isEmpty() || header.has(Term.END)) {
            return;
        }
        List<DayOfWeek> weekdays = all.stream().map(LocalDate::getDayOfWeek).toList();
        DayOfWeek usual = weekdays.get(weekdays.size() / 2);
        boolean weekly =
                Collections.frequency(weekdays, usual) >= 0.9 * all.size() && (all.size() > 2 || header.has(Term.WEEK));
        if (all.stream().allMatch(date -> date.getDayOfMonth() == 1) && (all.size() > 2 || header.has(Term.MONTH))) {
            move(date -> date.with(TemporalAdjusters.lastDayOfMonth()), "month");
        } else if (weekly && (header.has(Term.START) || (header.has(Term.WEEK) && usual == DayOfWeek.MONDAY))) {
            move(date -> date.plusDays(6), "week");
        } else if (weekly && !layout.isGiven("date")) {
            layout.note(cells.header() + " is taken for the last day of each week");
        }
    }

    private void move(UnaryOperator<LocalDate> toLastDay, String period) {
        IntStream.range(0, dates.size()).forEach(code -> {
            LocalDate date = dates.get(code);
            dates.set(code, date == null ? null : toLastDay.apply(date));
        });
        layout.note(cells.header() + " is taken for the first day of a " + period + ", which is dated by its last");
    }

    /** The row's day since 1970, or {@link #NONE}. */
    int day(int row) {
        return days[cells.code(row)];
    }

    String text(int row) {
        return cells.text(row);
    }

    /** Why a row has no date. */
    String fault(int row) {
        return text(row).isEmpty() ? "the date is empty" : BadCell.quoted(text(row)) + " is not a date";
    }
}
