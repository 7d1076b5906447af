package io.epistream.ingest.dpc;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.LongRows;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.feed.StrayDates;
import io.epistream.ingest.feed.internal.Joins;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.fetch.FileFeed;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.table.Dates;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.ingest.table.Table;
import io.epistream.schemas.UserError;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The national and the regional file of Italy's Dipartimento della Protezione Civile. */
public record DpcFeeds(Location root, ReadOptions options, Consumer<String> warnings) {
    public static final String LIVE = "https://raw.githubusercontent.com/pcm-dpc/COVID-19/master/";

    /** nuovi_positivi is left out: on most days it is not the change in totale_casi. */
    private static final Map<Field, List<String>> COLUMNS = Map.of(
            Field.TOTAL_CASES, List.of("totale_casi"),
            Field.TOTAL_DEATHS, List.of("deceduti"),
            Field.TOTAL_RECOVERED, List.of("dimessi_guariti"),
            Field.ACTIVE, List.of("totale_positivi", "totale_attualmente_positivi", "attualmente_positivi"),
            Field.HOME_ISOLATED, List.of("isolamento_domiciliare"),
            Field.HOSPITALIZED, List.of("ricoverati_con_sintomi"),
            Field.CRITICAL, List.of("terapia_intensiva"),
            Field.TOTAL_TESTS, List.of("tamponi"));

    private static final String NATIONAL = "dati-andamento-nazionale/dpc-covid19-ita-andamento-nazionale.csv";
    private static final String REGIONAL = "dati-regioni/dpc-covid19-ita-regioni.csv";
    private static final String DOSES = "dati/somministrazioni-vaccini-summary-latest.csv";

    public Feed national() {
        return feed(false, List.of());
    }

    public Feed regional() {
        return feed(true, List.of());
    }

    /** Both feeds, with the completed courses from italia/covid19-opendata-vaccini: its root, or its daily summary. */
    public List<Feed> withDoses(Location doses) {
        List<Location> file = List.of(doses.name().matches("(?i).*\\.(csv|gz)(\\?.*)?") ? doses : doses.resolve(DOSES));
        return List.of(feed(false, file), feed(true, file));
    }

    private Feed feed(boolean regional, List<Location> doses) {
        String name = regional ? "dpc-regional" : "dpc-national";
        Location cases = root.resolve(regional ? REGIONAL : NATIONAL);
        return new FileFeed(name, List.of(cases), doses, warnings, files -> {
            Pull pull = parse(existing(files.get(0), cases), regional);
            try {
                return doses.isEmpty()
                        ? pull
                        : Joins.beside(pull, Doses.read(existing(files.get(1), doses.get(0)), options, warnings));
            } catch (UserError e) {
                warnings.accept(e.getMessage() + "; " + name + " goes on without doses");
                return pull;
            }
        });
    }

    private static Download existing(Optional<Download> file, Location location) {
        return file.orElseThrow(() -> new UserError(location.name() + ": there is no such file"));
    }

    private Pull parse(Download file, boolean regional) {
        Table table = file.table(options, warnings, "totale_casi");
        int date = table.requiredColumn("data");
        int code = regional ? table.requiredColumn("codice_regione") : -1;
        int name = table.column("denominazione_regione");
        Dates dates = LongRows.dates(table, List.of(date), ReadOptions.DateOrder.DMY);
        LongRows rows = new LongRows(
                table, LongRows.columns(table, field -> COLUMNS.getOrDefault(field, List.of())), List.of());
        Map<ItalianRegion, Region> regions = new LinkedHashMap<>();
        table.forEachRow(
                true,
                row -> {
                    LocalDate day = dates.read(row, date);
                    ItalianRegion place = regional
                            ? ItalianRegion.of(rows.counts().read(row, code), row.text(name))
                            : ItalianRegion.ITALY;
                    Region region = regions.computeIfAbsent(place, ItalianRegion::newRegion);
                    LongRows.Entry earlier = rows.add(row, region, day, day, options.duplicates());
                    if (earlier != null) {
                        // The feed has corrected days by adding them again.
                        rows.add(row, region, day, day, ReadOptions.Duplicates.LAST);
                        table.warnings()
                                .skipped(
                                        earlier.line(),
                                        "line " + row.line() + " revises " + place.name() + " for " + day);
                    }
                },
                row -> {});
        List<LongRows.Entry> entries = rows.entries();
        StrayDates strays = new StrayDates(entries);
        LocalDate latest = lastFullDay(entries).plusDays(1);
        rows.store(entry -> entry.day().getDate().isAfter(latest)
                ? "its date, " + entry.day().getDate() + ", is ahead of the other regions'"
                : strays.objection(entry));
        return new Pull("dpc", List.copyOf(regions.values()));
    }

    /** All regions report together, so a row well past the last day that most of them have is misdated. */
    private static LocalDate lastFullDay(List<LongRows.Entry> entries) {
        TreeMap<LocalDate, Integer> regionsByDay = new TreeMap<>();
        entries.forEach(entry -> regionsByDay.merge(entry.day().getDate(), 1, Integer::sum));
        int most = entries.isEmpty() ? 0 : Collections.max(regionsByDay.values());
        regionsByDay.values().removeIf(count -> 2 * count <= most);
        return regionsByDay.isEmpty() ? LocalDate.MIN : regionsByDay.lastKey();
    }
}
