package io.epistream.model.estimate.internal.detection;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Past;
import io.epistream.model.estimate.internal.disease.DetectionRates;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.internal.Series;
import java.util.Arrays;

/**
 * The level of detection in a region, and the infections that follow. Cases give infections at the share that the
 * rates and the tests suggest. Deaths or admissions, over the share of infections that ends in one, put a floor under
 * that.
 */
public final class Detection {
    /** Of log detection, where nothing narrows it. */
    public static final double PRIOR_SD = 0.5;

    /** Of the logarithm of the configured fatality or admission ratio. */
    private static final double SEVERITY_SD = 0.25;

    /** Days over which a count's say in the level falls by e, and a surplus of cases is forgotten. */
    private static final double LEVEL_MEMORY = 28;

    private static final double SURPLUS_MEMORY = 42;
    private static final double MIN_FACTOR = 0.02;

    private final Evidence evidence;
    private final TestingEffort testing;
    private final int lastDay;
    private final int lag;

    /** The reported signal for each infection, at the configured rates. */
    private final double signalPerInfection;

    private final double severity;
    private final Changes severe;

    /** By day: the infections that the signal implies, and those that only the severe outcomes do. */
    private final double[] implied;

    private final double[] hidden;
    private final Infections before;
    private final double waningRate;
    private double surplus;

    /**
     * What detection is multiplied by, against the configured rates.
     *
     * @param logSd of the factor
     * @param centre the day that it is about
     */
    public record Level(double factor, double logSd, double centre) {}

    public Detection(
            Evidence evidence, double population, Parameters<Rate> rates, Parameters<EstimatorOption> options) {
        this.evidence = evidence;
        Period period = evidence.period();
        Series fitted = evidence.context().series();
        boolean cases = fitted.dependsOnTesting();
        lastDay = period.lastDay();
        testing = new TestingEffort(period, evidence.context().completeness());
        waningRate = rates.get(Rate.WANING_RATE);
        signalPerInfection = cases ? DetectionRates.share(rates) : options.get(EstimatorOption.ratioOf(fitted));
        Series outcome = evidence.severeOutcomes().stream()
                .filter(series -> !period.changes(series).isEmpty())
                .reduce((sooner, later) -> later)
                .orElse(Series.DEATHS);
        severe = period.changes(outcome);
        severity = options.get(EstimatorOption.ratioOf(outcome));
        lag = outcome.delayDays();
        Past past = evidence.before();
        double opening = Math.max(past.immuneCases() / signalPerInfection, cases ? past.deaths() / severity : 0);
        before = past.infections() != null ? past.infections() : new Infections(opening, opening, 0);
        implied = new double[lastDay + 1];
        hidden = new double[lastDay + 1];
        count(population, cases);
    }

    private void count(double population, boolean cases) {
        double kept = Math.exp(-1 / SURPLUS_MEMORY);
        surplus = before.surplus();
        for (int day = 1; day <= lastDay; day++) {
            double reported = evidence.cases().on(day);
            if (!Double.isNaN(reported)) {
                implied[day] = reported / signalPerInfection / (cases ? testing.factor(day, population) : 1);
            }
            double confirmed = cases && !Double.isNaN(severe.on(day)) ? severe.on(day) / severity : 0;
            surplus = surplus * kept + Math.max(implied[day], 0) - confirmed;
            // Only what is beyond chance counts: one death stands for many infections.
            hidden[day] = Math.max(-surplus - 1 / severity, 0);
            surplus += hidden[day];
        }
    }

    /** The reported cases or admissions for each infection, at the configured rates. */
    public double signalPerInfection() {
        return signalPerInfection;
    }

    /** The sums up to the last day, from which the next period goes on. */
    public Infections sums() {
        return new Infections(
                faded(before.total(), lastDay, 0, 0), faded(before.immune(), lastDay, waningRate, 0), surplus);
    }

    /** The people immune on a day. Deaths up to two weeks later were infections by then. */
    public double immune(int day) {
        return faded(before.immune(), day, waningRate, lag);
    }

    /** Infections so far, with the newest cases, whose deaths are still to come, taken at the present level. */
    public double total(Level level) {
        double reported = evidence.cases().rises(lastDay - lag + 1, lastDay);
        double counted = Arrays.stream(implied, Math.max(lastDay - lag + 1, 0), lastDay + 1)
                .sum();
        return sums().total()
                + Math.max(
                        reported / signalPerInfection / level.factor - Math.max(counted, reported / signalPerInfection),
                        0);
    }

    private double faded(double opening, int day, double rate, int lookAhead) {
        double remains = Math.exp(-rate);
        double sum = opening;
        for (int earlier = 1; earlier <= day; earlier++) {
            sum = Math.max(0, sum * remains + implied[earlier] + hidden[earlier]);
        }
        for (int later = day + 1; later <= Math.min(day + lookAhead, lastDay); later++) {
            sum += hidden[later];
        }
        return sum;
    }

    /** The level over the last weeks whose severe outcomes are known. */
    public Level level() {
        double reported = 0;
        double infections = 0;
        double outcomes = 0;
        double days = 0;
        double weights = 0;
        double kept = Math.exp(-1 / LEVEL_MEMORY);
        double weight = 1;
        for (int day = lastDay - lag; day > 0; day--, weight *= kept) {
            reported += implied[day] > 0 ? weight * evidence.cases().on(day) : 0;
            infections += weight * Math.max(implied[day], 0);
            outcomes += severe.on(day + lag) > 0 ? weight * severe.on(day + lag) : 0;
            days += weight * day;
            weights += weight;
        }
        if (!evidence.context().series().dependsOnTesting() || reported == 0) {
            return new Level(1, PRIOR_SD, lastDay);
        }
        double floor = Math.max(outcomes - Math.sqrt(outcomes), 0) / severity;
        double measuredSd = Math.sqrt(SEVERITY_SD * SEVERITY_SD + 1 / (outcomes + 1));
        // The floor says the more, the nearer it is to the infections.
        double binding = Math.min(floor / infections, 1);
        double factor = reported / signalPerInfection / Math.max(infections, floor);
        return new Level(
                Math.abs(factor - 1) < 1e-9 ? 1 : Math.max(factor, MIN_FACTOR),
                PRIOR_SD - binding * binding * Math.max(PRIOR_SD - measuredSd, 0),
                days / weights);
    }
}
