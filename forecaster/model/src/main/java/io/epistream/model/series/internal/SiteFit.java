package io.epistream.model.series.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;

/** What each site differs by over some months, by a robust fit that allows for non-detects and for changes of laboratory. */
final class SiteFit {

    private static final int ROUNDS = 3;
    private static final int MAX_SPLITS = 4;

    /** In standard deviations: Huber's limit, beyond which a sample's pull stops growing. */
    private static final double HUBER = 1.5;

    /** The noise of a log sample is shrunk toward this, which weighs as much as two samples. */
    private static final double TYPICAL_SD = 0.4;

    /** A non-detect counts half, and is put no further under its limit than this, in logarithms. */
    private static final double NON_DETECT_WEIGHT = 0.5;

    private static final double MAX_UNDER_LIMIT = 1.5;

    /** A step is a change of laboratory from this  size and score on. One that all sites share could be real, so it needs more. */
    private static final double SITE_STEP = Math.log(2);

    private static final double SITE_SCORE = 3.5;
    private static final double COMMON_STEP = Math.log(4);
    private static final double COMMON_SCORE = 4;

    /** The samples that a step needs on either side. Fewer may be outliers. */
    private static final int STEP_SAMPLES = 3;

    /** A site's say in the region's level builds up over these days, and is gone when it has been silent for as many. */
    private static final double SAY_DAYS = 56;

    private final List<Reading> readings;
    private final int[] days;
    private final int[] runs;
    private final double[] logs;
    private final double[] weights;
    private double sd = TYPICAL_SD;
    private SiteRegression regression;

    /** The fit to at least one reading, in order of day. */
    SiteFit(List<Reading> readings) {
        this.readings = readings;
        days = readings.stream().mapToInt(Reading::day).toArray();
        Map<String, Integer> sites = new HashMap<>();
        runs = readings.stream()
                .mapToInt(reading -> sites.computeIfAbsent(reading.sample().site(), absent -> sites.size()))
                .toArray();
        logs = readings.stream()
                .mapToDouble(reading -> reading.log() - (reading.detected() ? 0 : Math.log(2)))
                .toArray();
        weights = new double[days.length];
        Arrays.fill(weights, 1 / (sd * sd));
        regression = new SiteRegression(days, runs, logs, weights);
        settle();
        for (int split = 0; split < MAX_SPLITS && split(sites.size()); split++) {
            regression = new SiteRegression(days, runs, logs, weights);
            settle();
        }
    }

    private void settle() {
        for (int round = 0; round < ROUNDS; round++) {
            double[] errors = IntStream.range(0, days.length)
                    .filter(i -> readings.get(i).detected() && regression.unspent(i) > 0.1)
                    .mapToDouble(i -> Math.abs(regression.residual(i)) / Math.sqrt(regression.unspent(i)))
                    .toArray();
            double scatter = errors.length == 0 ? 0 : new Median().evaluate(errors) / 0.6745;
            sd = Math.sqrt((errors.length * scatter * scatter + 2 * TYPICAL_SD * TYPICAL_SD) / (errors.length + 2));
            for (int i = 0; i < days.length; i++) {
                double expected = regression.curve(days[i]) + regression.offset(i);
                Reading reading = readings.get(i);
                logs[i] = reading.detected() ? logs[i] : underLimit(reading.log(), expected);
                weights[i] = (reading.detected() ? 1 : NON_DETECT_WEIGHT)
                        * Math.min(1, HUBER * sd / Math.abs(logs[i] - expected))
                        / (sd * sd);
            }
            regression = new SiteRegression(days, runs, logs, weights);
        }
    }

    /** The mean of the normal distribution around what was expected, given that it is under the limit. The root approximates that. */
    private double underLimit(double limit, double expected) {
        double z = (limit - expected) / sd;
        double mean = limit - sd * (z + Math.sqrt(z * z + 8 / Math.PI)) / 2;
        return Math.max(mean, limit - MAX_UNDER_LIMIT);
    }

