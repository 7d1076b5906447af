package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.CellsBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the year of weeks that are labelled with a season, or around New Year with the calendar's year. */
final class WeekYears {
    private static final Pattern SEASON = Pattern.compile("(?:\\p{L}+ )?((?:19|20|21)\\d\\d) ?[-/–_] ?(\\d{4}|\\d\\d)");
    private static final int USUAL_START = 40;

    /** No season starts before this week. */
    private static final int EARLIEST_START = 21;

    /** Fewer weeks than this without a row are missing, not the break between seasons. */
    private static final int SHORTEST_BREAK = 3;

    private WeekYears() {}

    /** The first year of a season such as 2020/21; 0 if the text is none. */
    static int firstOfSeason(String text) {
        Matcher match = SEASON.matcher(text);
        int first = match.matches() ? Integer.parseInt(match.group(1)) : 0;
        return first > 0 && String.valueOf(first + 1).endsWith(match.group(2)) ? first : 0;
    }

    /** Each row's year, from its season and its week. */
    static Cells ofSeasons(Layout layout, Cells seasons, Cells weeks) {
        int[] firsts =
                seasons.values().stream().mapToInt(WeekYears::firstOfSeason).toArray();
        int[] numbers = weeks.values().stream()
                .mapToInt(text -> text.matches("\\D*\\d{1,2}(\\.0+)?")
                        ? Integer.parseInt(text.replaceAll("^\\D+|\\.0+$", ""))
                        : 0)
                .toArray();
        NavigableMap<Integer, Set<Integer>> bySeason = new TreeMap<>();
        for (int row = 0; row < layout.grid.size(); row++) {
            if (firsts[seasons.code(row)] > 0 && numbers[weeks.code(row)] > 0) {
                bySeason.computeIfAbsent(firsts[seasons.code(row)], absent -> new LinkedHashSet<>())
                        .add(numbers[weeks.code(row)]);
            }
        }
        int start = startOfSeasons(bySeason);
        layout.note(seasons.header() + " holds seasons, whose weeks from " + start
                + " on are taken to be in their first year");
        CellsBuilder years = new CellsBuilder(seasons.header(), true);
        for (int row = 0; row < layout.grid.size(); row++) {
            int first = firsts[seasons.code(row)];
            years.set(
                    row,
                    first == 0
                            ? seasons.text(row)
                            : String.valueOf(first + (numbers[weeks.code(row)] >= start ? 0 : 1)));
        }
        return years.build(layout.grid.size());
    }

    /** The week after the break, in a season that passes New Year or is still running. Without a break, the order of the rows tells. */
    private static int startOfSeasons(NavigableMap<Integer, Set<Integer>> bySeason) {
        List<Integer> starts = new ArrayList<>();
        bySeason.forEach((season, weeks) -> {
            List<Integer> listed = List.copyOf(weeks);
            List<Integer> sorted = weeks.stream().sorted().toList();
            int start = 0;
            int longest = SHORTEST_BREAK;
            for (int i = 0; i < sorted.size(); i++) {
                int gap = sorted.get(i) - (i == 0 ? sorted.get(sorted.size() - 1) - 52 : sorted.get(i - 1));
                if (gap > longest) {
                    longest = gap;
                    start = sorted.get(i);
                }
            }
            if (start == 0) {
                starts.add(listed.get(1) == listed.get(0) + 1 ? listed.get(0) : listed.get(listed.size() - 1));
            } else if (start != sorted.get(0) || season.equals(bySeason.lastKey())) {
                starts.add(start);
            }
        });
        return starts.stream()
                .filter(start -> start >= EARLIEST_START)
                .min(Integer::compare)
                .orElse(USUAL_START);
    }

    /** Consecutive rows of a region that name the same week. */
    private record Run(int year, int week, List<Integer> rows) {}

    /** The weeks, with their own year wherever week 1 follows the last week of what is called the same year. */
    static Cells mended(Layout layout, Cells cells, RowRegions regions) {
        if (!cells.mostly(text -> PeriodSpelling.of(text) != null)) {
            return cells;
        }
        @Nullable
        PeriodSpelling[] periods =
                cells.values().stream().map(PeriodSpelling::of).toArray(PeriodSpelling[]::new);
        Map<Integer, List<Run>> byRegion = new HashMap<>();
        for (int row = 0; row < layout.grid.size(); row++) {
            PeriodSpelling period = periods[cells.code(row)];
            List<Run> runs = byRegion.computeIfAbsent(regions.index(row), absent -> new ArrayList<>());
            if (period != null) {
                Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
                if (last == null || last.year != period.year() || last.week != period.number()) {
                    last = new Run(period.year(), period.number(), new ArrayList<>());
                    runs.add(last);
                }
                last.rows.add(row);
            }
        }
        NavigableMap<Integer, String> moved = new TreeMap<>();
        byRegion.values().forEach(runs -> mend(layout, inOrder(runs), moved));
        if (moved.isEmpty()) {
            return cells;
        }
        layout.grid
                .warnings()
                .at(
                        layout.grid.line(moved.firstKey()),
                        "week 1 follows the last week of the same year, so " + cells.text(moved.firstKey())
                                + " is taken for " + moved.firstEntry().getValue()
                                + " here, and likewise in such rows");
        CellsBuilder mended = new CellsBuilder(cells.header(), true);
        IntStream.range(0, layout.grid.size())
                .forEach(row -> mended.set(row, moved.getOrDefault(row, cells.text(row))));
        return mended.build(layout.grid.size());
    }

    /** Oldest first; empty if the rows are in no order of time. */
    private static List<Run> inOrder(List<Run> runs) {
        int forward = 0;
        int backward = 0;
        for (int i = 1; i < runs.size(); i++) {
            int step = Math.floorMod(runs.get(i).week - runs.get(i - 1).week, 52);
            forward += step <= 2 ? 1 : 0;
            backward += step >= 50 || step == 0 ? 1 : 0;
        }
        if (backward > forward) {
            Collections.reverse(runs);
        }
        return Math.max(forward, backward) >= 0.8 * (runs.size() - 1) ? runs : List.of();
    }

    private static void mend(Layout layout, List<Run> runs, Map<Integer, String> moved) {
        for (int i = 0; i + 1 < runs.size(); i++) {
            Run last = runs.get(i);
            Run first = runs.get(i + 1);
            if (last.week < 52 || first.week != 1 || last.year != first.year) {
                continue;
            }
            boolean endsYear = i > 0
                    && runs.get(i - 1).year == last.year
                    && runs.get(i - 1).week >= 49
                    && runs.get(i - 1).week < last.week;
            boolean startsYear = i + 2 < runs.size() && runs.get(i + 2).year == last.year && runs.get(i + 2).week <= 4;
            if (!endsYear) {
                last.rows.forEach(row -> moved.put(row, (last.year - 1) + "-W" + last.week));
            } else if (!startsYear) {
                first.rows.forEach(row -> moved.put(row, (first.year + 1) + "-W01"));
            } else if (runs.stream()
                                    .filter(run -> run.year == last.year && run.week == last.week)
                                    .count()
                            == 1
                    && runs.subList(0, i).stream()
                            .noneMatch(run -> run.year == last.year && run.week < EARLIEST_START)) {
                throw layout.grid.refusal(
                        layout.grid.line(first.rows.get(0)),
                        "week 1 follows week " + last.week + " of the same year, so " + last.year
                                + " seems to name a season; write it as " + (last.year - 1) + "/" + last.year + " or "
                                + last.year + "/" + (last.year + 1) + ", in a column of its own");
            }
        }
    }
}
