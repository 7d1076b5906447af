package io.epistream.service.publish;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Signal;
import io.epistream.model.track.News;
import io.epistream.model.track.SourceNews;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.Withdrawal;
import io.epistream.service.publish.internal.PooledRecords;
import io.epistream.service.publish.internal.Profiles;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts reported days between their Avro form and the model's. */
public final class Days {
    private Days() {}

    /** A record as the model's news, with forecasts counted from {@code origin}. */
    public static News news(Observations record, LocalDate origin) {
        return new News(
                record.getPopulation(),
                record.getSourceDate(),
                origin,
                record.getDays().stream().map(Days::toModel).toList(),
                new SourceNews(
                        Profiles.toModel(record.getProfile(), record.getSource()),
                        record.getProfile() != null,
                        Profiles.publications(record.getVintages()),
                        range(record.getWithdrawal()),
                        record.getSourceDateCorrected(),
                        PooledRecords.toModel(record.getPooled())));
    }

    private static SourceNews.@Nullable DateRange range(@Nullable Withdrawal withdrawal) {
        return withdrawal == null
                ? null
                : new SourceNews.DateRange(
                        Objects.requireNonNullElse(withdrawal.getFrom(), LocalDate.MIN),
                        Objects.requireNonNullElse(withdrawal.getTo(), LocalDate.MAX));
    }

    public static ReportedDay toModel(DayReport day) {
        Map<Count, Long> counts = new EnumMap<>(Count.class);
        put(counts, Count.TOTAL_CASES, day.getTotalCases());
        put(counts, Count.NEW_CASES, day.getNewCases());
        put(counts, Count.TOTAL_DEATHS, day.getTotalDeaths());
        put(counts, Count.NEW_DEATHS, day.getNewDeaths());
        put(counts, Count.TOTAL_RECOVERED, day.getTotalRecovered());
        put(counts, Count.ACTIVE, day.getActive());
        put(counts, Count.HOME_ISOLATED, day.getHomeIsolated());
        put(counts, Count.HOSPITALIZED, day.getHospitalized());
        put(counts, Count.CRITICAL, day.getCritical());
        put(counts, Count.TOTAL_TESTS, day.getTotalTests());
        put(counts, Count.NEW_ADMISSIONS, day.getNewAdmissions());
        put(counts, Count.IMPORTED_CASES, day.getImportedCases());
        put(counts, Count.NEW_TESTS, day.getNewTests());
        Double incidence = day.getIncidence();
        if (incidence != null && Double.isFinite(incidence)) {
            counts.put(Count.INCIDENCE, Math.round(incidence * Signal.INCIDENCE.scale()));
        }
        return new ReportedDay(day.getDate(), counts);
    }

    private static void put(Map<Count, Long> counts, Count count, @Nullable Long value) {
        if (value != null) {
            counts.put(count, value);
        }
    }

    public static DayReport toAvro(ReportedDay day) {
        Map<Count, Long> counts = day.counts();
        Long incidence = counts.get(Count.INCIDENCE);
        return new DayReport(
                day.date(),
                counts.get(Count.TOTAL_CASES),
                counts.get(Count.NEW_CASES),
                counts.get(Count.TOTAL_DEATHS),
                counts.get(Count.NEW_DEATHS),
                counts.get(Count.TOTAL_RECOVERED),
                counts.get(Count.ACTIVE),
                counts.get(Count.HOME_ISOLATED),
                counts.get(Count.HOSPITALIZED),
                counts.get(Count.CRITICAL),
                counts.get(Count.TOTAL_TESTS),
                counts.get(Count.NEW_ADMISSIONS),
                counts.get(Count.IMPORTED_CASES),
                counts.get(Count.NEW_TESTS),
                incidence == null ? null : incidence / Signal.INCIDENCE.scale());
    }
}
