package io.epistream.model.source.internal.nowcast;

import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much the counts of each age go on to grow: the clipped mean, over comparable past publications, of log(latest
 * count / count at that age). A plain mean would be swayed by the first reports of zero at a holiday.
 */
final class ChainLadder {
    /** With fewer publications to compare, nothing is learnt. */
    static final int MIN_SAMPLES = 3;

    /** Turns a median absolute deviation into a standard deviation. */
    static final double MAD_TO_SD = 1.48;

    /** A publication counts as no further from the median than two standard deviations and this, in logarithms. */
    private static final double MIN_LIMIT = 0.02;

    /** The share of a change in the delay that is taken as the error of following it. */
    private static final double CHANGE_DOUBT = 0.5;

    /** By age: the growth in logarithms, its scatter between publications, and the publications behind the growth. */
    final double[] growth;

    final double[] scatter;
    final int[] samples;

    /** By age, the mean count that the growth was measured on. */
    final double[] counts;

    private final Triangle triangle;

    /** The ladder of a delay that has been steady. */
    ChainLadder(Triangle triangle) {
        this(triangle, LocalDate.MIN);
    }

    private ChainLadder(Triangle triangle, LocalDate since) {
        this.triangle = triangle;
        int ages = triangle.ages();
        growth = new double[ages];
        scatter = new double[ages];
        samples = new int[ages];
        counts = new double[ages];
        int[] comparable = comparable();
        // Oldest first: a latest count that is itself young is completed by the growth already found for its age.
        for (int age = ages - 2; age >= 0; age--) {
            learn(age, comparable, since);
        }
    }

    /** The ladder of the counts from a date on, where the delay has changed. Its scatter allows for that change. */
    ChainLadder since(LocalDate change) {
        ChainLadder recent = new ChainLadder(triangle, change);
        Arrays.setAll(
                recent.scatter, age -> Math.hypot(scatter[age], CHANGE_DOUBT * (recent.growth[age] - growth[age])));
        return recent;
    }

    /** Newest first: the publications on the newest one's weekday if there are enough of them, and otherwise all. */
    private int[] comparable() {
        List<LocalDate> dates = triangle.dates();
        int newest = triangle.newest();
        int[] all = IntStream.range(0, newest).map(back -> newest - 1 - back).toArray();
        int[] sameWeekday = IntStream.of(all)
                .filter(i -> dates.get(i).getDayOfWeek() == dates.get(newest).getDayOfWeek())
                .toArray();
        return triangle.step() == 1 && sameWeekday.length >= MIN_SAMPLES ? sameWeekday : all;
    }

    private void learn(int age, int[] comparable, LocalDate since) {
        double[] ratios = new double[comparable.length];
        int found = 0;
        int recent = 0;
        double sum = 0;
        for (int publication : comparable) {
            for (int later = triangle.newest(); later > publication; later--) {
                Triangle.Revision revision = triangle.revision(publication, age, later);
                if (revision != null) {
                    if (!Double.isNaN(revision.logGrowth())) {
                        ratios[found++] = revision.logGrowth() + growth[age + triangle.shift(publication, later)];
                        sum += revision.first();
                        recent += triangle.dateOf(publication, age).isBefore(since) ? 0 : 1;
                    }
                    break;
                }
            }
        }
        if (found >= MIN_SAMPLES) {
            // No count of a high age is as new as the change, and the latest week of publications comes nearest.
            samples[age] = Math.max(recent, triangle.step() == 1 ? 1 : 2);
            counts[age] = sum / found;
            average(age, Arrays.copyOf(ratios, samples[age]));
        }
    }

    private void average(int age, double[] ratios) {
        double median = Vectors.median(ratios);
        double[] deviations = new double[ratios.length];
        Arrays.setAll(deviations, i -> Math.abs(ratios[i] - median));
        double limit = 2 * MAD_TO_SD * Vectors.median(deviations) + MIN_LIMIT;
        double sum = 0;
        double squares = 0;
        for (double ratio : ratios) {
            double clipped = Math.max(-limit, Math.min(limit, ratio - median));
            sum += clipped;
            squares += clipped * clipped;
        }
        double shift = sum / ratios.length;
        growth[age] = median + shift;
        scatter[age] = Math.sqrt(Math.max(squares / ratios.length - shift * shift, 0));
    }
}
