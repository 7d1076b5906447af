package io.epistream.model.source.internal.nowcast;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a source's revisions show about one region's newest counts.
 *
 * @param growth by days before the source's date: log(final / known). Older counts are complete.
 * @param sds the standard deviation of each
 * @param change null while the delay is steady
 */
public record LearntDelay(
        LocalDate sourceDate,
        List<Float> growth,
        List<Float> sds,
        @Nullable DelayChange change) {
    /** In logarithms. Smaller corrections are rounding, or a few cases moved. */
    static final double NEGLIGIBLE = 0.002;

    /** How far a region's growth departs from its source's, as a share of it. */
    private static final double REGIONAL_DEPARTURE = 0.35;

    /** Each region's delay, in the triangle's order; empty where its counts are complete when first published. */
    public static List<Optional<LearntDelay>> of(Triangle source) {
        ChainLadder steady = new ChainLadder(source);
        DelayChange common = DelayChange.find(source, steady);
        ChainLadder all = common == null ? steady : steady.since(common.since());
        return source.regions().stream()
                .map(counts -> {
                    Triangle region = new Triangle(source.dates(), source.step(), List.<float[][]>of(counts));
                    ChainLadder own = new ChainLadder(region);
                    DelayChange change = common != null ? common : DelayChange.find(region, own);
                    return weighted(region, change == null ? own : own.since(change.since()), all, change);
                })
                .toList();
    }

    /** The region's own growth and its source's, each weighted by its precision. */
    private static Optional<LearntDelay> weighted(
            Triangle region, ChainLadder own, ChainLadder all, @Nullable DelayChange change) {
        LocalDate sourceDate = region.dates().get(region.newest());
        Float[] growth = new Float[region.ages() * region.step()];
        Arrays.fill(growth, 0f);
        Float[] sds = growth.clone();
        int reach = 0;
        for (int age = 0; age < region.ages(); age++) {
            double departure = square(REGIONAL_DEPARTURE * all.growth[age]) + square(NEGLIGIBLE);
            // Among a few cases, no revision so far may be chance.
            double counting = Math.abs(all.growth[age]) / (own.counts[age] + 1);
            double ownVariance = (square(own.scatter[age]) + counting) / own.samples[age];
            double weight =
                    own.samples[age] == 0 ? 0 : all.samples[age] == 0 ? 1 : departure / (departure + ownVariance);
            double mean = weight * own.growth[age] + (1 - weight) * all.growth[age];
            double scatter = Math.max(all.scatter[age], weight * own.scatter[age]);
            int days = (int) ChronoUnit.DAYS.between(region.dateOf(region.newest(), age), sourceDate);
            growth[days] = (float) mean;
            sds[days] = (float) Math.sqrt(square(scatter) + (1 - weight) * departure);
            reach = Math.abs(mean) < NEGLIGIBLE ? reach : days + 1;
        }
        return reach == 0
                ? Optional.empty()
                : Optional.of(new LearntDelay(
                        sourceDate, List.of(Arrays.copyOf(growth, reach)), List.of(Arrays.copyOf(sds, reach)), change));
    }

    private static double square(double value) {
        return value * value;
    }
}
