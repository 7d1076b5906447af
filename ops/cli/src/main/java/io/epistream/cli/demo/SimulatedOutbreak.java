package io.epistream.cli.demo;

import io.epistream.cli.demo.RenewalProcess.Delay;
import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.schemas.avro.DayDistribution;
import io.epistream.schemas.avro.SourceProfile;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;

/** The demo's daily source: waves of a new virus, reported with the habits and faults of real feeds. */
final class SimulatedOutbreak implements Feed {
    private static final LocalDate START = LocalDate.of(2024, 4, 8);
    private static final int DAYS = 252;
    static final LocalDate REPLAY_FROM = START.plusDays(140);
    static final LocalDate END = START.plusDays(DAYS - 1);

    private static final Delay GENERATION_TIME = new Delay(6.5, 4);
    private static final Delay UNTIL_TESTED = new Delay(7, 3);
    private static final Delay UNTIL_DEATH = new Delay(21, 8);
    private static final double FATALITY = 0.006;
    /** The share of the infected who ask for a test. */
    private static final double SEEKING_TEST = 0.5;
    /** The share of everyone who asks for one each day because of another illness. */
    private static final double OTHER_ILLNESS = 0.002;
    /** Monday first. */
    private static final double[] WEEKDAY_FACTORS = {0.8, 1.1, 1.15, 1.12, 1.08, 0.95, 0.8};

    private enum Habit {
        DAILY,
        WEEKLY,
        /** Part of the cases is held back for three weeks, and then reported at once. */
        BACKLOG,
        STOPS
    }

    /** A region's outbreak, with its R0 at the start and then pairs of a day and the R0 approached from it. */
    private record Course(int seeds, Habit habit, List<Number> r0) {
        Course(int seeds, Habit habit, Number... r0) {
            this(seeds, habit, List.of(r0));
        }

        double r0On(int day) {
            double value = r0.get(0).doubleValue();
            for (int i = 1; i < r0.size() && r0.get(i).intValue() < day; i += 2) {
                double reached = -Math.expm1(-0.2 * (day - r0.get(i).intValue()));
                value += reached * (r0.get(i + 1).doubleValue() - value);
            }
            return value;
        }
    }

    private static Course course(DemoPlace place) {
        return switch (place) {
            case NORTHMARCH -> new Course(600, Habit.DAILY, 1.7, 45, 0.75, 110, 1.4, 175, 0.75, 220, 1.45);
            case EASTVALE -> new Course(400, Habit.DAILY, 1.55, 60, 0.8, 145, 1.5, 205, 0.75);
            case SOUTHPORT -> new Course(240, Habit.BACKLOG, 1.4, 75, 0.8, 165, 1.3);
            case WESTHAVEN -> new Course(300, Habit.WEEKLY, 1.6, 45, 0.75, 100, 1.4, 160, 0.85);
            case MIDLANDS -> new Course(800, Habit.DAILY, 1.3, 100, 0.7, 150, 1.5, 195, 1.05);
            case LAKESIDE -> new Course(120, Habit.DAILY, 1.45, 70, 0.75, 125, 1.1, 190, 1.4);
            case HIGHMOOR -> new Course(100, Habit.STOPS, 1.4, 65, 0.9, 130, 1.25);
            case FAR_ISLES -> new Course(20, Habit.DAILY, 1.35, 70, 0.6);
        };
    }

    @Override
    public String name() {
        return "demo";
    }

    @Override
    public Pull pull() {
        RandomDataGenerator random = new RandomDataGenerator(2020);
        SourceProfile profile = new SourceProfile();
        profile.setTitle("Daily cases of a new virus (simulated)");
        profile.setGenerationTime(new DayDistribution(GENERATION_TIME.mean(), GENERATION_TIME.sd()));
        List<Region> regions = Stream.of(DemoPlace.values())
                .map(place -> report(place, random))
                .toList();
        return new Pull(name(), regions).with(profile);
    }

    private Region report(DemoPlace place, RandomDataGenerator random) {
        Course course = course(place);
        double[] infections = new RenewalProcess(GENERATION_TIME, 365, place.population, 0)
                .infections(DAYS, course.seeds, course::r0On);
        double[] ill = UNTIL_TESTED.after(infections);
        double[] dying = UNTIL_DEATH.after(infections);
        Region region = place.region(name());
        long cases = 0;
        long deaths = 0;
        long tests = 0;
        long heldBack = 0;
        for (int day = 0; day < (course.habit == Habit.STOPS ? DAYS - 45 : DAYS); day++) {
            LocalDate date = START.plusDays(day);
            double pattern = WEEKDAY_FACTORS[date.getDayOfWeek().getValue() - 1] * Math.exp(random.nextNormal(0, 0.07));
            double infectedAsking = SEEKING_TEST * ill[day];
            double asking = infectedAsking + OTHER_ILLNESS * place.population;
            // Everyone who asks has the same chance of getting one of the day's tests.
            double served = pattern * Math.min(1, testsPerHead(day) * place.population / asking);
            long diagnosed = count(served * infectedAsking, random);
            cases += diagnosed;
            deaths += count(FATALITY * dying[day], random);
            tests += Math.round(served * asking);
            heldBack = course.habit == Habit.BACKLOG && day >= 190 && day < 211 ? heldBack + diagnosed / 6 : 0;
            if (course.habit != Habit.WEEKLY || date.getDayOfWeek() == DayOfWeek.THURSDAY) {
                region.counts().set(Field.TOTAL_CASES, date, cases - heldBack);
                region.counts().set(Field.TOTAL_DEATHS, date, deaths);
                region.counts().set(Field.TOTAL_TESTS, date, tests);
            }
        }
        return region;
    }

    /** The laboratories' capacity a day, which is built up over the spring. */
    private static double testsPerHead(int day) {
        return 0.0008 + 0.0018 / (1 + Math.exp((70 - day) / 20.0));
    }

    private static long count(double mean, RandomDataGenerator random) {
        return mean > 0 ? random.nextPoisson(mean) : 0;
    }
}
