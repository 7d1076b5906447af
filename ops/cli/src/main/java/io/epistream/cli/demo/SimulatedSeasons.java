package io.epistream.cli.demo;

import io.epistream.cli.demo.RenewalProcess.Delay;
import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.SourceProfile;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.random.RandomDataGenerator;

/** The demo's weekly source: winters of influenza admissions, each week of which takes a month to be complete. */
final class SimulatedSeasons implements Feed {
    /** A Sunday, so that weeks end on Saturday. */
    private static final LocalDate START = LocalDate.of(2020, 7, 5);
    /** The first winter meets no immunity, so it is simulated and not reported. */
    private static final int UNREPORTED_WEEKS = 52;

    private static final int DAYS = (int) (SimulatedOutbreak.END.toEpochDay() - START.toEpochDay());
    private static final Delay GENERATION_TIME = new Delay(3.2, 1.8);
    private static final Delay UNTIL_ADMITTED = new Delay(6, 3);
    private static final double ADMITTED = 0.012;
    /** The share of the admissions still missing that each Sunday's publication adds. */
    private static final double[] REPORTED_OF_MISSING = {0.7, 0.65, 0.7, 1};

    @Override
    public String name() {
        return "demo-weekly";
    }

    @Override
    public Pull pull() {
        RandomDataGenerator random = new RandomDataGenerator(2021);
        // A winter's strain is the same in every region.
        double[] strains = DoubleStream.generate(() -> random.nextNormal(1, 0.015))
                .limit(DAYS / 365 + 1)
                .toArray();
        SourceProfile profile = new SourceProfile();
        profile.setTitle("Weekly admissions, reported late (simulated)");
        profile.setDisease("influenza");
        profile.setWeekEndsOn(START.minusDays(1).getDayOfWeek().getValue());
        List<Region> regions = Stream.of(DemoPlace.values())
                .map(place -> report(place, admissions(place, strains, random), random))
                .toList();
        return new Pull(name(), regions).with(profile);
    }

    private static double[] admissions(DemoPlace place, double[] strains, RandomDataGenerator random) {
        double mostContagious = random.nextNormal(155, 12);
        double contact = random.nextNormal(1.04, 0.01);
        return UNTIL_ADMITTED.after(new RenewalProcess(GENERATION_TIME, 200, place.population, 1e-5 * place.population)
                .infections(
                        DAYS,
                        0,
                        day -> contact
                                * strains[day / 365]
                                * (1 + 0.2 * Math.cos(2 * Math.PI * (day - mostContagious) / 365.25))));
    }

    private Region report(DemoPlace place, double[] reachingHospital, RandomDataGenerator random) {
        Region region = place.region(name());
        for (int week = UNREPORTED_WEEKS; 7 * week + 7 <= DAYS; week++) {
            LocalDate saturday = START.plusDays(7L * week + 6);
            double mean = ADMITTED
                    * Arrays.stream(reachingHospital, 7 * week, 7 * week + 7).sum();
            int admitted = random.nextPoisson(mean * Math.exp(random.nextNormal(0, 0.06)));
            int reported = 0;
            for (int late = 0; late < REPORTED_OF_MISSING.length; late++) {
                LocalDate published = saturday.plusDays(1 + 7L * late);
                reported +=
                        random.nextDeviate(new BinomialDistribution(admitted - reported, REPORTED_OF_MISSING[late]));
                if (!published.isAfter(SimulatedOutbreak.END)) {
                    DayReport day = new DayReport();
                    day.setDate(saturday);
                    day.setNewAdmissions((long) reported);
                    region.release(published, day);
                }
            }
        }
        return region;
    }
}
