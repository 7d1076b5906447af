package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Region;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.SiteSample;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts a table's entries into their regions. Of a day's versions, only those that change something are kept. */
final class RegionStore {
    /** A day that was published later is kept as a whole record, which takes as much as this many days. */
    private static final int DAYS_A_VERSION = 8;

    private final Layout layout;
    private final Entries entries;
    /** By the field's ordinal. */
    private final List<long @Nullable []> columns = new ArrayList<>();

    private boolean anyCount;
    private long versionsLeft;

    RegionStore(Layout layout, Entries entries) {
        this.layout = layout;
        this.entries = entries;
        Field.ALL.forEach(field -> columns.add(entries.values.get(field.column())));
    }

    /**
     * The regions that have entries, in order of id.
     *
     * @param maxDays the most days that they may span together, each of which takes memory
     */
    List<Region> store(List<Region> regions, long maxDays) {
        List<Region> filled = new ArrayList<>();
        if (entries.size > 0) {
            AbsentZeros zeros = AbsentZeros.of(layout, entries);
            checkSpan(zeros.span(), maxDays);
            versionsLeft = maxDays / DAYS_A_VERSION;
            long added = 0;
            for (int from = 0, to; from < entries.size; from = to) {
                to = endOfRegion(from);
                Region region = regions.get(entries.region[from]);
                added += zeros.fill(region, from, to);
                store(region, from, to);
                filled.add(region);
            }
            zeros.note(added);
        }
        if (!anyCount) {
            throw layout.grid.refusal(layout.grid.headerLine(), "no row has a date, a region and a count");
        }
        filled.sort(Comparator.comparing(Region::id));
        return filled;
    }

    private int endOfRegion(int from) {
        int to = from;
        while (to < entries.size && entries.region[to] == entries.region[from]) {
            to++;
        }
        return to;
    }

    private void checkSpan(int least, long maxDays) {
        long days = 0;
        for (int from = 0, to; from < entries.size; from = to) {
            to = endOfRegion(from);
            days += Math.max(least, entries.day[to - 1] - entries.day[from] + 1);
        }
        if (days > maxDays) {
            throw layout.grid.refusal(
                    layout.grid.headerLine(),
                    "its regions span " + days + " days in all, over the limit of " + maxDays
                            + "; choose rows with --where, or larger regions with --column region=HEADER");
        }
    }

    @SuppressWarnings("EnumOrdinal") // the columns are in the fields' order, and are never stored
    private void store(Region region, int from, int to) {
        long[] known = new long[columns.size()];
        Map<String, SiteSample> sampled = new TreeMap<>();
        for (int entry = from; entry < to; entry++) {
            if (entry == from || entries.day[entry] != entries.day[entry - 1]) {
                Arrays.fill(known, MISSING);
                sampled.clear();
            }
            boolean changed = false;
            for (int field = 0; field < known.length; field++) {
                long[] column = columns.get(field);
                if (column != null && column[entry] != MISSING && column[entry] != known[field]) {
                    known[field] = column[entry];
                    changed = true;
                }
            }
            for (SiteSample sample : entries.samples.isEmpty() ? List.<SiteSample>of() : entries.samples.get(entry)) {
                changed |= !sample.equals(sampled.put(sample.getSite(), sample));
            }
            if (changed) {
                anyCount = true;
                if (entries.published[entry] > entries.day[entry] && --versionsLeft < 0) {
                    throw layout.grid.refusal(
                            layout.grid.headerLine(),
                            "it has more revised days than can be held; choose rows with --where");
                }
                DayReport day = Field.report(LocalDate.ofEpochDay(entries.day[entry]), field -> known[field.ordinal()]);
                day.setSamples(sampled.isEmpty() ? null : List.copyOf(sampled.values()));
                region.add(LocalDate.ofEpochDay(entries.published[entry]), day);
            }
        }
    }
}
