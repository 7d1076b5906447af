package io.epistream.model.track;

import io.epistream.model.series.Period;
import io.epistream.model.track.internal.ForecastRecords;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A region's state kept in memory, for work that needs no Kafka. */
public final class MemoryState implements RegionState {
    private final Map<YearMonth, MonthPage> pages = new HashMap<>();
    private final ForecastRecords records = new ForecastRecords();
    private @Nullable RegionHead head;

    @Override
    public @Nullable RegionHead head() {
        return head;
    }

    @Override
    public @Nullable MonthPage page(YearMonth month) {
        return pages.get(month);
    }

    @Override
    public ForecastRecords forecastRecords() {
        return records;
    }

    /** The stored days from one date to another inclusive. */
    public Period period(LocalDate start, LocalDate end) {
        return new WorkingPages(this).period(start, end, 0);
    }

    public void store(Update update) {
        head = update.withdrawn() ? null : update.head();
        update.pages().forEach(page -> pages.put(page.month(), page));
    }
}
