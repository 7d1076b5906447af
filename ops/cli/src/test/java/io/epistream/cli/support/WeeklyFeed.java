package io.epistream.cli.support;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntBinaryOperator;

/** Made-up admissions with a wave each winter, whose timing and height differ by year and by region. */
public final class WeeklyFeed {
    public static final LocalDate FIRST_WEEK_END = LocalDate.of(2021, 7, 3);
    public static final int REGIONS = 6;

    private WeeklyFeed() {}

    public static LocalDate weekEnd(int week) {
        return FIRST_WEEK_END.plusWeeks(week);
    }

    public static long admissions(int region, int week) {
        int year = week / 52;
        double fromPeak = (week % 52 - 27 - 2 * (year % 2) - region % 3) / 6.0;
        double level = (region + 2) * (15 + (200 + 40 * year) * Math.exp(-fromPeak * fromPeak / 2));
        return Math.round(level + Math.sqrt(level) * new Random(week * 7919L + region * 104_729L).nextGaussian());
    }

    /** A table of the regions csv.r0 and so on. Each week is out on Wednesday a tenth short, and whole a week later. */
    public static String table(int weeks, IntBinaryOperator factor) {
        StringBuilder csv = new StringBuilder("date,region,population,new_admissions,published\n");
        for (int week = 0; week < weeks; week++) {
            for (int region = 0; region < REGIONS; region++) {
                for (int version = 0; version < 2; version++) {
                    double count = admissions(region, week)
                            * (0.9 + 0.1 * version)
                            * factor.applyAsInt(region, week + version);
                    csv.append("%s,R%d,9000000,%d,%s%n"
                            .formatted(
                                    weekEnd(week),
                                    region,
                                    Math.round(count),
                                    weekEnd(week + version).plusDays(4)));
                }
            }
        }
        return csv.toString();
    }

    /** Writes a folder laid out like FluSight's repository, with the locations 01 to 06. */
    public static void writeHub(Path root, int weeks) {
        StringBuilder places = new StringBuilder("location,location_name,population\n");
        StringBuilder counts = new StringBuilder("date,location,value\n");
        for (int region = 0; region < REGIONS; region++) {
            places.append("0%d,State %d,9000000%n".formatted(region + 1, region + 1));
            for (int week = 0; week < weeks; week++) {
                counts.append("%s,0%d,%d%n".formatted(weekEnd(week), region + 1, admissions(region, week)));
            }
        }
        Fixtures.write(root.resolve("auxiliary-data/locations.csv"), places.toString());
        Fixtures.write(root.resolve("target-data/target-hospital-admissions.csv"), counts.toString());
    }
}
