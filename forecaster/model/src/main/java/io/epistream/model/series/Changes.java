package io.epistream.model.series;

import io.epistream.model.series.internal.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** The daily changes of a running total, whether a source gives the total or the changes. */
public sealed class Changes permits Levels {
    /** A wrong total is recognised if the totals are back on their course within this many rows. */
    private static final int EXCURSION_ROWS = 3;

    private static final int MONTH_DAYS = 28;

    private final double[] values;
    private final int[] spans;
    private final SortedMap<Integer, Double> excursions = new TreeMap<>();
    private double opening;

    Changes(double[] totals, double[] news) {
        values = Vectors.unknown(totals.length);
        spans = new int[totals.length];
        RowSpans rows = new RowSpans(news);
        double total = Double.NaN;
        int previous = -1;
        for (int day = 0; day < totals.length; day++) {
            double stated = totals[day];
            if (isExcursion(totals, day, total)) {
                excursions.put(day, stated - total);
                stated = Double.NaN;
            }
            if (!Double.isNaN(stated - total)) {
                values[day] = stated - total;
                spans[day] = day - previous;
            } else if (!Double.isNaN(news[day])) {
                values[day] = news[day];
                spans[day] = Math.min(rows.span(previous, day), day + 1);
            } else if (Double.isNaN(stated)) {
                continue;
            }
            if (previous < 0 && !Double.isNaN(stated)) {
                opening = stated - (Double.isNaN(news[day]) ? 0 : news[day]);
            }
            total = Double.isNaN(stated) ? total + news[day] : stated;
            previous = day;
        }
    }

    Changes(double[] values, int[] spans, double opening) {
        this.values = values;
        this.spans = spans;
        this.opening = opening;
    }

    /** Whether a total left the course that its neighbours keep, as a zero for "unknown" or a mistyped digit does. */
    private static boolean isExcursion(double[] totals, int day, double before) {
        double total = totals[day];
        if (!(before > 0) || Double.isNaN(total)) {
            return false;
        }
        if (total == 0) {
            return !startsAgain(totals, day, before);
        }
        int rows = 0;
        for (int later = day + 1; later < totals.length && rows < (total < before ? EXCURSION_ROWS : 1); later++) {
            if (totals[later] >= before) {
                double rise = totals[later] - before;
                return before - total > Math.max(rise, 10) || total - totals[later] > 3 * Math.max(rise, 10);
            }
            rows += Double.isNaN(totals[later]) ? 0 : 1;
        }
        return false;
    }

    /** A total that is counted by season or year goes back to zero and builds up from there. */
    private static boolean startsAgain(double[] totals, int day, double before) {
        for (int later = day + 1; later < totals.length; later++) {
            if (totals[later] > 0) {
                return totals[later] < before / 2;
            }
        }
        return false;
    }

    /** These changes without the first days, which only give the later ones their context. */
    Changes from(int day) {
        Changes later = new Changes(
                Arrays.copyOfRange(values, day, values.length), Arrays.copyOfRange(spans, day, spans.length), opening);
        excursions.tailMap(day).forEach((at, change) -> later.excursions.put(at - day, change));
        return later;
    }

    /** Each change divided by its day's share; unknown where that is NaN. */
    public Changes dividedBy(double[] shares) {
        double[] divided = new double[values.length];
        Arrays.setAll(divided, day -> values[day] / shares[day]);
        Changes result = new Changes(divided, spans, opening);
        result.excursions.putAll(excursions);
        return result;
    }

    /** The totals that were passed over as wrong, each as the change that it would have made, by day. */
    public SortedMap<Integer, Double> excursions() {
        return Collections.unmodifiableSortedMap(excursions);
    }

    public int lastDay() {
        return values.length - 1;
    }

    /** The change reported on a day; NaN if none was. */
    public double on(int day) {
        return values[day];
    }

    /** An amount on a day's row, such as {@link #on}, as the source would write it. */
    public double asWritten(double amount, int day) {
        return amount;
    }

    /** The variance of the logarithm of a day's report that is known beyond its counting noise. */
    public double variance(int day) {
        return 0;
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
        return excursions.isEmpty() || to < from
                ? sum
                : Math.max(sum + acrossWrongTotal(to) - acrossWrongTotal(from - 1), 0);
    }

    /**
     * The rises of the seven days up to one; NaN without a report. Reports that cover more days, as a fortnight's does,
     * are scaled down to seven. A month's is left whole, since its period is the month.
     */
    public double week(int last) {
        int covered = 0;
        for (int day = Math.max(last - 6, 0); day <= last; day++) {
            covered += Double.isNaN(values[day]) ? 0 : spans[day];
        }
        if (covered > 0) {
            boolean whole = covered <= 7 || covered >= MONTH_DAYS || excursions.containsKey(last - 7);
            return rises(last - 6, last) * (whole ? 1 : 7.0 / covered);
        }
        for (int day = last + 1; day <= Math.min(last + MONTH_DAYS, lastDay()); day++) {
            if (!Double.isNaN(values[day])) {
                return spans[day] < MONTH_DAYS && day - spans[day] <= last - 7
                        ? rises(day, day) * 7 / spans[day]
                        : Double.NaN;
            }
        }
        return Double.NaN;
    }

    /** If a day's total was passed over, the part of the next change that belongs to the days up to it. */
    private double acrossWrongTotal(int day) {
        int next = day;
        while (excursions.containsKey(next)) {
            next++;
        }
        return next > day && next <= lastDay() && values[next] > 0
                ? values[next] * Math.max(spans[next] - (next - day), 0) / spans[next]
                : 0;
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
