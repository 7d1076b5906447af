package io.epistream.model.source;

import java.time.DayOfWeek;
import org.jspecify.annotations.Nullable;

/**
 * What a source's description, or its user, says about all its regions.
 *
 * @param disease null for the paper's rates
 * @param generationTime null for the disease's own
 * @param reportingDelay from a case's date until it is in the table; null to learn it from revisions
 * @param incompleteDays rows that reach into this many last days are not fitted
 * @param weekEnd the last day of the source's own weeks; null if it has not said
 * @param populationRequired whether a region without a population is left unestimated, as where such rows are not places
 * @param vaccineEfficacy the share of infections that a completed course prevents; null for the setting's or the disease's
 * @param immuneShare of the population on the data's first day; null for the disease's usual share
 */
public record SourceTraits(
        @Nullable Disease disease,
        @Nullable GammaDays generationTime,
        @Nullable GammaDays reportingDelay,
        int incompleteDays,
        HolidayCalendar holidays,
        @Nullable DayOfWeek weekEnd,
        boolean populationRequired,
        Labels labels,
        @Nullable Double vaccineEfficacy,
        @Nullable Double immuneShare) {
    public static final SourceTraits NONE =
            new SourceTraits(null, null, null, 0, HolidayCalendar.WESTERN, null, true, Labels.NONE);

    /**
     * Words that are passed on to the results.
     *
     * @param unit of a rate
     */
    public record Labels(
            @Nullable String title,
            @Nullable String unit,
            @Nullable String credit) {
        public static final Labels NONE = new Labels(null, null, null);
    }

    /** A source that states nothing about immunity. */
    public SourceTraits(
            @Nullable Disease disease,
            @Nullable GammaDays generationTime,
            @Nullable GammaDays reportingDelay,
            int incompleteDays,
            HolidayCalendar holidays,
            @Nullable DayOfWeek weekEnd,
            boolean populationRequired,
            Labels labels) {
        this(
                disease,
                generationTime,
                reportingDelay,
                incompleteDays,
                holidays,
                weekEnd,
                populationRequired,
                labels,
                null,
                null);
    }

    /** A source of which only the disease is known. */
    public static SourceTraits of(Disease disease) {
        return new SourceTraits(disease, null, null, 0, HolidayCalendar.WESTERN, null, false, Labels.NONE);
    }

    /** The generation time given, or the disease's; null if it follows from the model's rates. */
    public @Nullable GammaDays assumedGenerationTime() {
        return generationTime != null || disease == null ? generationTime : disease.generationTime();
    }
}
