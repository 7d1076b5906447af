package io.epistream.cli.demo;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.feed.RegionIds;
import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.ode.Schedule;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomDataGenerator;

/** Made-up regions whose waves come from the model itself, reported with the habits and faults of real feeds. */
final class SimulatedOutbreak implements Feed {
    private static final LocalDate START = LocalDate.of(2024, 4, 8);
    private static final int DAYS = 252;
    static final LocalDate REPLAY_FROM = START.plusDays(140);

    /** Monday first. */
    private static final double[] WEEKDAY_FACTORS = {0.8, 1.1, 1.15, 1.12, 1.08, 0.95, 0.8};

    private static final Schedule TESTING = new Schedule(0.08, List.of(new Schedule.Phase(30, 0.22, 0.02)));

    private enum Habit {
        DAILY,
        WEEKLY,
        /** Part of the cases is held back for three weeks, and then reported at once. */
        BACKLOG,
        STOPS
    }

    /** A region, with its R0 at the start and then pairs of a day and the R0 approached from it. */
    private record Place(String name, long population, int seeds, Habit habit, List<Double> course) {}

    private static final List<Place> PLACES = List.of(
            new Place(
                    "Northmarch",
                    9_400_000,
                    300,
                    Habit.DAILY,
                    List.of(1.9, 45.0, 0.75, 110.0, 1.4, 175.0, 0.75, 222.0, 1.4)),
            new Place("Eastvale", 5_100_000, 200, Habit.DAILY, List.of(1.7, 60.0, 0.8, 145.0, 1.55, 205.0, 0.75)),
            new Place("Southport", 3_300_000, 120, Habit.BACKLOG, List.of(1.5, 75.0, 0.8, 165.0, 1.3)),
            new Place("Westhaven", 2_200_000, 150, Habit.WEEKLY, List.of(1.8, 45.0, 0.75, 100.0, 1.45, 160.0, 0.8)),
            new Place("Midlands", 12_800_000, 400, Habit.DAILY, List.of(1.4, 100.0, 0.7, 150.0, 1.5, 195.0, 1.1)),
            new Place("Lakeside", 1_400_000, 60, Habit.DAILY, List.of(1.6, 70.0, 0.75, 125.0, 1.1, 190.0, 1.5)),
            new Place("Highmoor", 760_000, 50, Habit.STOPS, List.of(1.5, 65.0, 0.9, 130.0, 1.3)),
            new Place("Far Isles", 45_000, 10, Habit.DAILY, List.of(1.45, 70.0, 0.6)));

    @Override
    public String name() {
        return "demo";
    }

    @Override
    public Pull pull() {
        RandomDataGenerator random = new RandomDataGenerator(2020);
        return new Pull(
                "demo",
                PLACES.stream()
                        .map(place -> report(place, simulate(place), random))
                        .toList());
    }

    private static Trajectory simulate(Place place) {
        Parameters<Rate> rates = Parameters.defaults(Rate.class).with(Rate.DEATH_RATE, 0.004);
        Equations equations = new Equations(rates);
        List<Double> course = place.course;
        List<Schedule.Phase> phases = new ArrayList<>();
        for (int i = 1; i < course.size(); i += 2) {
            phases.add(new Schedule.Phase(
                    course.get(i), course.get(i + 1) / equations.r0(1, TESTING.at(course.get(i) + 20)), 0.2));
        }
        double exposed = (double) place.seeds / place.population;
        Schedule contact = new Schedule(course.get(0) / equations.r0(1, TESTING.initial()), phases);
        return new MainModel(
                        rates, Map.of(Compartment.S, 1 - exposed, Compartment.E, exposed), contact, TESTING, (double)
                                place.population)
                .run(Scenario.BASELINE, DAYS, Trajectory.QUICK);
    }

    private static Region report(Place place, Trajectory truth, RandomDataGenerator random) {
        Region region = new Region("demo." + RegionIds.slug(place.name), place.name + " (simulated)");
        region.population(LocalDate.MIN, place.population);
        long cases = 0;
        long deaths = 0;
        long tests = 0;
        long heldBack = 0;
        for (int day = 0; day < (place.habit == Habit.STOPS ? DAYS - 45 : DAYS); day++) {
            LocalDate date = START.plusDays(day);
            double pattern = WEEKDAY_FACTORS[date.getDayOfWeek().getValue() - 1] * Math.exp(random.nextNormal(0, 0.07));
            long diagnosed = count(truth.on(day).newCases() * place.population * pattern, random);
            cases += diagnosed;
            deaths += count(truth.on(day).newDeaths() * place.population, random);
            tests += Math.round(place.population
                    * pattern
                    * 0.001
                    * Math.pow(TESTING.at(day) / Rate.TESTING_RATE.definition().defaultValue(), 2));
            heldBack = place.habit == Habit.BACKLOG && day >= 190 && day < 211 ? heldBack + diagnosed / 6 : 0;
            if (place.habit != Habit.WEEKLY || date.getDayOfWeek() == DayOfWeek.THURSDAY) {
                region.counts().set(Field.TOTAL_CASES, date, cases - heldBack);
                region.counts().set(Field.TOTAL_DEATHS, date, deaths);
                region.counts().set(Field.TOTAL_TESTS, date, tests);
            }
        }
        return region;
    }

    private static long count(double mean, RandomDataGenerator random) {
        return mean > 0 ? random.nextPoisson(mean) : 0;
    }
}
