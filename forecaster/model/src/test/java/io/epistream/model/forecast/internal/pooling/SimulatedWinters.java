package io.epistream.model.forecast.internal.pooling;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import org.hipparchus.random.RandomDataGenerator;

/** Weekly admissions from a seasonally forced SIRS epidemic in each region, with weather that all regions share. */
public final class SimulatedWinters {
    /** The last day of the first week. Contact is highest half a year later. */
    public static final LocalDate FIRST_WEEK_END = LocalDate.of(2015, 7, 4);

    private static final int BURN_IN_WEEKS = 156;

    private SimulatedWinters() {}

    /** By region, then by week. */
    public static double[][] admissions(int regions, int weeks, int seed) {
        RandomDataGenerator random = new RandomDataGenerator(seed);
        double[] weather = new double[BURN_IN_WEEKS + weeks];
        for (int week = 1; week < weather.length; week++) {
            weather[week] = 0.7 * weather[week - 1] + random.nextNormal(0, 0.02);
        }
        double[][] admissions = new double[regions][weeks];
        for (int region = 0; region < regions; region++) {
            double people = 1e6 * (1 + region % 7);
            double susceptible = 0.65;
            double infectious = 1e-4;
            for (int week = 0; week < weather.length; week++) {
                double local = random.nextNormal(0, 0.015);
                double beta = 0.4 * Math.exp(-0.2 * Math.cos(2 * Math.PI * week / 52.18) + weather[week] + local);
                double infections = 0;
                for (int day = 0; day < 7; day++) {
                    double infected = beta * susceptible * infectious + 1e-5;
                    susceptible += (1 - susceptible) / 1200 - infected;
                    infectious += infected - infectious / 4;
                    infections += infected;
                }
                if (week >= BURN_IN_WEEKS) {
                    admissions[region][week - BURN_IN_WEEKS] = random.nextPoisson(0.01 * people * infections);
                }
            }
        }
        return admissions;
    }

    public static double[][] firstWeeks(double[][] values, int weeks) {
        return Arrays.stream(values).map(row -> Arrays.copyOf(row, weeks)).toArray(double[][]::new);
    }

    /** The first region's outlook. */
    public static PooledOutlook outlook(double[][] values) {
        LocalDate last = FIRST_WEEK_END.plusWeeks(values[0].length - 1L);
        return Objects.requireNonNull(new PooledForecaster()
                .forecast(new WeeklyPanel(last, values, false), null)
                .get(0));
    }
}
