package io.epistream.ingest.layout.internal;

import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.internal.FileOptions;
import io.epistream.ingest.table.internal.Grid;
import io.epistream.ingest.table.internal.TableFiles;
import io.epistream.schemas.UserError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one table into regions: a user's own, or a described feed's. */
public final class TableReader {
    private static final int ROWS_SHOWN = 5;
    /** Each day of a region takes memory, so a limit on the file's bytes is also one on these. */
    private static final int BYTES_A_DAY = 10;

    private final TableOptions options;
    private final Naming naming;
    private final Consumer<String> notes;
    private final Consumer<String> warnings;
    private @Nullable Grid table;
    private @Nullable Layout layout;

    /** A reader that tells {@code notes} what it assumed, and {@code warnings} what it passed over or doubts. */
    public TableReader(TableOptions options, Naming naming, Consumer<String> notes, Consumer<String> warnings) {
        this.options = options;
        this.naming = naming;
        this.notes = notes;
        this.warnings = warnings;
    }

    /** Reads a table that may hold {@code maxBytes} once unpacked, and also tells how far it got if it is refused. */
    public static TableReading tryReading(String name, byte[] content, TableOptions options, int maxBytes) {
        List<String> said = new ArrayList<>();
        TableReader reader = new TableReader(options, Naming.OWN_TABLE, said::add, said::add);
        Pull pull = null;
        String refusal = null;
        try {
            pull = reader.read(name, content, maxBytes);
        } catch (UserError e) {
            refusal = e.getMessage();
        }
        Map<String, String> columns = new LinkedHashMap<>(reader.layout == null ? Map.of() : reader.layout.chosen());
        Grid grid = reader.table;
        // A wide table's fields are shown as they were named, not as the columns that were made of them.
        columns.values().removeIf(header -> grid == null || !grid.headers().contains(header));
        options.columns().forEach(columns::putIfAbsent);
        return new TableReading(
                pull,
                refusal,
                grid == null ? List.of() : grid.headers(),
                grid == null ? List.of() : grid.firstRows(ROWS_SHOWN),
                columns,
                said);
    }

    /** The table's regions. A {@link UserError} says why it is unusable. */
    public Pull read(String name, byte[] content) {
        return read(name, content, TableFiles.MAX_BYTES);
    }

    private Pull read(String name, byte[] content, int maxBytes) {
        return read(load(name, content, maxBytes), maxBytes);
    }

    /** The regions in a file that is parsed already. */
    public Pull read(Grid grid) {
        return read(grid, TableFiles.MAX_BYTES);
    }

    /** Parses a file, so that several readers can share it. It holds at least the columns that this one names. */
    public Grid load(String name, byte[] content, int maxBytes) {
        Grid grid = TableFiles.read(
                name,
                content,
                new FileOptions(
                        options.spelling(),
                        options.sheet(),
                        maxBytes,
                        this::isKnownHeader,
                        this::isLabelHeader,
                        notes,
                        warnings));
        table = grid;
        return grid;
    }

    private Pull read(Grid grid, int maxBytes) {
        if (grid.size() == 0) {
            throw grid.refusal(grid.headerLine(), "the file has a header but no usable rows");
        }
        long maxDays = maxBytes / BYTES_A_DAY;
        WideTable lengthened = WideTable.lengthen(RowFilter.apply(options.where(), grid), options, maxDays, notes);
        Layout found = new Layout(lengthened.grid(), options, lengthened.given(), notes);
        layout = found;
        return new Pull(naming.source(), regions(found, maxDays));
    }

    private List<Region> regions(Layout found, long maxDays) {
        found.assignByName("region", "region");
        DateColumns.choose(found);
        // A description that names its counts gets no others, so that a new column upstream changes nothing.
        boolean namesCounts = Quantity.allFields().anyMatch(found::isGiven);
        CountColumns counts = new CountColumns(found, naming.isOwnTable() || !namesCounts);
        SampleCells.chooseSite(found);
        List<Integer> regionColumns = RegionColumns.choose(found, counts.lineList);
        found.checkComplete();
        if (naming.isOwnTable() && !counts.lineList) {
            MisnamedColumns.warn(found);
        }
        RowRegions regions = new RowRegions(found, regionColumns, naming, counts.lineList);
        Denominators.chooseCountsOrRate(found, regions, counts.unlabelled, naming.isOwnTable() && !counts.lineList);
        Entries entries = new Entries(new TableRows(found, regions, counts.lineList));
        entries.ofIncrements = Increments.addUp(
                found, entries, naming.isOwnTable() && !(found.has("published") && found.hasOwnName("published")));
        TotalsCheck.run(found, entries, counts.unlabelled);
        found.checkComplete();
        found.noteGuesses();
        if (options.population() != null && regions.regions().size() > 1 && !found.has("population")) {
            found.warn(
                    "--population is given to each of the " + regions.regions().size() + " regions");
        }
        return new RegionStore(found, entries).store(regions.regions(), maxDays);
    }

    private boolean isLabelHeader(String text) {
        String key = Header.key(text);
        for (Map.Entry<String, String> given : options.columns().entrySet()) {
            if (Stream.of(given.getValue().split("[|+]", -1)).map(Header::key).anyMatch(key::equals)) {
                return given.getKey().matches("date|published|year|season|week|month|day|region|population|age");
            }
        }
        HeaderTerms terms = new HeaderTerms(text);
        return terms.has(
                        Term.DATE,
                        Term.DAY,
                        Term.WEEK,
                        Term.MONTH,
                        Term.YEAR,
                        Term.VERSION,
                        Term.PLACE,
                        Term.CODE,
                        Term.POPULATION)
                && !terms.has(
                        Term.CASES,
                        Term.CONFIRMED,
                        Term.DEATHS,
                        Term.ADMISSIONS,
                        Term.HOSPITAL,
                        Term.TESTS,
                        Term.RATE,
                        Term.NEW,
                        Term.TOTAL,
                        Term.VALUE);
    }

    private boolean isKnownHeader(String text) {
        String key = Header.key(text);
        return !key.isEmpty()
                && (new HeaderTerms(text).isKnown()
                        || Stream.concat(
                                        options.columns().values().stream()
                                                .flatMap(header -> Stream.concat(
                                                        Stream.of(header), Stream.of(header.split("[|+]", -1)))),
                                        options.where().stream().map(RowFilter::header))
                                .anyMatch(named -> Header.key(named).equals(key)
                                        || (named.length() > 1 && Wildcard.match(named, text.strip()) != null)));
    }
}
