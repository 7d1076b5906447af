package io.epistream.service.publish;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.News;
import io.epistream.model.track.SourceNews;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.Withdrawal;
import io.epistream.service.publish.internal.DayRecords;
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
                        range(record.getWithdrawal()),
                        record.getSourceDateCorrected(),
                        null));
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
        DayRecords.forEachCount(day, counts::put);
        return new ReportedDay(day.getDate(), counts, DayRecords.samples(day));
    }

    public static DayReport toAvro(ReportedDay day) {
        DayReport report = new DayReport();
        report.setDate(day.date());
        day.counts().forEach((count, value) -> DayRecords.setCount(report, count, value));
        DayRecords.setSamples(report, day.samples());
        return report;
    }
}
