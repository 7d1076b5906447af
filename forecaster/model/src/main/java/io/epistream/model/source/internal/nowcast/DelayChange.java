package io.epistream.model.source.internal.nowcast;

import io.epistream.model.series.internal.Vectors;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lasting change in a reporting delay. It shows first in how much the newest counts grow from one publication to the
 * next, long before any of them is complete.
 *
 * @param since the date of the first count that came with the new delay
 */
public record DelayChange(LocalDate since, boolean longer) {
    /** A holiday moves one or two weekly publications, and some daily ones first down and then up. */
    private static final int MIN_PUBLICATIONS = 3;

    private static final int MIN_DAYS = 6;

    /** In standard errors, and as a share of the earlier growth: how far the publications since must depart from it. */
    private static final double EVIDENCE = 4;

    private static final double MIN_SHARE = 0.08;

    /** In logarithms: the least that following the change must do to a correction. */
    private static final double MIN_EFFECT = 0.05;

    /** The change that the newest publications show against the oldest; null if there is none. */
    static @Nullable DelayChange find(Triangle triangle, ChainLadder steady) {
        // Daily publications differ by weekday, so each is set against the oldest ones of its own kind.
        Map<Integer, List<Double>> oldest = new HashMap<>();
        List<Integer> publications = new ArrayList<>();
        List<Double> departures = new ArrayList<>();
        double usual = 0;
        for (int publication = 0; publication < triangle.newest(); publication++) {
            double growth = firstStep(triangle, publication, steady);
            int weekday = triangle.step() == 1
                    ? triangle.dates().get(publication).getDayOfWeek().getValue()
                    : 0;
            List<Double> alike = oldest.computeIfAbsent(
                    8 * triangle.shift(publication, publication + 1) + weekday, kind -> new ArrayList<>());
            if (Double.isNaN(growth)) {
                continue;
            }
            if (alike.size() >= ChainLadder.MIN_SAMPLES) {
                double reference = median(alike);
                publications.add(0, publication);
                departures.add(0, growth - reference);
                usual += Math.abs(reference);
            }
            if (alike.size() < (triangle.step() == 1 ? 3 : 8)) {
                alike.add(growth);
            }
        }
        int run = run(departures, MIN_SHARE * usual / departures.size());
        if (run == 0) {
            return null;
        }
        LocalDate since = triangle.dates().get(publications.get(run - 1));
        double effect = effect(steady, steady.since(since));
        return ChronoUnit.DAYS.between(since, triangle.dates().get(triangle.newest())) >= MIN_DAYS
                        && Math.abs(effect) >= MIN_EFFECT
                ? new DelayChange(since, effect > 0)
                : null;
    }

    /** The mean log growth of a publication's last week by the next one, each age weighted by its share known. */
    private static double firstStep(Triangle triangle, int publication, ChainLadder steady) {
        double sum = 0;
        double weights = 0;
        for (int age = 0; age * triangle.step() < 7; age++) {
            Triangle.Revision revision = triangle.revision(publication, age, publication + 1);
            if (revision != null && revision.first() > 0) {
                sum += Math.exp(-steady.growth[age]) * revision.logGrowth();
                weights += Math.exp(-steady.growth[age]);
            }
        }
        return sum / weights;
    }

    /** How many of the newest departures lie clearly on one side; 0 if they are too few, or could be chance. */
    private static int run(List<Double> departures, double least) {
        if (departures.size() < MIN_PUBLICATIONS) {
            return 0;
        }
        double level = median(departures.subList(0, MIN_PUBLICATIONS));
        int run = 0;
        while (run < departures.size() && departures.get(run) / level > 0.4) {
            run++;
        }
        List<Double> steps = IntStream.range(1, departures.size())
                .mapToObj(i -> Math.abs(departures.get(i) - departures.get(i - 1)))
                .toList();
        double noise = ChainLadder.MAD_TO_SD * median(steps) / Math.sqrt(2);
        return run >= MIN_PUBLICATIONS
                        && Math.abs(median(departures.subList(0, run)))
                                > Math.max(least, EVIDENCE * noise / Math.sqrt(Math.min(run, 7)))
                ? run
                : 0;
    }

    /** The largest move in the correction of a count that is at least a quarter known. */
    private static double effect(ChainLadder steady, ChainLadder recent) {
        double largest = 0;
        for (int age = 0; age < steady.growth.length; age++) {
            double move = recent.growth[age] - steady.growth[age];
            if (Math.min(steady.growth[age], recent.growth[age]) < Math.log(4) && Math.abs(move) > Math.abs(largest)) {
                largest = move;
            }
        }
        return largest;
    }

    private static double median(List<Double> values) {
        return Vectors.median(values.stream().mapToDouble(value -> value).toArray());
    }
}
