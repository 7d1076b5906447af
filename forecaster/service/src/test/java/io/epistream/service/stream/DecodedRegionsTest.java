package io.epistream.service.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.MemoryState;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.News;
import io.epistream.model.track.Tracker;
import io.epistream.model.track.Update;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DecodedRegionsTest {
    private static final LocalDate LAST = LocalDate.of(2021, 12, 31);

    private final Update year = Tracker.update(
            new MemoryState(),
            new News(
                    1_000_000L,
                    LAST,
                    LAST,
                    LAST.minusDays(364)
                            .datesUntil(LAST.plusDays(1))
                            .map(date -> new ReportedDay(date, Map.of(Count.NEW_CASES, 1L)))
                            .toList()),
            ModelSettings.DEFAULT);

    @Test
    void shouldKeepTheMonthsThatANewDayReads() {
        DecodedRegions regions = new DecodedRegions(1_000_000);
        for (int day = 0; day < 20; day++) {
            regions.put("a", regions.get("a"), year);
        }

        assertThat(regions.get("a").pages).hasSize(8).containsKeys(YearMonth.of(2021, 5), YearMonth.of(2021, 12));
    }

    @Test
    void shouldKeepNoneOnceTheyDoNotAllFit() {
        DecodedRegions regions = new DecodedRegions(250_000);
        for (String id : List.of("a", "b", "c", "a")) {
            regions.put(id, regions.get(id), year);
        }

        assertThat(Stream.of("a", "b", "c"))
                .allMatch(id -> regions.get(id).pages.isEmpty());
    }
}
