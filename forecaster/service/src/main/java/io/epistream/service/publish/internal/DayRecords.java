package io.epistream.service.publish.internal;

import io.epistream.model.series.Count;
import io.epistream.model.series.Sample;
import io.epistream.model.series.internal.DayColumns;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.SiteSample;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;

/** Converts a month of days between records and columns, without the model's object for each day. */
public final class DayRecords {
    /** The counts that a day's record has a field for, and where each stands. The field has the count's name. */
    private static final Count[] COUNTS =
            EnumSet.complementOf(EnumSet.of(Count.WASTEWATER)).toArray(Count[]::new);

    private static final int[] POSITIONS = Stream.of(COUNTS)
            .mapToInt(count -> DayReport.getClassSchema()
                    .getField(CaseUtils.toCamelCase(count.name(), false, '_'))
                    .pos())
            .toArray();

    private DayRecords() {}

    /** Visits each count that a record has, as the model's whole number. */
    public static void forEachCount(DayReport day, ObjLongConsumer<Count> visitor) {
        for (int i = 0; i < COUNTS.length; i++) {
            Object value = day.get(POSITIONS[i]);
            if (value instanceof Long people) {
                visitor.accept(COUNTS[i], people);
            } else if (value instanceof Double rate && Double.isFinite(rate)) {
                visitor.accept(COUNTS[i], Math.round(rate * COUNTS[i].scale()));
            }
        }
    }

    public static void setCount(DayReport day, Count count, long value) {
        day.put(
                POSITIONS[Arrays.binarySearch(COUNTS, count)],
                count.scale() == 1 ? (Object) value : (Object) (value / count.scale()));
    }

    public static List<Sample> samples(DayReport day) {
        List<SiteSample> samples = day.getSamples();
        return samples == null
                ? List.of()
                : samples.stream()
                        .map(one -> new Sample(one.getSite(), one.getValue(), one.getBelowLimit()))
                        .toList();
    }

    public static void setSamples(DayReport day, List<Sample> samples) {
        day.setSamples(
                samples.isEmpty()
                        ? null
                        : samples.stream()
                                .map(one -> new SiteSample(one.site(), one.value(), one.belowLimit()))
                                .toList());
    }

    public static DayColumns toColumns(YearMonth month, List<DayReport> days) {
        DayColumns columns = DayColumns.of(month, List.of());
        for (DayReport day : days) {
            int index = day.getDate().getDayOfMonth() - 1;
            forEachCount(day, (count, value) -> columns.column(count)[index] = (double) value);
            if (day.getSamples() != null && !day.getSamples().isEmpty()) {
                columns.samples().put(day.getDate(), samples(day));
            }
        }
        return columns;
    }

    /** The days that have a report, in order. */
    public static List<DayReport> toAvro(DayColumns columns) {
        NavigableMap<LocalDate, List<Sample>> samples = columns.samples();
        Count[] counts = columns.columns().keySet().toArray(Count[]::new);
        List<DayReport> days = new ArrayList<>();
        for (int index = 0; index < columns.length(); index++) {
            DayReport day = new DayReport();
            day.setDate(columns.first().plusDays(index));
            setSamples(day, samples.getOrDefault(day.getDate(), List.of()));
            boolean reported = day.getSamples() != null;
            for (Count count : counts) {
                double value = columns.column(count)[index];
                if (!Double.isNaN(value)) {
                    setCount(day, count, (long) value);
                    reported = true;
                }
            }
            if (reported) {
                days.add(day);
            }
        }
        return days;
    }
}
