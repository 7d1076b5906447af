package io.epistream.service.publish;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Sample;
import io.epistream.model.track.News;
import io.epistream.model.track.SourceNews;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.SiteSample;
import io.epistream.schemas.avro.Withdrawal;
import io.epistream.service.publish.internal.Profiles;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;

/** Converts reported days between their Avro form and the model's. */
public final class Days {
    /** Where each count stands in a day's record, whose field has its name. */
    private static final Map<Count, Integer> POSITIONS = new EnumMap<>(Count.class);

    static {
        for (Count count : EnumSet.complementOf(EnumSet.of(Count.WASTEWATER))) {
            String field = CaseUtils.toCamelCase(count.name(), false, '_');
            POSITIONS.put(count, DayReport.getClassSchema().getField(field).pos());
        }
    }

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
        POSITIONS.forEach((count, position) -> {
            Object value = day.get(position);
            if (value instanceof Long people) {
                counts.put(count, people);
            } else if (value instanceof Double rate && Double.isFinite(rate)) {
                counts.put(count, Math.round(rate * count.scale()));
            }
        });
        List<SiteSample> samples = day.getSamples();
        return new ReportedDay(
                day.getDate(),
                counts,
                samples == null
                        ? List.of()
                        : samples.stream()
                                .map(one -> new Sample(one.getSite(), one.getValue(), one.getBelowLimit()))
                                .toList());
    }

    public static DayReport toAvro(ReportedDay day) {
        DayReport report = new DayReport();
        report.setDate(day.date());
        day.counts()
                .forEach((count, value) -> report.put(
                        Objects.requireNonNull(POSITIONS.get(count)),
                        count.scale() == 1 ? (Object) value : (Object) (value / count.scale())));
        if (!day.samples().isEmpty()) {
            report.setSamples(day.samples().stream()
                    .map(one -> new SiteSample(one.site(), one.value(), one.belowLimit()))
                    .toList());
        }
        return report;
    }
}
