package io.epistream.model.track.internal.source;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Signal;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.track.internal.SeriesKind;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A region's earlier publications. One is only a date until a count of it is revised, so most cost next to nothing. */
final class Revisions {
    /** Twice the daily publications that a delay is learnt from, so that a withdrawal leaves what a fresh load has. */
    private static final int MAX_PUBLICATIONS = 120;

    private final NavigableMap<LocalDate, Publication> publications = new TreeMap<>();
    private final RegionDays days;

    Revisions(RegionDays days, List<Publication> stored) {
        this.days = days;
        stored.forEach(this::add);
    }

    Collection<Publication> all() {
        return publications.values();
    }

    /** Of several publications that end on one day, the last stands. */
    void add(Publication publication) {
        publications.put(publication.sourceDate(), publication);
        if (publications.size() > MAX_PUBLICATIONS) {
            publications.pollFirstEntry();
        }
    }

    /** Adds a publication whose counts are today's, but for these days. */
    void add(LocalDate sourceDate, List<ReportedDay> changed, Supplier<SeriesKind> kind) {
        Map<LocalDate, ReportedDay> then = new HashMap<>();
        changed.forEach(day -> then.put(day.date(), day));
        add(then.isEmpty() ? new Publication(sourceDate, 1, new float[0]) : publication(sourceDate, kind.get(), then));
    }

    /** Writes out the publications that hold any of these dates, which are about to be revised. */
    void keep(NavigableSet<LocalDate> revised, SeriesKind kind) {
        int step = kind.cadence().rowDays();
        publications.replaceAll((sourceDate, publication) -> {
            LocalDate newest = revised.floor(sourceDate);
            return publication.counts().length == 0
                            && newest != null
                            && !newest.isBefore(Publication.dateOf(sourceDate, step, Publication.ages(step)))
                    ? publication(sourceDate, kind, Map.of())
                    : publication;
        });
    }

    /** Forgets the publications from a date on, and the counts of days that no longer have one. */
    void withdraw(LocalDate sourceDate, SeriesKind kind) {
        publications.tailMap(sourceDate, true).clear();
        for (Publication publication : publications.values()) {
            float[] left = counts(kind.signal(), publication.sourceDate(), publication.step(), Map.of());
            for (int age = 0; age < publication.counts().length; age++) {
                publication.counts()[age] =
                        Float.isNaN(left[age]) ? Float.NaN : publication.counts()[age];
            }
        }
    }

    boolean anyRevised() {
        return publications.values().stream().anyMatch(publication -> publication.counts().length > 0);
    }

    /** The counts by publication and age. The last date is today's, and a publication that the region missed is NaN. */
    float[][] triangle(List<LocalDate> dates, int step, Signal signal) {
        float[][] rows = new float[dates.size()][];
        Arrays.setAll(rows, i -> {
            Publication kept = publications.get(dates.get(i));
            if (kept != null && kept.step() == step && kept.counts().length > 0) {
                return kept.counts();
            }
            float[] today = counts(signal, dates.get(i), step, Map.of());
            if (kept == null && i < dates.size() - 1) {
                Arrays.fill(today, Float.NaN);
            }
            return today;
        });
        return rows;
    }

    private Publication publication(LocalDate sourceDate, SeriesKind kind, Map<LocalDate, ReportedDay> then) {
        int step = kind.cadence().rowDays();
        return new Publication(sourceDate, step, counts(kind.signal(), sourceDate, step, then));
    }

    /** The signal's reports, newest first: each new count, or else the change in the total since the step before. */
    private float[] counts(Signal signal, LocalDate sourceDate, int step, Map<LocalDate, ReportedDay> then) {
        Series series = signal.series();
        float[] counts = new float[Publication.ages(step)];
        for (int age = 0; age < counts.length; age++) {
            LocalDate date = Publication.dateOf(sourceDate, step, age);
            double count = get(series.news(), date, then);
            if (Double.isNaN(count)) {
                count = get(series.totals(), date, then)
                        - get(series.totals(), Publication.dateOf(sourceDate, step, age + 1), then);
            }
            counts[age] = (float) count;
        }
        return counts;
    }

    private double get(@Nullable Count count, LocalDate date, Map<LocalDate, ReportedDay> then) {
        ReportedDay day = then.get(date);
        if (count == null || day == null) {
            return count == null ? Double.NaN : days.get(count, date);
        }
        Long value = day.counts().get(count);
        return value == null ? Double.NaN : (double) value;
    }
}
