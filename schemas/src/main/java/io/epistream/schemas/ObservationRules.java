package io.epistream.schemas;

import io.epistream.schemas.avro.DayDistribution;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Edition;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.PullMark;
import io.epistream.schemas.avro.SourceProfile;
import io.epistream.schemas.avro.Withdrawal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

    private static final double MAX_RATE = 1e9;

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
            require(
                    day.getIncidence() == null || isWithin(day.getIncidence(), 0, MAX_RATE),
                    "an incidence is not a rate");
            require(
                    isShare(day.getReportingShare()) && isShare(day.getEdShare()) && isShare(day.getPositivity()),
                    "a share is not between 0 and 1");
            require(
                    day.getSamples() == null
                            || day.getSamples().stream().allMatch(one -> isWithin(one.getValue(), 0, Double.MAX_VALUE)),
                    "a sample is not a load or a concentration");
        }
        PullMark pull = observations.getPull();
        require(pull == null || (pull.getSequence() >= 0 && pull.getRecords() >= 0), "the pull's numbers are negative");
        for (Edition edition : Objects.requireNonNullElse(observations.getEditions(), List.<Edition>of())) {
            require(isPlausible(edition.getSourceDate()), "an edition is not between 1900 and 2199");
        }
        if (observations.getWithdrawal() != null) {
            check(observations.getWithdrawal());
        }
        if (observations.getProfile() != null) {
            check(observations.getProfile());
        }
        return observations;
    }

    private static void check(Withdrawal withdrawal) {
        LocalDate from = Objects.requireNonNullElse(withdrawal.getFrom(), FIRST_DATE);
        LocalDate to = Objects.requireNonNullElse(withdrawal.getTo(), LAST_DATE);
        require(isPlausible(from) && isPlausible(to), "a withdrawn day is not between 1900 and 2199");
        require(!to.isBefore(from), "the withdrawal ends before it starts");
    }

    private static void check(SourceProfile profile) {
        for (DayDistribution days : Arrays.asList(profile.getGenerationTime(), profile.getReportingDelay())) {
            require(
                    days == null || (isWithin(days.getMean(), 0.1, 60) && isWithin(days.getSd(), 0.1, 60)),
                    "a mean or a standard deviation is not between 0.1 and 60 days");
        }
        Integer incomplete = profile.getIncompleteDays();
        require(incomplete == null || isWithin(incomplete, 0, 366), "the incomplete days are not between 0 and 366");
        require(
                isShare(profile.getVaccineEfficacy()) && isShare(profile.getImmuneShare()),
                "the vaccine's efficacy or the share immune is not between 0 and 1");
        Integer weekday = profile.getWeekEndsOn();
        require(weekday == null || isWithin(weekday, 1, 7), "the week's last day is not between 1 and 7");
    }

    private static boolean isShare(@Nullable Double value) {
        return value == null || isWithin(value, 0, 1);
    }

    private static boolean isWithin(double value, double min, double max) {
        return value >= min && value <= max;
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
