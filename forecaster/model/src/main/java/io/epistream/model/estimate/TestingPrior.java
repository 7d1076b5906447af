package io.epistream.model.estimate;

import io.epistream.model.compartment.Rate;
import io.epistream.model.series.Reports;
import java.util.Arrays;

/**
 * What ε is expected to be before cases are fitted. Cases alone cannot tell more testing from more contact, so where a
 * feed counts tests the prior follows them: ε = testingRate × √(tests per head per day / 0.001).
 */
final class TestingPrior {
    private static final double REFERENCE_TESTS_PER_HEAD = 0.001;
    /** The prior stays within this factor of the configured rate. */
    private static final double MAX_FACTOR = 4;

    private final double configured;
    private final double people;
    private final double[] dailyTests;

    TestingPrior(Evidence evidence, Population population) {
        configured = population.rates().get(Rate.TESTING_RATE);
        people = population.size();
        dailyTests = Reports.of(evidence.period().tests()).spread();
    }

    /** The prior's median for the week that ends on a day, or for the nearest days with tests. */
    double forWeekEnding(int day) {
        int to = Math.min(Math.max(day + 1, 7), dailyTests.length);
        for (int reach = 7; reach < 2 * dailyTests.length + 7; reach *= 2) {
            double[] known = Arrays.stream(
                            dailyTests, Math.max(to - reach, 0), Math.min(to + reach - 7, dailyTests.length))
                    .filter(tests -> tests > 0)
                    .sorted()
                    .toArray();
            if (known.length > 0) {
                // The median passes over a day on which the total of tests jumped by mistake.
                double factor = Math.sqrt(known[known.length / 2] / people / REFERENCE_TESTS_PER_HEAD);
                return configured * Math.max(1 / MAX_FACTOR, Math.min(MAX_FACTOR, factor));
            }
        }
        return configured;
    }
}
