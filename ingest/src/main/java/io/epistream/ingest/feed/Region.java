package io.epistream.ingest.feed;

import io.epistream.schemas.avro.DayReport;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a feed holds about one region, and when each part of it became known. */
public final class Region {
    private static final int MAX_NAME_LENGTH = 200;

    private final String id;
    private final String name;
    private final DailyCounts counts = new DailyCounts();
    private final NavigableMap<LocalDate, List<DayReport>> releases = new TreeMap<>();
    private final NavigableMap<LocalDate, Long> populations = new TreeMap<>();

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
    public void release(LocalDate published, DayReport day) {
        releases.computeIfAbsent(published, absent -> new ArrayList<>()).add(day);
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
        DailyCounts known = new DailyCounts();
        counts.days(date).forEach(known::merge);
        releases.headMap(date, true).values().forEach(days -> days.forEach(known::merge));
        return known;
    }

    /** The last date, up to {@code until}, on which anything became known. */
    @Nullable
    LocalDate lastRelease(LocalDate until) {
        LocalDate day = counts.lastDate(until);
        LocalDate release = releases.floorKey(until);
        return day == null || (release != null && release.isAfter(day)) ? release : day;
    }
}
