package io.epistream.cli.support;

import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.AlertDirection;
import io.epistream.schemas.avro.AlertMeasure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import java.util.stream.IntStream;

/** Made-up regions whose cases come in waves of 90 days, in each source's layout. */
public final class Fixtures {
    public static final LocalDate START = LocalDate.of(2021, 4, 12);
    public static final String JHU = "jhu/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_";
    public static final String LOOK_UP = "jhu/csse_covid_19_data/UID_ISO_FIPS_LookUp_Table.csv";

    private Fixtures() {}

    public static LocalDate day(int day) {
        return START.plusDays(day);
    }

    private static long[] totals(int region, int days) {
        Random random = new Random(region);
        long[] totals = new long[days];
        for (int day = 0; day < days; day++) {
            double level = 600
                    * Math.exp(1.2 * Math.sin(2 * Math.PI * (day + 11 * region) / 90) + 0.05 * random.nextGaussian());
            totals[day] = Math.round(level) + (day == 0 ? 0 : totals[day - 1]);
        }
        return totals;
    }

    /** The regions csv.r0, csv.r1 and so on. */
    public static String ownCsv(int regions, int days) {
        StringBuilder csv = new StringBuilder("date,region,population,total_cases,total_deaths\n");
        for (int region = 0; region < regions; region++) {
            long[] totals = totals(region, days);
            for (int day = 0; day < days; day++) {
                csv.append(day(day) + ",R" + region + ",30000000," + totals[day] + ","
                        + totals[Math.max(day - 14, 0)] / 60 + "\n");
            }
        }
        return csv.toString();
    }

    /** The countries jhu.land-0 to jhu.land-2, with their cases divided by {@code divisor}. */
    public static String jhuSeries(int days, int divisor) {
        StringBuilder csv = new StringBuilder("Province/State,Country/Region,Lat,Long");
        IntStream.range(0, days)
                .forEach(day -> csv.append(',')
                        .append(DateTimeFormatter.ofPattern("M/d/yy").format(day(day))));
        for (int region = 0; region < 3; region++) {
            csv.append("\n,Land " + region + ",0,0");
            for (long total : totals(region, days)) {
                csv.append(',').append(total / divisor);
            }
        }
        return csv + "\n";
    }

    public static String jhuLookUp() {
        return "UID,Admin2,Province_State,Country_Region,Population\n1,,,Land 0,30000000\n2,,,Land 1,30000000\n3,,,Land 2,30000000\n";
    }

    /** An alert about csv.a. */
    public static byte[] alert(String id, int day) {
        return Topic.ALERTS
                .serde()
                .encode(new Alert(
                        id,
                        "csv.a",
                        "A",
                        "csv",
                        day(day),
                        AlertMeasure.RT,
                        AlertDirection.ABOVE,
                        1.2,
                        1.1,
                        1.3,
                        0.99,
                        1.0,
                        "Rt rose",
                        "http://127.0.0.1/"));
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
