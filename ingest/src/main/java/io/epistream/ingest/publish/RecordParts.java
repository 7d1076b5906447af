package io.epistream.ingest.publish;

import io.epistream.schemas.Topic;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Edition;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.SiteSample;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Splits a region's news that would pass Kafka's limit on a record. */
final class RecordParts {
    private static final int MAX_BYTES = 900_000;

    /** A day with every count, but for its samples, and a sample but for its site's name. */
    private static final int MAX_DAY_BYTES = 250;

    private static final int MAX_SAMPLE_BYTES = 15;

    private RecordParts() {}

    /** The newest days come first, so that no estimate is published for a date in the middle of the history. */
    static Stream<Observations> of(Observations record) {
        List<DayReport> days = record.getDays();
        if (mostBytes(record) <= MAX_BYTES || Topic.OBSERVATIONS.serde().encode(record).length <= MAX_BYTES) {
            return Stream.of(record);
        }
        if (days.size() < 2) {
            throw new UserError(
                    record.getRegion() + ": one day's report is larger than the 1 MB that Kafka takes in a record");
        }
        Observations newer = Observations.newBuilder(record)
                .setDays(days.subList(days.size() / 2, days.size()))
                .build();
        Observations older = Observations.newBuilder(record)
                .setDays(days.subList(0, days.size() / 2))
                .setEditions(null)
                .setWithdrawal(null)
                .build();
        return Stream.concat(of(newer), of(older));
    }

    private static long mostBytes(Observations record) {
        long bytes = 0;
        for (DayReport day : record.getDays()) {
            bytes += MAX_DAY_BYTES;
            for (SiteSample sample : Objects.requireNonNullElse(day.getSamples(), List.<SiteSample>of())) {
                bytes += MAX_SAMPLE_BYTES + 3L * sample.getSite().length();
            }
        }
        for (Edition edition : Objects.requireNonNullElse(record.getEditions(), List.<Edition>of())) {
            bytes += (long) MAX_DAY_BYTES * edition.getDays().size();
        }
        return bytes;
    }
}
