package io.epistream.model.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The days that each row of new counts covers, which a table does not say. */
final class RowSpans {
    /** After a longer gap among daily rows, a row is never taken to hold the missing days. */
    private static final int MAX_GAP = 14;

    private final double[] news;
    private final int usualGap;

    /** By weekday and gap: whether such rows hold the days before them. Judging them together averages out their noise. */
    private final Map<List<Integer>, Boolean> holdsGap = new HashMap<>();

    /** The rows of one series by day; NaN where there is none. */
    RowSpans(double[] news) {
        this.news = news;
        usualGap = usualGap(news);
    }

    /** The median gap between rows, if they are a week or more apart; otherwise 0. */
    private static int usualGap(double[] news) {
        int rows = 0;
        int close = 0;
        int[] gaps = new int[news.length];
        for (int day = 0, previous = -1; day < news.length; day++) {
            if (!Double.isNaN(news[day])) {
                if (previous >= 0) {
                    gaps[rows++] = day - previous;
                    close += day - previous < 7 ? 1 : 0;
                }
                previous = day;
            }
        }
        if (2 * close >= rows) {
            return 0;
        }
        Arrays.sort(gaps, 0, rows);
        return gaps[(rows - 1) / 2];
    }

    /**
     * The span of a day's row. Where rows are apart it is the gap since the row before, unless that is long enough for a
     * row to be missing. Beside daily rows it is one day or the whole gap, whichever suits its size.
     */
    int span(int previous, int day) {
        int gap = day - previous;
        if (has(previous - 1) || has(day + 1)) {
            boolean holds = previous >= 0
                    && gap > 1
                    && gap <= MAX_GAP
                    && holdsGap.computeIfAbsent(List.of(day % 7, gap), absent -> holdsGap(day % 7, gap));
            return holds ? gap : 1;
        }
        if (usualGap > 0 && (previous < 0 || gap >= 1.75 * usualGap)) {
            return usualGap;
        }
        return previous < 0 ? 1 : gap;
    }

    private boolean has(int day) {
        return day >= 0 && day < news.length && !Double.isNaN(news[day]);
    }

    /** Whether the rows of a weekday that follow such a gap are nearer, in logarithms, to all its days than to one. */
    private boolean holdsGap(int weekday, int gap) {
        double[] pattern = weekdayPattern();
        double counts = 0;
        double levels = 0;
        for (int day = weekday; day < news.length; day += 7) {
            boolean alike = has(day)
                    && has(day - gap)
                    && IntStream.range(day - gap + 1, day).noneMatch(this::has);
            double level = alike ? level(day - gap - 6, day + 7, pattern) : Double.NaN;
            if (level >= 0) {
                counts += news[day];
                levels += level;
            }
        }
        double all = IntStream.range(0, gap)
                .mapToDouble(back -> pattern[Math.floorMod(weekday - back, 7)])
                .sum();
        return counts > levels * Math.sqrt(pattern[weekday] * all);
    }

    /** The sums by weekday over the weeks that have a row for every day; flat without any. */
    private double[] weekdayPattern() {
        double[] pattern = {1, 1, 1, 1, 1, 1, 1};
        for (int start = 1; start + 7 <= news.length; start += 7) {
            if (IntStream.range(start - 1, start + 7).allMatch(this::has)) {
                IntStream.range(start, start + 7).forEach(day -> pattern[day % 7] += Math.max(news[day], 0));
            }
        }
        return pattern;
    }

    /** What the pattern is multiplied by in the rows that follow a row, and so cover one day; NaN without any. */
    private double level(int from, int to, double[] pattern) {
        double counts = 0;
        double expected = 0;
        for (int day = from; day <= to; day++) {
            if (has(day) && has(day - 1)) {
                counts += Math.max(news[day], 0);
                expected += pattern[day % 7];
            }
        }
        return counts / expected;
    }
}
