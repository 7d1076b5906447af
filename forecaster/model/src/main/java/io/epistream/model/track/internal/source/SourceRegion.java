package io.epistream.model.track.internal.source;

import io.epistream.model.series.internal.Series;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.Completeness;
import io.epistream.model.source.internal.nowcast.LearntDelay;
import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.track.News;
import io.epistream.model.track.SourceNews;
import io.epistream.model.track.internal.SeriesKind;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a source's stage knows of one region. */
public final class SourceRegion {
    final RegionDays days = new RegionDays();
    final Revisions revisions;
    private final WeeklyValues weekly = new WeeklyValues(days);
    private Head head;
    private @Nullable SeriesKind kind;

    /** All of it but the days and the revisions. {@link SourceReport} says what the fields are. */
    public record Head(
            String panel, LocalDate sourceDate, @Nullable LocalDate tableEnd, SourceTraits traits) {}

    /** A region as it was stored. Its pages are restored into {@link #days}. */
    public SourceRegion(Head head, List<Publication> publications) {
        this.head = head;
        revisions = new Revisions(days, publications);
    }

    public Head head() {
        return head;
    }

    public RegionDays days() {
        return days;
    }

    public Collection<Publication> publications() {
        return revisions.all();
    }

    /** Whether it has no days, as after a withdrawal of them all. */
    public boolean isEmpty() {
        return days.isEmpty();
    }

    /** Takes a record in. An {@link IllegalArgumentException} leaves the region as it was. */
    void merge(SourceReport report) {
        News news = report.news();
        SourceNews source = news.source();
        NavigableSet<LocalDate> dates = new TreeSet<>();
        news.days().forEach(day -> dates.add(day.date()));
        LocalDate sourceDate =
                dates.isEmpty() ? news.sourceDate() : Collections.max(List.of(news.sourceDate(), dates.last()));
        if (!dates.isEmpty() && source.withdrawn() == null) {
            RegionDays.checkSpan(
                    isEmpty() ? dates.first() : Collections.min(List.of(days.first(), dates.first())),
                    isEmpty() ? dates.last() : Collections.max(List.of(days.last(), dates.last())));
        }
        if (!isEmpty() && !source.sourceDateCorrected()) {
            if (sourceDate.isAfter(head.sourceDate)) {
                revisions.add(head.sourceDate, List.of(), this::kind);
            } else {
                sourceDate = head.sourceDate;
            }
        }
        head = new Head(
                report.panel().isEmpty() ? head.panel : report.panel(),
                sourceDate,
                report.tableEnd(),
                source.traitsStated() ? source.traits() : head.traits);
        withdraw(source);
        if (!dates.isEmpty()) {
            if (!isEmpty() && dates.first().isBefore(sourceDate)) {
                revisions.keep(dates, kind());
            }
            news.days().forEach(days::merge);
            changedFrom(dates.first());
        }
        addEarlier(report);
    }

    private void withdraw(SourceNews source) {
        SourceNews.DateRange range = source.withdrawn();
        if (range != null) {
            days.remove(range.from(), range.to());
            changedFrom(range.from());
        }
        if (!isEmpty() && (range != null || source.sourceDateCorrected())) {
            revisions.withdraw(head.sourceDate, kind());
        }
    }

    private void addEarlier(SourceReport report) {
        for (SourceReport.Edition edition : report.editions()) {
            if (!isEmpty() && edition.sourceDate().isBefore(head.sourceDate)) {
                revisions.add(edition.sourceDate(), edition.days(), this::kind);
            }
        }
        report.publications().stream()
                .filter(publication -> publication.sourceDate().isBefore(head.sourceDate))
                .forEach(revisions::add);
    }

    private void changedFrom(LocalDate date) {
        kind = null;
        weekly.changedFrom(date);
    }

    SeriesKind kind() {
        if (kind == null) {
            kind = SeriesKind.of(days.first(), days.last(), days::period);
        }
        return kind;
    }

    /** Sums its days into these weeks, unless that has been done. */
    void sum(SourceWeeks weeks) {
        weekly.reported(weeks);
    }

    boolean has(Series series, SourceWeeks weeks) {
        return weekly.reported(weeks).containsKey(series);
    }

    /** A series' weeks as they are expected to end up, oldest first; NaN where there is none. */
    double[] weeks(Series series, SourceWeeks weeks, @Nullable LearntDelay delay, boolean withHolidays) {
        Completeness completeness = series.sharesDelayOf(kind().signal().series())
                ? Completeness.of(head.traits, delay, head.sourceDate, head.tableEnd, weeks.cadence())
                : Completeness.WHOLE;
        return withHolidays
                ? weekly.withHolidays(series, weeks, completeness)
                : weekly.of(series, weeks, completeness, head.traits.holidays());
    }
}
