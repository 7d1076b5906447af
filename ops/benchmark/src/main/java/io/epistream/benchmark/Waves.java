package io.epistream.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;

/** Made-up regions with a wave every 120 days, for sizes that the real feeds do not have. All end on one date. */
final class Waves {
    static final LocalDate LAST = LocalDate.of(2024, 9, 29);

    private Waves() {}

    static Path write(Path file, int regions, int days) throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("date,region,population,new_cases,new_deaths\n");
            for (int region = 0; region < regions; region++) {
                for (int ago = days - 1; ago >= 0; ago--) {
                    long cases = Math.round(500
                            * Math.exp(Math.sin(2 * Math.PI * (ago + 7 * region) / 120) + 0.1 * random.nextGaussian()));
                    out.write(LAST.minusDays(ago) + ",r" + region + ",20000000," + cases + "," + cases / 80 + "\n");
                }
            }
        }
        return file;
    }

    /** Weekly admissions with a wave each year. Each week is first reported short, and revised in the two after. */
    static Path writeSeasons(Path file, int regions, int weeks, LocalDate last) throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("date,region,population,new_admissions,published\n");
            for (int region = 0; region < regions; region++) {
                for (int ago = weeks - 1; ago >= 0; ago--) {
                    double admissions = 200
                            * Math.exp(1.5 * Math.sin(2 * Math.PI * (ago + region % 5) / 52)
                                    + 0.1 * random.nextGaussian());
                    for (int age = 0; age <= Math.min(2, ago); age++) {
                        out.write(last.minusWeeks(ago) + ",r" + region + ",20000000,"
                                + Math.round(admissions * (0.8 + 0.1 * age)) + "," + last.minusWeeks(ago - age) + "\n");
                    }
                }
            }
        }
        return file;
    }
}
