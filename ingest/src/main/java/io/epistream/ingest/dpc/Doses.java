package io.epistream.ingest.dpc;

import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.LongRows;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.Counts;
import io.epistream.ingest.table.Dates;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.ingest.table.Table;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The completed courses in Italy's daily summary of vaccinations: second doses, and single doses after an infection. */
final class Doses {
    private Doses() {}

    /** The regions' courses, and Italy's as their sum. */
    static Pull read(Download file, ReadOptions options, Consumer<String> warnings) {
        Table table = file.table(options, warnings, "d2", "seconda_dose");
        int date = table.requiredColumn("data", "data_somministrazione");
        int code = table.requiredColumn("ISTAT", "codice_regione_ISTAT");
        int name = table.requiredColumn("reg", "nome_area");
        int second = table.requiredColumn("d2", "seconda_dose");
        int afterInfection = table.column("dpi", "pregressa_infezione");
        Dates dates = LongRows.dates(table, List.of(date), ReadOptions.DateOrder.DMY);
        Counts counts = new Counts(table, List.of(second, afterInfection));
        Map<ItalianRegion, NavigableMap<LocalDate, Long>> courses = new LinkedHashMap<>();
        table.forEachRow(
                true,
                row -> {
                    LocalDate day = dates.read(row, date);
                    ItalianRegion place = ItalianRegion.of(counts.read(row, code), row.text(name));
                    long people = Math.max(counts.read(row, second), 0) + Math.max(counts.read(row, afterInfection), 0);
                    if (courses.computeIfAbsent(place, absent -> new TreeMap<>())
                                    .putIfAbsent(day, people)
                            != null) {
                        throw new BadCell("it repeats " + place.name() + " for " + day);
                    }
                    courses.computeIfAbsent(ItalianRegion.ITALY, absent -> new TreeMap<>())
                            .merge(day, people, Long::sum);
                },
                row -> {});
        return new Pull(
                "dpc",
                courses.entrySet().stream()
                        .map(place -> region(place.getKey(), place.getValue()))
                        .toList());
    }

    private static Region region(ItalianRegion place, NavigableMap<LocalDate, Long> courses) {
        Region region = place.newRegion();
        long total = 0;
        for (Map.Entry<LocalDate, Long> day : courses.entrySet()) {
            total += day.getValue();
            region.counts().set(Field.NEW_VACCINATED, day.getKey(), day.getValue());
            region.counts().set(Field.TOTAL_VACCINATED, day.getKey(), total);
        }
        return region;
    }
}
