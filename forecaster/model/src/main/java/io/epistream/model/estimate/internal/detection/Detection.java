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
import java.util.Objects;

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

    /** Outcomes that ask for a lower share detected than this are those of a graver illness than the preset's. */
    private static final double MIN_PRESET_SHARE = 0.015;

    /** The most of the susceptible that a preset's share detected may turn into infections: in two weeks, and in a period. */
    private static final double MAX_FORTNIGHT_ATTACK = 0.07;

    private static final double MAX_PERIOD_ATTACK = 0.4;

    private final Evidence evidence;
    private final TestingEffort testing;
    private final int lastDay;
    private final int lag;

    /** What the configured share detected must be multiplied by for the cases to fit into the population. */
    private final double leastFactor;

    /** The reported signal for each infection, at the configured rates and that factor. */
    private final double signalPerInfection;

    private final double severity;
    private final Changes severe;

    /** By day: the infections that the signal implies, those that only the severe outcomes do, and both together. */
    private final double[] implied;

    private final double[] hidden;
    private final double[] infections;
    private final Infections before;
    private final Immunity immunity;
    private final Infections sums;

    private double surplus;

    /**
     * What detection is multiplied by, against the configured rates.
     *
     * @param logSd of the factor
     * @param centre the day that it is about
     */
    public record Level(double factor, double logSd, double centre) {}

    public Detection(
            Evidence evidence,
            double population,
            Parameters<Rate> rates,
            Parameters<EstimatorOption> options,
            Doses doses) {
        this.evidence = evidence;
        Period period = evidence.period();
        Series fitted = evidence.context().series();
        boolean cases = fitted.dependsOnTesting();
        lastDay = period.lastDay();
        testing = new TestingEffort(period, evidence.context().completeness());
        leastFactor = cases && evidence.context().traits().disease() != null ? leastFactor(population, rates) : 1;
        signalPerInfection =
                cases ? DetectionRates.share(rates) * leastFactor : options.get(EstimatorOption.ratioOf(fitted));
        Series outcome = evidence.severeOutcomes().stream()
                .filter(series -> !period.changes(series).isEmpty())
                .reduce((sooner, later) -> later)
                .orElse(Series.DEATHS);
        severe = period.changes(outcome);
        severity = options.get(EstimatorOption.ratioOf(outcome));
        lag = outcome.delayDays();
        Past past = evidence.before();
        double opening = Math.max(past.immuneCases() / signalPerInfection, cases ? past.deaths() / severity : 0);
        before = past.infections() != null
                ? past.infections()
                : new Infections(opening, 0, new double[0], Infections.NONE.immune());
        implied = new double[lastDay + 1];
        hidden = new double[lastDay + 1];
        infections = new double[lastDay + 1];
        count(population, cases);
        immunity = new Immunity(evidence, population, rates, doses, infections, opening);
        sums = summed();
    }

    /** Sources of one disease differ a hundredfold in what they detect, and one that finds more shows it by its size. */
    private double leastFactor(double population, Parameters<Rate> rates) {
        Changes cases = evidence.cases();
        double needed = cases.rises(1, lastDay) / MAX_PERIOD_ATTACK;
        int days = Math.max(14, evidence.context().cadence().rowDays());
        for (int day = lastDay; day > 0; day -= 7) {
            needed = Math.max(needed, cases.rises(day - days + 1, day) * 14 / days / MAX_FORTNIGHT_ATTACK);
        }
        double susceptible = population
                * (1 - Objects.requireNonNullElse(evidence.context().traits().immuneShare(), 0.0));
        return Math.max(
                1,
                Math.min(
                        needed / Math.max(susceptible, 1) / DetectionRates.share(rates),
                        DetectionRates.maxFactor(rates)));
    }

    private void count(double population, boolean cases) {
        double kept = Math.exp(-1 / SURPLUS_MEMORY);
        surplus = before.surplus();
        // A preset's share detected already allows for how little its disease is tested for.
        boolean byTests = cases && evidence.context().traits().disease() == null;
        for (int day = 1; day <= lastDay; day++) {
            double reported = evidence.cases().on(day);
            if (!Double.isNaN(reported)) {
                implied[day] = reported / signalPerInfection / (byTests ? testing.factor(day, population) : 1);
            }
            double confirmed = cases && !Double.isNaN(severe.on(day)) ? severe.on(day) / severity : 0;
            surplus = surplus * kept + Math.max(implied[day], 0) - confirmed;
            // Only what is beyond chance counts: one death stands for many infections.
            hidden[day] = Math.max(-surplus - 1 / severity, 0);
            surplus += hidden[day];
            infections[day] = implied[day] + hidden[day];
        }
    }

    /** The reported cases or admissions for each infection. */
    public double signalPerInfection() {
        return signalPerInfection;
    }

    /** The sums up to the last day, from which the next period goes on. */
    public Infections sums() {
        return sums;
    }

    private Infections summed() {
        double total = before.total();
        for (int day = 1; day <= lastDay; day++) {
            total = Math.max(0, total + infections[day]);
        }
        return new Infections(total, surplus, before.recentAfter(evidence.period(), infections), immunity.on(lastDay));
    }

    /** The people immune on a day. Deaths up to two weeks later were infections by then. */
    public Immune immune(int day) {
        Immune known = immunity.on(day);
        double later = Arrays.stream(hidden, Math.min(day, lastDay) + 1, Math.min(day + lag, lastDay) + 1)
                .sum();
        return new Immune(known.infected() + later, known.stated(), known.vaccinated(), known.doses());
    }

    /** Infections so far. */
    public double total(Level level) {
        return sums().total() + unconfirmed(level);
    }

    /** Infections in the last 52 weeks. */
    public double inLastYear(Level level) {
        return sums().inLastYear(evidence.period().date(lastDay)) + unconfirmed(level);
    }

    /** What the newest cases, whose deaths are still to come, add if they are taken at the present level. */
    private double unconfirmed(Level level) {
        double reported = evidence.cases().rises(lastDay - lag + 1, lastDay) / signalPerInfection;
        double counted = Arrays.stream(implied, Math.max(lastDay - lag + 1, 0), lastDay + 1)
                .sum();
        return Math.max(reported * leastFactor / level.factor - Math.max(counted, reported), 0);
    }

    /** The level over the last weeks whose severe outcomes are known. */
    public Level level() {
        double reported = 0;
        double expected = 0;
        double outcomes = 0;
        double days = 0;
        double weights = 0;
        double kept = Math.exp(-1 / LEVEL_MEMORY);
        double weight = 1;
        for (int day = lastDay - lag; day > 0; day--, weight *= kept) {
            reported += implied[day] > 0 ? weight * evidence.cases().on(day) : 0;
            expected += weight * Math.max(implied[day], 0);
            outcomes += severe.on(day + lag) > 0 ? weight * severe.on(day + lag) : 0;
            days += weight * day;
            weights += weight;
        }
        if (!evidence.context().series().dependsOnTesting() || reported == 0) {
            return new Level(leastFactor, PRIOR_SD, lastDay);
        }
        double floor = Math.max(outcomes - Math.sqrt(outcomes), 0) / severity;
        double measuredSd = Math.sqrt(SEVERITY_SD * SEVERITY_SD + 1 / (outcomes + 1));
        // The floor says the more, the nearer it is to the infections.
        double binding = Math.min(floor / expected, 1);
        double factor = leastFactor * reported / signalPerInfection / Math.max(expected, floor);
        double least = evidence.context().traits().disease() == null
                ? MIN_FACTOR
                : leastFactor * Math.min(MIN_PRESET_SHARE / signalPerInfection, 1);
        return new Level(
                Math.abs(factor - 1) < 1e-9 ? 1 : Math.max(factor, least),
                PRIOR_SD - binding * binding * Math.max(PRIOR_SD - measuredSd, 0),
                days / weights);
    }
}
