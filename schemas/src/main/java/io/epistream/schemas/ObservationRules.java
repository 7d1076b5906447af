package io.epistream.schemas;

import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** What makes a record on the observations topic usable. Ingest and the forecaster must pass over the same ones. */
public final class ObservationRules {
    public static final LocalDate FIRST_DATE = LocalDate.of(1900, 1, 1);
    public static final LocalDate LAST_DATE = LocalDate.of(2199, 12, 31);
    /** Lower-case words joined by dots and hyphens. */
    public static final Pattern REGION_ID = Pattern.compile("[a-z0-9][a-z0-9.-]{0,199}");

    private ObservationRules() {}

    /** The observations in a record. A {@link SerializationException} says why they cannot be used. */
    public static Observations read(@Nullable String key, byte @Nullable [] value, int partition, int partitions) {
        if (value == null) {
            throw new SerializationException("the record has no value");
        }
        Observations observations = Topic.OBSERVATIONS.serde().decode(value);
        String region = observations.getRegion();
        require(
                REGION_ID.matcher(region).matches(),
                "the region id is not lower-case letters, digits, dots and hyphens");
        require(region.equals(key), "the key is not the region's id, " + region);
        // In another partition the region would get a second, separate state.
        require(
                partition == partitionOf(region, partitions),
                "the record is in the wrong partition for its key: produce with Java's partitioner (murmur2_random)");
        Long population = observations.getPopulation();
        require(population == null || population > 0, "the population is not positive");
        require(isPlausible(observations.getSourceDate()), "the source date is not between 1900 and 2199");
        for (DayReport day : observations.getDays()) {
            require(isPlausible(day.getDate()), "a day is not between 1900 and 2199");
        }
        return observations;
    }

    /** The partition that Kafka's Java producer chooses for a region. */
    public static int partitionOf(String region, int partitions) {
        return Utils.toPositive(Utils.murmur2(region.getBytes(StandardCharsets.UTF_8))) % partitions;
    }

    public static boolean isPlausible(LocalDate date) {
        return !date.isBefore(FIRST_DATE) && !date.isAfter(LAST_DATE);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new SerializationException(otherwise);
        }
    }
}