    /** Starts new runs at the clearest steps. False if there is none. */
    private boolean split(int sites) {
        List<SiteRegression.Step> steps = new ArrayList<>();
        if (sites > 1) {
            IntStream.range(0, days.length)
                    .boxed()
                    .collect(Collectors.groupingBy(i -> runs[i], TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(run -> clearest(run.stream().mapToInt(i -> i).toArray(), SITE_STEP, SITE_SCORE)
                            .ifPresent(steps::add));
        }
        double best =
                steps.stream().mapToDouble(SiteRegression.Step::score).max().orElse(0);
        // One site's step shows faintly in the others too, so the weaker ones wait for the next fit.
        steps.removeIf(step -> step.score() < 0.8 * best);
        List<SiteRegression.Step> taken = clearest(
                        IntStream.range(0, days.length).toArray(), COMMON_STEP, Math.max(COMMON_SCORE, best))
                .map(List::of)
                .orElse(steps);
        for (SiteRegression.Step step : taken) {
            int next = IntStream.of(runs).max().orElseThrow() + 1;
            Set<Integer> before = Arrays.stream(step.samples(), 0, step.from())
                    .mapToObj(i -> runs[i])
                    .collect(Collectors.toSet());
            Map<Integer, Integer> renumbered = new HashMap<>();
            Arrays.stream(step.samples(), step.from(), step.samples().length)
                    .filter(i -> before.contains(runs[i]))
                    .forEach(i -> runs[i] = renumbered.computeIfAbsent(runs[i], absent -> next + renumbered.size()));
        }
        return !taken.isEmpty();
    }

    private Optional<SiteRegression.Step> clearest(int[] samples, double size, double score) {
        return regression.steps(samples).stream()
                .filter(step -> step.size() >= size && step.score() >= score)
                .max(Comparator.comparingDouble(SiteRegression.Step::score))
                .filter(step -> isMeasured(Arrays.stream(samples, 0, step.from()))
                        && isMeasured(Arrays.stream(samples, step.from(), samples.length)));
    }

    /** A rise out of non-detects, or a fall into them, is no change of laboratory. */
    private boolean isMeasured(IntStream samples) {
        List<Reading> side = samples.mapToObj(readings::get).toList();
        List<Reading> detected = side.stream().filter(Reading::detected).toList();
        return 2 * detected.size() > side.size()
                && detected.stream().map(Reading::day).distinct().count() >= STEP_SAMPLES;
    }

    double curve(int day) {
        return regression.curve(day);
    }

    double offset(int sample) {
        return regression.offset(sample);
    }

    double sd() {
        return sd;
    }

    double residual(int sample) {
        return regression.residual(sample);
    }

    /** 1 / the variance of what a sample says about the curve. A site's only sample says next to nothing. */
    double weight(int sample) {
        return weights[sample] * Math.max(regression.unspent(sample), 0.01);
    }

    /** The offset of a typical site among those that were sampling on a day. One far from the others has little say. */
    double typicalOffset(int day) {
        // For each site, its first and its last sample.
        Map<String, int[]> spans = new TreeMap<>();
        for (int i = 0; i < days.length && (i == 0 || days[i] <= day); i++) {
            spans.merge(
                    readings.get(i).sample().site(), new int[] {i, i}, (first, last) -> new int[] {first[0], last[1]});
        }
        int newest =
                spans.values().stream().mapToInt(span -> days[span[1]]).max().orElseThrow();
        double typical = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double sum = 0;
            double says = 0;
            for (int[] span : spans.values()) {
                double distance = round == 0 ? 0 : offset(span[1]) - typical;
                double say = Math.min((newest - days[span[0]] + 1) / SAY_DAYS, 1)
                        * Math.max(0, Math.min(2 - 2 * (newest - days[span[1]]) / SAY_DAYS, 1))
                        / (1 + distance * distance);
                sum += say * offset(span[1]);
                says += say;
            }
            typical = sum / says;
        }
        return typical;
    }
}
