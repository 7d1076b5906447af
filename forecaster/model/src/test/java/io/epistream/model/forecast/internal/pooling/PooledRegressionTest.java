package io.epistream.model.forecast.internal.pooling;

import static io.epistream.model.forecast.internal.pooling.SimulatedWinters.FIRST_WEEK_END;
import static io.epistream.model.forecast.internal.pooling.SimulatedWinters.firstWeeks;
import static io.epistream.model.forecast.internal.pooling.SimulatedWinters.outlook;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PooledRegressionTest {
    private static final double[][] WINTERS = SimulatedWinters.admissions(20, 260, 1);

    /** A week of the fourth winter's rise. */
    private static final int RISING = 156 + 24;

    /** The mean absolute error, three weeks ahead, of the first region's forecasts in the last two years. */
    private static double error(double[][] values, boolean flat) {
        double sum = 0;
        int count = 0;
        for (int weeks = 178; weeks < 260; weeks += 26) {
            for (PooledOutlook.Weeks made : outlook(firstWeeks(values, weeks)).forecasts()) {
                int week = (int) ChronoUnit.WEEKS.between(FIRST_WEEK_END, made.lastWeekEnd());
                double median =
                        flat ? Math.log1p(WINTERS[0][week]) : made.medians().get(2);
                sum += Math.abs(median - Math.log1p(WINTERS[0][week + 3]));
                count++;
            }
        }
        return sum / count;
    }

    @Test
    void shouldBeatAFlatForecastAloneAndDoBetterWithOtherRegions() {
        double alone = error(new double[][] {WINTERS[0]}, false);
        assertThat(alone).isLessThan(0.85 * error(WINTERS, true));
        assertThat(error(WINTERS, false)).isLessThan(0.9 * alone);
    }

    @Test
    void shouldLetNoLaterWeekOfAnyRegionChangeAnEarlierForecast() {
        double[][] changed = firstWeeks(WINTERS, RISING);
        for (double[] row : changed) {
            Arrays.fill(row, RISING - 5, RISING, 9999);
        }
        PooledOutlook before = outlook(firstWeeks(WINTERS, RISING));
        PooledOutlook after = outlook(changed);
        assertThat(after.forecasts().subList(0, 22))
                .isEqualTo(before.forecasts().subList(0, 22));
        assertThat(after.forecasts().get(22)).isNotEqualTo(before.forecasts().get(22));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void shouldNotFollowOneWildReport(int regions) {
        double[][] values = firstWeeks(Arrays.copyOf(WINTERS, regions), RISING);
        PooledOutlook calm = outlook(values);
        values[0][RISING - 1] *= 15;
        for (int ahead = 0; ahead < 4; ahead++) {
            assertThat(outlook(values).newest().medians().get(ahead)
                            - calm.newest().medians().get(ahead))
                    .isLessThan((float) Math.log(3));
        }
    }

    @Test
    void shouldNotFollowAWildReportThatComesAfterARealJump() {
        double[][] values = firstWeeks(WINTERS, RISING);
        values[0][RISING - 2] *= 2;
        values[0][RISING - 1] *= 2;
        float calm = outlook(values).newest().medians().get(0);
        values[0][RISING - 1] *= 15;
        assertThat(outlook(values).newest().medians().get(0) - calm).isLessThan((float) Math.log(3));
    }

    @Test
    void shouldCarryALateRegionWithTheOthersAndDropASilentOne() {
        double[][] values = firstWeeks(WINTERS, RISING);
        PooledOutlook punctual = outlook(values);
        Arrays.fill(values[0], RISING - 3, RISING, Double.NaN);
        Arrays.fill(values[1], RISING - 5, RISING, Double.NaN);
        PooledOutlook late = outlook(values);
        assertThat(late.newest().medians().get(0))
                .isCloseTo(punctual.newest().medians().get(0), within(0.3f));
        assertThat(late.newest().errors().get(0))
                .isGreaterThan(punctual.newest().errors().get(0));
        assertThat(new PooledForecaster().forecast(new WeeklyPanel(FIRST_WEEK_END, values, false), null))
                .hasSize(19)
                .doesNotContainKey(1);
    }

    @Test
    void shouldGiveTheSameNumbersWhenItCarriesItsLearningForward() {
        PooledForecaster running = new PooledForecaster();
        double[][] values = firstWeeks(WINTERS, 260);
        // New weeks, a revision of recent and of old ones, and a withdrawal.
        for (int[] step : new int[][] {{100, 1}, {101, 2}, {101, 3}, {102, 50}, {130, 1}, {120, 1}, {121, 9}}) {
            values[3][step[0] - step[1]] += 7;
            WeeklyPanel panel = new WeeklyPanel(FIRST_WEEK_END.plusWeeks(step[0]), firstWeeks(values, step[0]), false);

            assertThat(running.forecast(panel, panel)).isEqualTo(new PooledForecaster().forecast(panel, panel));
        }
    }

    /** Visits follow the same infections a week sooner, with noise of their own. */
    private static double errorWithVisits(int weeksLate) {
        double[][] visits = new double[WINTERS.length][259];
        Random random = new Random(3);
        for (int region = 0; region < visits.length; region++) {
            for (int week = 0; week < 259; week++) {
                visits[region][week] = 1e-5 * WINTERS[region][week + 1] * Math.exp(0.05 * random.nextGaussian());
            }
        }
        double sum = 0;
        for (int weeks = 170; weeks < 250; weeks += 5) {
            double[][] known = firstWeeks(visits, weeks);
            for (double[] row : known) {
                Arrays.fill(row, weeks - Math.min(weeksLate, weeks), weeks, Double.NaN);
            }
            Map<Integer, PooledOutlook> outlooks = new PooledForecaster()
                    .forecast(
                            new WeeklyPanel(FIRST_WEEK_END, firstWeeks(WINTERS, weeks), false),
                            new WeeklyPanel(FIRST_WEEK_END, known, true));
            for (int region = 0; region < visits.length; region++) {
                sum += Math.abs(outlooks.get(region).newest().medians().get(0) - Math.log1p(WINTERS[region][weeks]));
            }
        }
        return sum;
    }

    @Test
    void shouldGainFromALeadingSeriesAndLoseNothingWhenThatIsLateOrHasEnded() {
        double without = errorWithVisits(Integer.MAX_VALUE);

        assertThat(errorWithVisits(0)).isLessThan(0.8 * without);
        assertThat(errorWithVisits(1)).isLessThan(1.03 * without);
        assertThat(errorWithVisits(6)).isEqualTo(without);
    }

    @Test
    void shouldForecastARateAlikeInAnyUnit() {
        double[][] values = firstWeeks(WINTERS, 100);
        float large = rateForecast(values);
        Arrays.setAll(values[0], week -> values[0][week] / 10_000);
        assertThat(rateForecast(values) + Math.log(10_000)).isCloseTo(large, within(1e-4));
    }

    private static float rateForecast(double[][] values) {
        Map<Integer, PooledOutlook> outlooks =
                new PooledForecaster().forecast(new WeeklyPanel(FIRST_WEEK_END, values, true), null);
        return requireNonNull(outlooks.get(0)).newest().medians().get(0);
    }

    @Test
    void shouldForecastFromAFewWeeksOfZeros() {
        for (int weeks : new int[] {4, 120}) {
            PooledOutlook outlook = outlook(new double[2][weeks]);
            assertThat(outlook.newest().errors()).allMatch(error -> error > 0 && error < 10);
            assertThat(outlook.newest().medians()).allMatch(median -> median < 0.1);
        }
    }
}
