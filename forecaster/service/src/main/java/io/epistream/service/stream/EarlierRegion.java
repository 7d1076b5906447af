package io.epistream.service.stream;

import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.StoredHead;
import io.epistream.schemas.avro.StoredSeries;
import io.epistream.schemas.avro.Vintage;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Turns a region's state from release 1 or 2, which had no stage for the source, back into observations. */
final class EarlierRegion {
    /** The years that fit in one record, which is more than the stage looks back. */
    private static final int MAX_YEARS = 20;

    private EarlierRegion() {}

    /** Empty for a region that is new, or that this release has stored. */
    static Optional<Observations> observations(String id, StoredRegion region) {
        StoredHead head = region.stored();
        if (head == null || !StoredRegion.predatesStage(head)) {
            return Optional.empty();
        }
        YearMonth last = YearMonth.from(head.getLastDate());
        YearMonth first = Collections.max(List.of(YearMonth.from(head.getFirstDate()), last.minusYears(MAX_YEARS)));
        Observations record = new Observations(
                id,
                head.getName(),
                head.getSource(),
                head.getPopulation(),
                head.getSourceDate(),
                region.days(first, last));
        StoredSeries series = head.getSeries();
        if (series != null) {
            record.setProfile(series.getProfile());
            record.setVintages(writtenOut(series.getPublications()));
        }
        return Optional.of(record);
    }

    /** Release 2 left counts empty where the next publication repeated them. Now that means "never revised". */
    private static List<Vintage> writtenOut(List<Vintage> stored) {
        for (int i = stored.size() - 3; i >= 0; i--) {
            Vintage own = stored.get(i);
            Vintage next = stored.get(i + 1);
            if (own.getRegion().isEmpty()) {
                int shift = Publication.shift(own.getSourceDate(), next.getSourceDate(), next.getStep());
                own.setRegion(next.getRegion().stream().skip(shift).toList());
            }
        }
        return stored;
    }
}
