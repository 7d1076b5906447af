package io.epistream.model.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;
import org.hipparchus.util.ArithmeticUtils;

/** Reads a column of shares, in which a source may write 0 for a missing report. */
final class Shares {
    /** The rows beside a zero that it is judged by. */
    private static final int ROWS = 5;

    /** Where a share rests on this many people, a zero comes by chance once in 20,000 rows. */
    private static final double PEOPLE = 10;

    /** In millionths. Rows that are all multiples of more than this are so by chance, and not by rounding. */
    private static final long COARSEST_STEP = 1000;

    private Shares() {}

    static Levels of(double[] column, Cadence cadence) {
        double[] levels = column.clone();
        SortedMap<Integer, Double> missing = new TreeMap<>();
        // Zeros before the first share are judged by the rows after them.
        double[] opening = Arrays.stream(column)
                .filter(share -> share >= 0)
                .dropWhile(share -> share == 0)
                .limit(ROWS)
                .toArray();
        List<Double> before = new ArrayList<>();
        for (int row = opening.length - 1; row >= 0; row--) {
            before.add(opening[row]);
        }
        boolean started = false;
        for (int day = 0; day < levels.length; day++) {
            if (levels[day] > 0 && !started) {
                before.clear();
                started = true;
            }
            if (levels[day] == 0
                    && people(before.subList(Math.max(before.size() - ROWS, 0), before.size())) >= PEOPLE) {
                levels[day] = Double.NaN;
                missing.put(day, 0.0);
            } else if (levels[day] >= 0 && started) {
                before.add(levels[day]);
            }
        }
        return new Levels(levels, new double[levels.length], missing, cadence);
    }

    /**
     * How many people the last of some rows rests on. It is no more than the steps of rounding that the row holds, nor than the
     * count whose Poisson noise would scatter the rows as much as they do.
     */
    private static double people(List<Double> rows) {
        if (rows.isEmpty() || rows.contains(0.0)) {
            return 0;
        }
        long step = rows.stream().mapToLong(Math::round).reduce(0, ArithmeticUtils::gcd);
        double steps = rows.get(rows.size() - 1) / Math.min(step, COARSEST_STEP);
        double[] bends = IntStream.range(2, rows.size())
                .mapToDouble(row ->
                        Math.abs(Math.log(rows.get(row) * rows.get(row - 2) / Math.pow(rows.get(row - 1), 2))))
                .toArray();
        // A second difference has six times the variance, and its median size is 0.67 standard deviations.
        double sd = bends.length == 0 ? 0 : new Median().evaluate(bends) / 0.67 / Math.sqrt(6);
        return Math.min(steps, 1 / (sd * sd));
    }
}
