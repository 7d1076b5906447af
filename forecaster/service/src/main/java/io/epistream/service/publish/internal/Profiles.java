package io.epistream.service.publish.internal;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Signal;
import io.epistream.model.source.Disease;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.HolidayCalendar;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.internal.SeriesState;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.schemas.avro.DayDistribution;
import io.epistream.schemas.avro.SourceProfile;
import io.epistream.schemas.avro.StoredSeries;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Converts what is known of a source. */
public final class Profiles {
    /** In the two archives, a row without a population is no place: a ship, or cases that were never assigned. */
    private static final Set<String> ARCHIVES = Set.of("jhu", "dpc");

    private Profiles() {}

    /** The traits of a source. A value that cannot be used is an {@link IllegalArgumentException} fit to show. */
    public static SourceTraits toModel(@Nullable SourceProfile stated, String source) {
        SourceProfile profile = stated == null ? new SourceProfile() : stated;
        String disease = profile.getDisease();
        Integer incompleteDays = profile.getIncompleteDays();
        List<String> holidays = profile.getHolidays();
        Integer weekEnd = profile.getWeekEndsOn();
        if ((weekEnd != null && (weekEnd < 1 || weekEnd > 7))
                || (incompleteDays != null && (incompleteDays < 0 || incompleteDays > 3650))) {
            throw new IllegalArgumentException("the profile's weekEndsOn or incompleteDays is out of range");
        }
        return new SourceTraits(
                disease == null ? null : Disease.named(disease),
                days(profile.getGenerationTime()),
                days(profile.getReportingDelay()),
                incompleteDays == null ? 0 : incompleteDays,
                holidays == null ? HolidayCalendar.WESTERN : new HolidayCalendar(holidays),
                weekEnd == null ? null : DayOfWeek.of(weekEnd),
                ARCHIVES.contains(source),
                new SourceTraits.Labels(profile.getTitle(), profile.getUnit(), profile.getCredit()),
                profile.getVaccineEfficacy(),
                profile.getImmuneShare());
    }

    public static SourceProfile toAvro(SourceTraits traits) {
        Disease disease = traits.disease();
        DayOfWeek weekEnd = traits.weekEnd();
        return new SourceProfile(
                disease == null ? null : disease.label(),
                distribution(traits.generationTime()),
                distribution(traits.reportingDelay()),
                traits.incompleteDays(),
                traits.holidays().equals(HolidayCalendar.WESTERN)
                        ? null
                        : traits.holidays().entries(),
                weekEnd == null ? null : weekEnd.getValue(),
                traits.labels().unit(),
                traits.labels().title(),
                traits.labels().credit(),
                traits.vaccineEfficacy(),
                traits.immuneShare());
    }

    private static @Nullable GammaDays days(@Nullable DayDistribution distribution) {
        return distribution == null ? null : new GammaDays(distribution.getMean(), distribution.getSd());
    }

    private static @Nullable DayDistribution distribution(@Nullable GammaDays days) {
        return days == null ? null : new DayDistribution(days.mean(), days.sd());
    }

    public static SeriesState toModel(StoredSeries series, String source, SourcePart part) {
        return new SeriesState(
                Signal.valueOf(series.getSignal()),
                Cadence.valueOf(series.getCadence()),
                toModel(series.getProfile(), source),
                part);
    }

    /** Without its source's part, which is stored by itself. */
    public static StoredSeries toAvro(SeriesState series) {
        return new StoredSeries(
                series.signal().name(),
                series.cadence().name(),
                toAvro(series.traits()),
                List.of(),
                null,
                SourceParts.toAvro(SourcePart.NONE));
    }
}
