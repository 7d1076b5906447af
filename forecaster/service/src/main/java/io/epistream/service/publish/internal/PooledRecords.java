package io.epistream.service.publish.internal;

import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.schemas.avro.PooledForecast;
import io.epistream.schemas.avro.PooledSeasons;
import io.epistream.schemas.avro.PooledSeries;
import io.epistream.schemas.avro.PooledWeeks;
import io.epistream.schemas.avro.RevisionResponse;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Converts a region's pooled outlooks, by their targets' labels, to and from their record. */
public final class PooledRecords {
    private PooledRecords() {}

    public static PooledForecast toAvro(Map<String, PooledOutlook> outlooks) {
        return new PooledForecast(new TreeMap<>(outlooks)
                .entrySet().stream()
                        .map(entry -> series(entry.getKey(), entry.getValue()))
                        .toList());
    }

    private static PooledSeries series(String target, PooledOutlook outlook) {
        PooledOutlook.Seasons seasons = outlook.seasons();
        return new PooledSeries(
                target,
                outlook.offset(),
                outlook.forecasts().stream()
                        .map(weeks -> new PooledWeeks(weeks.lastWeekEnd(), weeks.medians(), weeks.errors()))
                        .toList(),
                outlook.growth(),
                outlook.growthSd(),
                outlook.responses().stream()
                        .map(r -> new RevisionResponse(
                                r.wholeSource(), r.weeks(), r.logFactor(), r.medians(), r.growth()))
                        .toList(),
                seasons == null ? null : new PooledSeasons(seasons.start(), seasons.values(), seasons.earlier()));
    }

    /** Any program may write observations, so a series that makes no sense is left out, and the model forecasts alone. */
    public static Map<String, PooledOutlook> toModel(@Nullable PooledForecast record) {
        Map<String, PooledOutlook> outlooks = new TreeMap<>();
        if (record != null) {
            for (PooledSeries series : record.getSeries()) {
                PooledOutlook outlook = outlook(series);
                if (outlook.isUsable()) {
                    outlooks.put(series.getTarget(), outlook);
                }
            }
        }
        return outlooks;
    }

    private static PooledOutlook outlook(PooledSeries series) {
        PooledSeasons seasons = series.getSeasons();
        return new PooledOutlook(
                series.getOffset(),
                series.getForecasts().stream()
                        .map(weeks ->
                                new PooledOutlook.Weeks(weeks.getLastWeekEnd(), weeks.getMedians(), weeks.getErrors()))
                        .toList(),
                series.getGrowth(),
                series.getGrowthSd(),
                series.getResponses().stream()
                        .map(r -> new PooledOutlook.Response(
                                r.getWholeSource(), r.getWeeks(), r.getLogFactor(), r.getMedians(), r.getGrowth()))
                        .toList(),
                seasons == null
                        ? null
                        : new PooledOutlook.Seasons(seasons.getStart(), seasons.getValues(), seasons.getEarlier()));
    }
}
