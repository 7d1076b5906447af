package io.epistream.model.track.internal.source;

import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.track.News;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one record tells its source's stage.
 *
 * @param panel the same for the regions that are published together; empty leaves what is stored
 * @param tableEnd the table's last day, if it keeps no versions and goes on past the source's date
 * @param editions the publications between the region's previous record and this one, oldest first
 * @param publications the same, as release 2 wrote them
 */
public record SourceReport(
        News news, String panel, @Nullable LocalDate tableEnd, List<Edition> editions, List<Publication> publications) {
    /**
     * An earlier publication.
     *
     * @param days those of its days that have changed since, each whole. One without a count was not in it yet.
     */
    public record Edition(LocalDate sourceDate, List<ReportedDay> days) {}
}
