package io.epistream.model.series;

import java.util.Arrays;

/** The daily changes of a running total, whether a source gives the total or the changes. */
public final class Changes {
    private final double[] values;
    private final int[] spans;
    private double opening;

    Changes(double[] totals, double[] news) {
        values = new double[totals.length];
        spans = new int[totals.length];
        Arrays.fill(values, Double.NaN);
        double total = Double.NaN;
        int previous = -1;
        for (int day = 0; day < totals.length; day++) {
            if (!Double.isNaN(totals[day] - total)) {
                values[day] = totals[day] - total;
                spans[day] = day - previous;
            } else if (!Double.isNaN(news[day])) {
                values[day] = news[day];
                spans[day] = coversGap(news, previous, day) ? day - previous : 1;
            } else if (Double.isNaN(totals[day])) {
                continue;
            }
            if (previous < 0 && !Double.isNaN(totals[day])) {
                opening = totals[day] - (Double.isNaN(news[day]) ? 0 : news[day]);
            }
            total = Double.isNaN(totals[day]) ? total + news[day] : totals[day];
            previous = day;
        }
    }

    /** A row after a gap counts the whole gap if rows are weekly or the like, but not if a daily file lacks a few. */
    private static boolean coversGap(double[] news, int previous, int day) {
        return previous >= 0
                && (previous == 0 || Double.isNaN(news[previous - 1]))
                && (day + 1 == news.length || Double.isNaN(news[day + 1]));
    }

    public int lastDay() {
        return values.length - 1;
    }

    /** The change reported on a day; NaN if none was. */
    public double on(int day) {
        return values[day];
    }

    /** How many days, ending with this one, its change is about. */
    public int span(int day) {
        return spans[day];
    }

    /** The total that had built up before the first change. */
    public double opening() {
        return opening;
    }

    public boolean isEmpty() {
        return Arrays.stream(values).allMatch(Double::isNaN);
    }

    /** The rises reported from one day to another inclusive; days outside the period and falls count as nothing. */
    public double rises(int from, int to) {
        double sum = 0;
        for (int day = Math.max(from, 0); day <= Math.min(to, lastDay()); day++) {
            sum += values[day] > 0 ? values[day] : 0;
        }
        return sum;
    }

    /** The last day with a rise, up to {@code until}; −1 if there is none. */
    public int lastRise(int until) {
        int day = until;
        while (day >= 0 && !(values[day] > 0)) {
            day--;
        }
        return day;
    }

    /** What remains on a day of the amount on day 0 and of each change since, if all fade at a rate per day. */
    public double faded(double before, int day, double rate) {
        double remains = Math.exp(-rate);
        double sum = before;
        for (int earlier = 1; earlier <= day; earlier++) {
            sum = Math.max(0, sum * remains + (Double.isNaN(values[earlier]) ? 0 : values[earlier]));
        }
        return sum;
    }
}
