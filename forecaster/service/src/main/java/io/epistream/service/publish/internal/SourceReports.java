package io.epistream.service.publish.internal;

import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.track.News;
import io.epistream.model.track.internal.source.SourceReport;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.avro.Edition;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.PullMark;
import io.epistream.schemas.avro.Vintage;
import io.epistream.service.publish.Days;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Converts a record for its source's stage. */
public final class SourceReports {
    private SourceReports() {}

    /** The report in a record that has been converted to {@code news}. */
    public static SourceReport of(Observations record, News news) {
        PullMark pull = record.getPull();
        return new SourceReport(
                news,
                pull == null ? "" : pull.getPanel(),
                pull == null ? null : pull.getTableEnd(),
                Objects.requireNonNullElse(record.getEditions(), List.<Edition>of()).stream()
                        .map(edition -> new SourceReport.Edition(
                                edition.getSourceDate(),
                                edition.getDays().stream().map(Days::toModel).toList()))
                        .toList(),
                publications(Objects.requireNonNullElse(record.getVintages(), List.of())));
    }

    /** Any program may write vintages, so those with no usable step are left out, and the others cut to length. */
    public static List<Publication> publications(List<Vintage> vintages) {
        List<Publication> publications = new ArrayList<>();
        for (Vintage vintage : vintages) {
            List<Float> given = vintage.getRegion();
            float[] counts = new float[given.isEmpty() ? 0 : Publication.ages(vintage.getStep())];
            for (int age = 0; age < counts.length; age++) {
                counts[age] = age < given.size() && Float.isFinite(given.get(age)) ? given.get(age) : Float.NaN;
            }
            if (vintage.getStep() >= 1
                    && vintage.getStep() <= 31
                    && ObservationRules.isPlausible(vintage.getSourceDate())) {
                publications.add(new Publication(vintage.getSourceDate(), vintage.getStep(), counts));
            }
        }
        return publications;
    }
}
