package io.epistream.service.publish.internal;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.hipparchus.random.RandomDataGenerator;

/**
 * Admissions made by a renewal process with seasons, waning, imports and a new strain each year. Nothing of the
 * compartment model or of the projection is in it.
 */
final class Winters {
    static final long POPULATION = 6_000_000;
    static final int REGIONS = 6;

    /** A Sunday, some years before the first report, so that immunity has settled by then. */
    private static final LocalDate START = LocalDate.of(2012, 7, 1);

    private static final int DAYS = 13 * 365;
    private static final double[] GENERATION = {0, 0.1, 0.27, 0.27, 0.18, 0.11, 0.07};
    private static final double ADMITTED = 0.007;
    private static final double IMMUNITY_DAYS = 500;

    /** Vaccinates this share of the population, evenly over some days, with a vaccine that works in part. */
    record Campaign(LocalDate from, int days, double coverage, double efficacy) {
        static final Campaign NONE = new Campaign(START, 1, 0, 0);
    }

    private Winters() {}

    /** A region's expected admissions in the week to each Saturday. */
    static NavigableMap<LocalDate, Double> weeks(int region, Campaign campaign) {
        Random years = new Random(7);
        Random own = new Random(region);
        double[] infections = new double[DAYS];
        double immune = 0.2;
        double vaccinated = 0;
        double strain = 1;
        NavigableMap<LocalDate, Double> weeks = new TreeMap<>();
        for (int day = GENERATION.length; day < DAYS; day++) {
            LocalDate date = START.plusDays(day);
            if (date.getDayOfYear() == 180) {
                strain = Math.exp(0.015 * years.nextGaussian() + 0.01 * own.nextGaussian());
            }
            double r0 = 1.15 * strain * (1 + 0.17 * Math.cos(2 * Math.PI * (date.getDayOfYear() + 10) / 365.25));
            double force = 3e-5;
            for (int back = 1; back < GENERATION.length; back++) {
                force += r0 * GENERATION[back] * infections[day - back];
            }
            double breakthroughs = force * (1 - campaign.efficacy) * vaccinated;
            infections[day] = force * (1 - immune - vaccinated) + breakthroughs;
            immune += infections[day] - immune / IMMUNITY_DAYS;
            boolean running = !date.isBefore(campaign.from) && date.isBefore(campaign.from.plusDays(campaign.days));
            vaccinated +=
                    (running ? campaign.coverage / campaign.days : 0) - breakthroughs - vaccinated / IMMUNITY_DAYS;
            weeks.merge(
                    date.plusDays(5).with(TemporalAdjusters.nextOrSame(DayOfWeek.SATURDAY)),
                    ADMITTED * POPULATION * infections[day],
                    Double::sum);
        }
        return weeks;
    }

    /** What a region reports between two dates, with Poisson noise, in units of a count. */
    static List<ReportedDay> reports(int region, Count count, LocalDate from, LocalDate to) {
        RandomDataGenerator random = new RandomDataGenerator(region);
        List<ReportedDay> days = new ArrayList<>();
        weeks(region, Campaign.NONE)
                .subMap(from, true, to, true)
                .forEach((date, mean) ->
                        days.add(new ReportedDay(date, Map.of(count, (long) random.nextPoisson(mean)))));
        return days;
    }
}
