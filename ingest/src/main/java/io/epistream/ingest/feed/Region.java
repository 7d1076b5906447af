package io.epistream.ingest.feed;

import io.epistream.schemas.avro.DayReport;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What a feed holds about one region, and when each part of it became known. */
public final class Region {
    private static final int MAX_NAME_LENGTH = 200;
    private static final int DAYS_COPIED_FOR_A_REVISION = 16;

    private final String id;
    private final String name;
    private final DailyCounts counts = new DailyCounts();
    private final NavigableMap<LocalDate, List<DayReport>> releases = new TreeMap<>();
    private final NavigableMap<LocalDate, Long> populations = new TreeMap<>();

    /** The counts as they stood after some of the releases; null until they are asked for. */
    private @Nullable NavigableMap<LocalDate, DailyCounts> checkpoints;

    public Region(String id, String name) {
        this.id = id;
        this.name = name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH) : name;
    }

    public String id() {
        return id;
    }

    public String name() {
        return name;
    }

    /** The counts that were known on their own day. */
    public DailyCounts counts() {
        return counts;
    }

    /** Adds a day that became known, or was revised, on a later date. */
    public synchronized void release(LocalDate published, DayReport day) {
        checkpoints = null;
        releases.computeIfAbsent(published, absent -> new ArrayList<>()).add(day);
    }

    /** Adds a day as it was published on a date, which may be its own. */
    public synchronized void add(LocalDate published, DayReport day) {
        if (published.isAfter(day.getDate())) {
            release(published, day);
        } else {
            checkpoints = null;
            counts.merge(day);
        }
    }

    /** Visits every version of every day with the date on which it became known. A day's versions come in order. */
    public void forEachVersion(BiConsumer<LocalDate, DayReport> visitor) {
        counts.days(LocalDate.MAX).forEach(day -> visitor.accept(day.getDate(), day));
        releases.forEach((published, days) -> days.forEach(day -> visitor.accept(published, day)));
    }

    /** The same place and populations, without any days. */
    public Region withoutDays() {
        Region empty = new Region(id, name);
        empty.populations.putAll(populations);
        return empty;
    }

    /** Sets the population from a date on. One that is missing or not positive is ignored. */
    public void population(LocalDate knownFrom, long people) {
        if (people > 0) {
            populations.put(knownFrom, people);
        }
    }

    public @Nullable Long populationOn(LocalDate date) {
        Map.Entry<LocalDate, Long> known = populations.floorEntry(date);
        return known == null ? null : known.getValue();
    }

    /** The counts as they stood on a date. They may go on past it; the caller stops there. */
    public DailyCounts knownOn(LocalDate date) {
        if (releases.isEmpty()) {
            return counts;
        }
        Map.Entry<LocalDate, DailyCounts> start = checkpoints().floorEntry(date);
        DailyCounts known = (start == null ? counts : start.getValue()).copy();
        releases.subMap(start == null ? LocalDate.MIN : start.getKey(), false, date, true)
                .values()
                .forEach(days -> days.forEach(known::merge));
        return known;
    }

    /**
     * A copy is kept whenever the revisions since the last would cost about as much to apply as it does to make. So
     * memory stays linear in the revisions, and any date's counts cost a copy and a bounded number of them.
     */
    private synchronized NavigableMap<LocalDate, DailyCounts> checkpoints() {
        if (checkpoints == null) {
            checkpoints = new TreeMap<>();
            DailyCounts known = counts.copy();
            int revisions = 0;
            for (Map.Entry<LocalDate, List<DayReport>> release : releases.entrySet()) {
                release.getValue().forEach(known::merge);
                revisions += release.getValue().size();
                if (revisions * DAYS_COPIED_FOR_A_REVISION >= known.capacity()) {
                    checkpoints.put(release.getKey(), known.copy());
                    revisions = 0;
                }
            }
        }
        return checkpoints;
    }

    /** Whether any of its days became known, or was revised, on a later date. */
    boolean hasVersions() {
        return !releases.isEmpty();
    }

    /** The last date, up to {@code until}, on which anything became known. */
    @Nullable
    LocalDate lastRelease(LocalDate until) {
        LocalDate day = counts.lastDate(until);
        LocalDate release = releases.floorKey(until);
        return day == null || (release != null && release.isAfter(day)) ? release : day;
    }
}
