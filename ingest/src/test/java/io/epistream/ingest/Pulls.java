package io.epistream.ingest;

import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Pull;
import io.epistream.schemas.ObservationRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;

/** Shows a pull as one line for each region and day, and writes the files that pulls are made from. */
public final class Pulls {
    public static final String JHU = "csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_";
    public static final String LOOK_UP = "csse_covid_19_data/UID_ISO_FIPS_LookUp_Table.csv";
    public static final String REGIONAL = "dati-regioni/dpc-covid19-ita-regioni.csv";

    private Pulls() {}

    public static List<String> lines(Pull pull) {
        return lines(pull, ObservationRules.LAST_DATE);
    }

    public static List<String> lines(Pull pull, LocalDate asOf) {
        return pull.regions().stream()
                .flatMap(region -> region.knownOn(asOf).days(asOf).stream()
                        .map(day -> region.id() + " " + region.populationOn(asOf) + " " + day.getDate()
                                + Field.ALL.stream()
                                        .filter(field -> field.of(day) != null)
                                        .map(field -> " " + field.column() + "=" + field.of(day))
                                        .collect(Collectors.joining())
                                + region.knownOn(asOf).samples(day.getDate()).stream()
                                        .map(one -> " " + one.getSite() + (one.getBelowLimit() ? "<" : "=")
                                                + one.getValue())
                                        .collect(Collectors.joining())))
                .toList();
    }

    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.getParent());
            Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
