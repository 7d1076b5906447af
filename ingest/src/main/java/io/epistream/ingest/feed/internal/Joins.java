package io.epistream.ingest.feed.internal;

import static io.epistream.schemas.ObservationRules.LAST_DATE;
import static org.apache.commons.lang3.ObjectUtils.max;

import io.epistream.ingest.feed.DailyCounts;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.schemas.avro.DayReport;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;

/** Joins pulls by region and date. It adds to the regions of the pulls that it is given, which must not be used again. */
public final class Joins {
    private Joins() {}

    /**
     * The main table's regions, with another table's series beside their own. A day waits until the main table has reached it:
     * it would otherwise move the source's last day, and make the main series look stale.
     */
    public static Pull beside(Pull main, Pull side) {
        NavigableMap<LocalDate, LocalDate> reachedOn = new TreeMap<>();
        newestDays(main).forEach((published, newest) -> reachedOn.putIfAbsent(newest, published));
        Map<String, Region> others = byId(side);
        for (Region region : main.regions()) {
            others.getOrDefault(region.id(), region.withoutDays()).forEachVersion((published, day) -> {
                Map.Entry<LocalDate, LocalDate> reached = reachedOn.ceilingEntry(day.getDate());
                if (reached != null) {
                    region.add(main.hasVersions() ? max(published, reached.getValue()) : published, day);
                }
            });
        }
        return new Pull(main.source(), main.regions());
    }

    /** The versions, each dated at least {@code lagDays} after its newest day. Some publishers name a version for that day. */
    public static Pull delayed(Pull versions, int lagDays) {
        NavigableMap<LocalDate, LocalDate> newest = newestDays(versions);
        List<Region> regions = new ArrayList<>();
        for (Region region : versions.regions()) {
            Region delayed = region.withoutDays();
            region.forEachVersion((published, day) -> delayed.add(
                    max(published, newest.getOrDefault(published, published).plusDays(lagDays)), day));
            regions.add(delayed);
        }
        return new Pull(versions.source(), regions);
    }

    /**
     * A table that is overwritten, completed by its past versions. What it says of the days before the first version is taken as
     * known on those days, and what it adds after the last as known {@code lagDays} later.
     */
    public static Pull withVersions(Pull current, Pull versions, int lagDays) {
        NavigableMap<LocalDate, LocalDate> newest = newestDays(versions);
        LocalDate firstCovered = newest.firstEntry().getValue();
        LocalDate lastCovered = newest.lastEntry().getValue();
        NavigableSet<LocalDate> days = new TreeSet<>(newestDays(current).values());
        LocalDate nextDay = days.higher(lastCovered);
        LocalDate revised = nextDay == null ? newest.lastKey() : max(newest.lastKey(), nextDay.plusDays(lagDays));
        boolean upToDate = !days.last().isBefore(lastCovered);

        Map<String, Region> regions = byId(versions);
        for (Region own : current.regions()) {
            Region region = regions.computeIfAbsent(own.id(), absent -> own.withoutDays());
            DailyCounts latest = own.knownOn(LAST_DATE);
            List<DayReport> first = region.knownOn(newest.firstKey()).days(firstCovered.minusDays(1));
            Stream.concat(latest.days(firstCovered.minusDays(1)).stream(), first.stream())
                    .forEach(day -> region.add(day.getDate(), day));
            latest.daysUnlike(region.knownOn(LAST_DATE), LAST_DATE, upToDate)
                    .forEach(day -> region.add(max(revised, day.getDate().plusDays(lagDays)), day));
        }
        return new Pull(current.source(), List.copyOf(regions.values()));
    }

    /** For each date on which anything was published, the newest day by then. */
    private static NavigableMap<LocalDate, LocalDate> newestDays(Pull pull) {
        NavigableMap<LocalDate, LocalDate> newest = new TreeMap<>();
        pull.regions()
                .forEach(region -> region.forEachVersion(
                        (published, day) -> newest.merge(published, day.getDate(), ObjectUtils::max)));
        LocalDate reached = LocalDate.MIN;
        for (Map.Entry<LocalDate, LocalDate> publication : newest.entrySet()) {
            reached = max(reached, publication.getValue());
            publication.setValue(reached);
        }
        return newest;
    }

    private static Map<String, Region> byId(Pull pull) {
        Map<String, Region> regions = new TreeMap<>();
        pull.regions().forEach(region -> regions.put(region.id(), region));
        return regions;
    }
}
