package io.epistream.ingest.feed;

import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Edition;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Finds what the earlier publications of a feed that keeps its versions said about a region. */
final class Editions {
    /** The publications that the forecaster keeps, and the newest changed days of each that it looks at. */
    private static final int MAX_EDITIONS = 120;

    private static final int MAX_DAYS = 30;

    private Editions() {}

    /**
     * The publications before the one that stood on {@code asOf}, oldest first.
     *
     * @param since the source date of the region's previous record
     */
    static List<Edition> of(Pull pull, Region region, LocalDate asOf, LocalDate since) {
        List<Edition> editions = new ArrayList<>();
        DailyCounts now = region.knownOn(asOf);
        LocalDate later = pull.sourceDate(asOf).orElseThrow();
        LocalDate published = pull.lastRelease(asOf).orElse(null);
        while (published != null && editions.size() < MAX_EDITIONS) {
            LocalDate sourceDate = pull.sourceDate(published).orElse(LocalDate.MIN);
            if (sourceDate.isBefore(since) || sourceDate.equals(LocalDate.MIN)) {
                break;
            }
            // Of several publications that end on one day, the last stands.
            if (sourceDate.isBefore(later)) {
                editions.add(0, new Edition(sourceDate, changedSince(region.knownOn(published), now, sourceDate)));
                later = sourceDate;
            }
            published = pull.lastRelease(published.minusDays(1)).orElse(null);
        }
        return editions;
    }

    private static List<DayReport> changedSince(DailyCounts then, DailyCounts now, LocalDate sourceDate) {
        List<DayReport> changed = now.daysUnlike(then, sourceDate, true);
        return changed.subList(Math.max(changed.size() - MAX_DAYS, 0), changed.size()).stream()
                .map(day -> Field.report(day.getDate(), field -> then.get(field, day.getDate())))
                .toList();
    }
}
