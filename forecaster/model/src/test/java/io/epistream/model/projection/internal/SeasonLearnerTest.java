package io.epistream.model.projection.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.pooling.WeeklyPanel;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts are Poisson about waves whose timing and height differ by year, so their logarithms are not of the model's form. */
class SeasonLearnerTest {
    private static final LocalDate FIRST_WEEK_END = LocalDate.of(2015, 7, 4);
    private static final int REGIONS = 8;
    private static final int WEEKS = 420;
    private static final double YEAR = 365.25 / 7;

    /** A wave each year, about some weeks after the start of July, with this height. */
    private static IntToDoubleFunction waves(double peakWeek, IntToDoubleFunction height) {
        return week -> {
            double sum = 0;
            for (int year = 0; year < 9; year++) {
                Random random = new Random(new Random(year).nextLong());
                double fromPeak = (week - year * YEAR - peakWeek - 2 * random.nextGaussian()) / 5;
                sum += height.applyAsDouble(year) * Math.exp(0.2 * random.nextGaussian() - fromPeak * fromPeak / 2);
            }
            return 10 + sum;
        };
    }

    private static double[][] counts(IntFunction<IntToDoubleFunction> means) {
        RandomDataGenerator random = new RandomDataGenerator(1);
        double[][] counts = new double[REGIONS][];
        Arrays.setAll(
                counts,
                region -> Rows.of(
                        WEEKS,
                        week -> random.nextPoisson(
                                (region + 1) * means.apply(region).applyAsDouble(week))));
        return counts;
    }

    /** The last region's curve, after a forecast that repeats its last week. */
    private static ExpectedCurve curve(double[][] counts, int weeks) {
        LocalDate last = FIRST_WEEK_END.plusWeeks(weeks - 1L);
        double[][] known =
                Stream.of(counts).map(row -> Arrays.copyOf(row, weeks)).toArray(double[][]::new);
        SeasonalOutlook outlook =
                SeasonLearner.outlooks(new WeeklyPanel(last, known, false)).get(REGIONS - 1);
        List<Double> values = QuantileForecast.LEVELS.stream()
                .map(level -> known[REGIONS - 1][weeks - 1] * Math.exp(level - 0.5))
                .toList();
        return new ExpectedCurve(outlook, List.of(new QuantileForecast(Target.CASES, 1, last.plusWeeks(1), values)));
    }

    private static double coverage(double[][] counts, int weeks) {
        ExpectedCurve curve = curve(counts, weeks);
        return IntStream.range(0, 100)
                        .filter(week -> counts[REGIONS - 1][weeks + week] >= curve.quantile(week, -ExpectedCurve.Z_95)
                                && counts[REGIONS - 1][weeks + week] <= curve.quantile(week, ExpectedCurve.Z_95))
                        .count()
                / 100.0;
    }

    private static double medianPeak(ExpectedCurve curve, int later) {
        return ExpectedPaths.of(curve).season(later).peak().heights().get(QuantileForecast.LEVELS.indexOf(0.5));
    }

    @ParameterizedTest
    @CsvSource({"28, 6, 8", "2, 1, 2"})
    void shouldStartTheSeasonOppositeItsPeakInEitherHemisphere(int peakWeek, int firstMonth, int lastMonth) {
        double[][] counts = counts(region -> waves(peakWeek, year -> 400));
        ExpectedCurve curve = curve(counts, 223);
        assertThat(curve.seasonStart(0).getMonthValue()).isBetween(firstMonth, lastMonth);
        assertThat(medianPeak(curve, 1)).isCloseTo(REGIONS * 400, withinPercentage(50));
        assertThat(coverage(counts, 223)).isGreaterThan(0.8);
    }

    @Test
    void shouldGiveARegionInTheOtherHemisphereItsOwnSeason() {
        ExpectedCurve curve = curve(counts(region -> waves(region < REGIONS - 2 ? 28 : 2, year -> 400)), 223);
        assertThat(curve.seasonStart(0).getMonthValue()).isIn(12, 1, 2);
        assertThat(ExpectedPaths.of(curve).season(1).peak().weeks().get(11).getMonthValue())
                .isBetween(6, 8);
    }

    @ParameterizedTest
    @CsvSource({"219, 0", "271, 1"})
    void shouldKeepToATwoYearlyCycle(int weeks, int highSeason) {
        double[][] counts = counts(region -> waves(28, year -> year % 2 == 0 ? 1000 : 40));
        ExpectedCurve curve = curve(counts, weeks);
        assertThat(curve.outlook().restsOn()).endsWith("two-yearly cycle");
        assertThat(medianPeak(curve, highSeason)).isGreaterThan(5 * medianPeak(curve, 1 - highSeason));
        assertThat(coverage(counts, weeks)).isGreaterThan(0.8);
    }

