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
}
