package io.epistream.model.source.internal.nowcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How much the counts of each age go on to grow: the clipped mean, over comparable past publications, of log(latest
 * count / count at that age). A plain mean would be swayed by the first reports of zero at a holiday.
 */
final class ChainLadder {
    /** With fewer publications to compare, nothing is learnt. */
    private static final int MIN_SAMPLES = 3;

    /** A publication counts as no further from the median than two standard deviations and this, in logarithms. */
    private static final double MIN_LIMIT = 0.02;

    /** Turns a median absolute deviation into a standard deviation. */
    private static final double MAD_TO_SD = 1.48;

    /** By age: the growth in logarithms, its scatter between publications, and the publications behind both. */
    final double[] growth;

    final double[] scatter;
    final int[] samples;

    /** By age, the mean count that the growth was measured on. */
    final double[] counts;

    private final List<Publication> publications;
    private final List<List<Float>> rows = new ArrayList<>();

    ChainLadder(List<Publication> publications, Function<Publication, List<Float>> series) {
        this.publications = publications;
        Publication newest = publications.get(publications.size() - 1);
        Publication later = newest;
        for (int i = publications.size() - 1; i >= 0; i--) {
            Publication publication = publications.get(i);
            List<Float> own = series.apply(publication);
            rows.add(
                    0,
                    own.isEmpty() && !rows.isEmpty()
                            ? RevisionRecord.shifted(rows.get(0), RevisionRecord.shift(publication, later))
                            : own);
            later = publication;
        }
        int ages = newest.region().size();
        growth = new double[ages];
        scatter = new double[ages];
        samples = new int[ages];
        counts = new double[ages];
        int[] comparable = comparable(newest);
        // Oldest first: a latest count that is itself young is completed by the growth already found for its age.
        for (int age = ages - 2; age >= 0; age--) {
            learn(age, comparable);
        }
    }

    /** The publications on the newest one's weekday if there are enough of them, and otherwise all before it. */
    private int[] comparable(Publication newest) {
        int[] sameWeekday = IntStream.range(0, publications.size() - 1)
                .filter(i -> publications.get(i).sourceDate().getDayOfWeek()
                        == newest.sourceDate().getDayOfWeek())
                .toArray();
        return newest.step() == 1 && sameWeekday.length >= MIN_SAMPLES
                ? sameWeekday
                : IntStream.range(0, publications.size() - 1).toArray();
    }

    private void learn(int age, int[] comparable) {
        double[] ratios = new double[comparable.length];
        int found = 0;
        double sum = 0;
        for (int i : comparable) {
            List<Float> row = rows.get(i);
            // Counts that were not kept as they were never changed.
            double first = age < row.size() ? row.get(age) : Double.NaN;
            double ratio = age < row.size() ? logGrowth(i, age, first) : 0;
            if (!Double.isNaN(ratio)) {
                ratios[found++] = ratio;
                sum += first > 0 ? first : 0;
            }
        }
        if (found >= MIN_SAMPLES) {
            samples[age] = found;
            counts[age] = sum / found;
            double median = median(ratios, found);
            double[] deviations = new double[found];
            Arrays.setAll(deviations, i -> Math.abs(ratios[i] - median));
            double limit = 2 * MAD_TO_SD * median(deviations, found) + MIN_LIMIT;
            Arrays.setAll(deviations, i -> Math.max(-limit, Math.min(limit, ratios[i] - median)));
            double shift = Arrays.stream(deviations).average().orElseThrow();
            growth[age] = median + shift;
            scatter[age] = Math.sqrt(Arrays.stream(deviations)
                            .map(deviation -> Math.pow(deviation - shift, 2))
                            .sum()
                    / found);
        }
    }

    /** NaN where the count is unknown, or was and stayed zero, which says nothing of a delay. */
    private double logGrowth(int publication, int age, double first) {
        for (int later = publications.size() - 1; later > publication && first >= 0; later--) {
            int laterAge = age + RevisionRecord.shift(publications.get(publication), publications.get(later));
            List<Float> row = rows.get(later);
            if (laterAge < Math.min(row.size(), growth.length) && row.get(laterAge) >= 0) {
                double last = row.get(laterAge);
                return first + last == 0
                        ? Double.NaN
                        : Math.log(Math.max(last, 0.5) / Math.max(first, 0.5)) + growth[laterAge];
            }
        }
        return Double.NaN;
    }

    private static double median(double[] values, int count) {
        Arrays.sort(values, 0, count);
        return (values[(count - 1) / 2] + values[count / 2]) / 2;
    }
}