    @Test
    void shouldFindNoSeasonInASteadyDiseaseOrInWavesThatKeepToNone() {
        ExpectedCurve steady = curve(counts(region -> week -> 50), 223);
        assertThat(steady.outlook().restsOn()).isEqualTo("no season known");
        assertThat(steady.quantile(80, 0)).isCloseTo(REGIONS * 50, withinPercentage(10));
        Random random = new Random(1);
        double[] peaks = DoubleStream.iterate(0, week -> week + 20 + 25 * random.nextDouble())
                .limit(22)
                .toArray();
        double[][] waves = counts(region -> week -> 10
                + DoubleStream.of(peaks)
                        .map(peak -> 200 * Math.exp(-Math.pow(week - peak, 2) / 50))
                        .sum());
        assertThat(curve(waves, 223).outlook().restsOn()).isEqualTo("no season known");
        assertThat(coverage(waves, 223)).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 20_000})
    void shouldLookPastAPandemicsYear(double height) {
        ExpectedCurve curve = curve(counts(region -> waves(28, year -> year == 2 ? height : 400)), 271);
        assertThat(curve.outlook().restsOn()).isEqualTo("five earlier seasons");
        assertThat(medianPeak(curve, 0))
                .isCloseTo(medianPeak(curve(counts(region -> waves(28, year -> 400)), 271), 0), withinPercentage(30));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 28, 45})
    void shouldBeWideInAFirstYear(int weeks) {
        double[][] counts = counts(region -> waves(28, year -> 200));
        assertThat(curve(counts, weeks).outlook().restsOn()).isEqualTo("no season known");
        assertThat(coverage(counts, weeks)).isGreaterThan(0.75);
    }

    @Test
    void shouldExpectNextToNothingWhereThereHasNeverBeenACase() {
        ExpectedCurve curve =
                curve(counts(region -> region < REGIONS - 1 ? waves(28, year -> 400) : week -> 1e-9), 223);
        assertThat(IntStream.range(0, 100).mapToDouble(week -> curve.quantile(week, 0)))
                .allMatch(median -> median < 0.5);
    }

    @Test
    void shouldGiveFiniteOrderedNumbersWhateverIsMissingOrOdd() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int weeks = 1 + random.nextInt(random.nextBoolean() ? 12 : WeeklyPanel.MAX_WEEKS);
            double[][] values = new double[1 + random.nextInt(3)][];
            Arrays.setAll(values, region -> {
                double missing = Math.max(1.5 * random.nextDouble() - 0.45, 0);
                double size = Math.floor(Math.exp(14 * random.nextDouble() - 2));
                int pause = random.nextInt(weeks);
                int resumption = pause + random.nextInt(120);
                return Rows.of(
                        weeks,
                        week -> random.nextDouble() < missing || (week > pause && week < resumption)
                                ? Double.NaN
                                : size * random.nextInt(3));
            });
            List<Double> forecast = QuantileForecast.LEVELS.stream()
                    .map(level -> Math.floor(3 * level))
                    .toList();
            for (SeasonalOutlook outlook : SeasonLearner.outlooks(
                            new WeeklyPanel(FIRST_WEEK_END, values, random.nextBoolean()))
                    .values()) {
                assertThat(outlook.toString()).doesNotContain("NaN", "Infinity");
                ExpectedCurve curve = new ExpectedCurve(
                        outlook,
                        List.of(new QuantileForecast(Target.INCIDENCE, 1, FIRST_WEEK_END.plusWeeks(2), forecast)));
                assertThat(List.of(
                                0.0,
                                curve.quantile(60, -1),
                                curve.quantile(60, 0),
                                curve.quantile(60, 1),
                                Double.MAX_VALUE))
                        .isSorted();
                assertThat(ExpectedPaths.of(curve).season(1).totals())
                        .isSorted()
                        .allMatch(Double::isFinite);
            }
        }
    }

    @Test
    void shouldGiveThePathsTheBandThatIsPublished() {
        ExpectedCurve curve = curve(counts(region -> waves(28, year -> 400)), 223);
        float[][] paths = ExpectedPaths.of(curve).values;
        double held = IntStream.range(0, 100)
                .mapToLong(week -> IntStream.range(0, ExpectedPaths.PATHS)
                        .filter(path -> paths[week][path] >= curve.quantile(week, -ExpectedCurve.Z_95)
                                && paths[week][path] <= curve.quantile(week, ExpectedCurve.Z_95))
                        .count())
                .average()
                .orElseThrow();
        assertThat(held / ExpectedPaths.PATHS).isBetween(0.88, 0.92);
    }
}
