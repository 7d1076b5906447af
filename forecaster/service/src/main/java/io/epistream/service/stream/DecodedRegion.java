package io.epistream.service.stream;

import io.epistream.model.track.MonthPage;
import io.epistream.model.track.internal.ForecastRecords;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a task keeps in memory of one region between days. All of it can be made again from the store. */
final class DecodedRegion {
    /** How far back a new day reads, for the record of the last half year's forecasts. */
    private static final int MONTHS_READ = 7;

    /** About what a page takes of the heap, and what the forecast records and the source's part take together. */
    private static final int PAGE_BYTES = 12_000;

    private static final int OTHER_BYTES = 18_000;

    final NavigableMap<YearMonth, MonthPage> pages = new TreeMap<>();
    final ForecastRecords records = new ForecastRecords();

    /** Null until it has been read. */
    @Nullable
    EncodedPart part;

    private boolean updated;

    /** Takes in pages as they now are in the store, and keeps only those that the next days will read. */
    void keep(Collection<MonthPage> stored, LocalDate lastDate) {
        // A single round sees each region once, so the pages that were only read are kept from the second update on.
        if (!updated) {
            pages.clear();
        }
        updated = true;
        stored.forEach(page -> pages.put(page.month(), page));
        pages.headMap(YearMonth.from(lastDate).minusMonths(MONTHS_READ)).clear();
    }

    int bytes() {
        return PAGE_BYTES * pages.size() + OTHER_BYTES;
    }
}
