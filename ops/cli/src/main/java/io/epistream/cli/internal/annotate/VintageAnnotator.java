package io.epistream.cli.internal.annotate;

import io.epistream.ingest.feed.Annotator;
import io.epistream.ingest.feed.DailyCounts;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.table.Counts;
import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.source.internal.nowcast.RevisionRecord;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.Vintage;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the newest counts as each publication gave them, for the region and summed over its source. The forecaster
 * learns the reporting delay by comparing them.
 */
final class VintageAnnotator implements Annotator {
    /** How many counts a vintage of daily rows holds, and one of weekly or monthly rows. */
    private static final int DAILY_COUNTS = 28;

    private static final int WEEKLY_COUNTS = 10;

    private final Pull pull;
    private final Map<LocalDate, Optional<Edition>> editions = new ConcurrentHashMap<>();

    /** The source as it stood on one date. */
    private record Edition(LocalDate sourceDate, int step, List<Float> sums) {}

    VintageAnnotator(Pull pull) {
        this.pull = pull;
    }

    @Override
    public void annotate(Observations record, Region region, LocalDate asOf, @Nullable LocalDate previousSourceDate) {
        List<Vintage> vintages = new ArrayList<>();
        LocalDate published = asOf;
        LocalDate later = LocalDate.MAX;
        while (published != null) {
            Edition edition = editions.computeIfAbsent(published, this::edition).orElse(null);
            if (edition == null
                    || (previousSourceDate != null && edition.sourceDate.isBefore(previousSourceDate))
                    || edition.sourceDate.isBefore(
                            record.getSourceDate().minusDays(RevisionRecord.reach(edition.step)))) {
                break;
            }
            // Of several publications that end on one day, the last stands.
            if (edition.sourceDate.isBefore(later)) {
                float[] own = counts(region.knownOn(published), edition.sourceDate, edition.step);
                vintages.add(0, new Vintage(edition.sourceDate, edition.step, boxed(own), edition.sums));
                later = edition.sourceDate;
            }
            // A file without versions says nothing of what earlier publications held.
            published = pull.hasVersions()
                    ? pull.lastRelease(published)
                            .flatMap(day -> pull.lastRelease(day.minusDays(1)))
                            .orElse(null)
                    : null;
        }
        record.setVintages(vintages.isEmpty() ? null : vintages);
    }

    /** Empty for a source that is not daily, weekly or monthly. */
    private Optional<Edition> edition(LocalDate published) {
        return pull.sourceDate(published).flatMap(sourceDate -> {
            List<DailyCounts> regions = pull.regions().stream()
                    .map(region -> region.knownOn(published))
                    .toList();
            long gap = regions.stream()
                    .map(counts -> counts.lastDate(sourceDate.minusDays(1)))
                    .filter(Objects::nonNull)
                    .mapToLong(date -> ChronoUnit.DAYS.between(date, sourceDate))
                    .min()
                    .orElse(0);
            boolean monthly = gap >= 28 && gap <= 31;
            if (gap == 0 || (gap > 14 && !monthly)) {
                return Optional.empty();
            }
            int step = monthly ? Publication.MONTH : gap < 7 ? 1 : 7;
            float[] sums = counts(new DailyCounts(), sourceDate, step);
            for (DailyCounts region : regions) {
                float[] counts = counts(region, sourceDate, step);
                for (int age = 0; age < sums.length; age++) {
                    if (!Float.isNaN(counts[age])) {
                        sums[age] = Float.isNaN(sums[age]) ? counts[age] : sums[age] + counts[age];
                    }
                }
            }
            return Optional.of(new Edition(sourceDate, step, boxed(sums)));
        });
    }

    /** The signal that the model will fit, newest first. */
    private static float[] counts(DailyCounts known, LocalDate sourceDate, int step) {
        Field field = Stream.of(Field.NEW_CASES, Field.TOTAL_CASES, Field.NEW_ADMISSIONS)
                .filter(known::has)
                .findFirst()
                .orElse(Field.INCIDENCE);
        float[] counts = new float[step == 1 ? DAILY_COUNTS : WEEKLY_COUNTS];
        long value = known.get(field, sourceDate);
        for (int age = 0; age < counts.length; age++) {
            long earlier = known.get(field, Publication.dateOf(sourceDate, step, age + 1));
            long before = field == Field.TOTAL_CASES ? earlier : 0;
            counts[age] = value == Counts.MISSING || before == Counts.MISSING ? Float.NaN : (float) (value - before);
            value = earlier;
        }
        return counts;
    }

    private static List<Float> boxed(float[] values) {
        return IntStream.range(0, values.length).mapToObj(age -> values[age]).toList();
    }
}
