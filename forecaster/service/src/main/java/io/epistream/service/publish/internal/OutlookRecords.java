package io.epistream.service.publish.internal;

import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.schemas.avro.SeriesOutlook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Converts seasonal outlooks, by their targets' labels, to and from their records. */
public final class OutlookRecords {
    private OutlookRecords() {}

    public static List<SeriesOutlook> toAvro(Map<String, SeasonalOutlook> outlooks) {
        List<SeriesOutlook> records = new ArrayList<>();
        new TreeMap<>(outlooks)
                .forEach((target, outlook) -> records.add(new SeriesOutlook(
                        target,
                        outlook.lastWeekEnd(),
                        outlook.offset(),
                        // Avro cannot compare arrays of records that hold an optional date.
                        Objects.requireNonNullElse(
                                outlook.seasonStart(), outlook.lastWeekEnd().plusDays(1)),
                        outlook.earlierSeasons(),
                        outlook.usual(),
                        outlook.variances(),
                        outlook.regularity(),
                        outlook.trend(),
                        outlook.drift(),
                        outlook.noise(),
                        outlook.memoryWeeks(),
                        outlook.lastYear(),
                        outlook.highest(),
                        outlook.most(),
                        outlook.recent())));
        return records;
    }

    public static Map<String, SeasonalOutlook> toModel(@Nullable List<SeriesOutlook> records) {
        Map<String, SeasonalOutlook> outlooks = new TreeMap<>();
        for (SeriesOutlook record : records == null ? List.<SeriesOutlook>of() : records) {
            outlooks.put(
                    record.getTarget(),
                    new SeasonalOutlook(
                            record.getLastWeekEnd(),
                            record.getOffset(),
                            record.getEarlierSeasons() == 0 ? null : record.getSeasonStart(),
                            record.getEarlierSeasons(),
                            record.getUsual(),
                            record.getVariances(),
                            record.getRegularity(),
                            record.getTrend(),
                            record.getDrift(),
                            record.getNoise(),
                            record.getMemoryWeeks(),
                            record.getLastYear(),
                            record.getHighest(),
                            record.getMost(),
                            record.getRecent()));
        }
        return outlooks;
    }
}
