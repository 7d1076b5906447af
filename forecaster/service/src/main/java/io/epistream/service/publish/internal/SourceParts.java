package io.epistream.service.publish.internal;

import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.source.internal.nowcast.DelayChange;
import io.epistream.model.source.internal.nowcast.LearntDelay;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.schemas.avro.PooledForecast;
import io.epistream.schemas.avro.PooledSeries;
import io.epistream.schemas.avro.PooledWeeks;
import io.epistream.schemas.avro.StoredDelay;
import io.epistream.schemas.avro.StoredPart;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Converts what a whole source says about a region to and from its record. */
public final class SourceParts {
    private SourceParts() {}

    public static StoredPart toAvro(SourcePart part) {
        LearntDelay delay = part.delay();
        DelayChange change = delay == null ? null : delay.change();
        return new StoredPart(
                delay == null
                        ? null
                        : new StoredDelay(
                                delay.sourceDate(),
                                delay.growth(),
                                delay.sds(),
                                change == null ? null : change.since(),
                                change != null && change.longer()),
                part.tableEnd(),
                toAvro(part.pooled()),
                OutlookRecords.toAvro(part.seasons()));
    }

    private static PooledForecast toAvro(Map<String, PooledOutlook> outlooks) {
        return new PooledForecast(new TreeMap<>(outlooks)
                .entrySet().stream()
                        .map(entry -> series(entry.getKey(), entry.getValue()))
                        .toList());
    }

    private static PooledSeries series(String target, PooledOutlook outlook) {

        return new PooledSeries(
                target,
                outlook.offset(),
                outlook.forecasts().stream()
                        .map(weeks -> new PooledWeeks(weeks.lastWeekEnd(), weeks.medians(), weeks.errors()))
                        .toList(),
                outlook.growth(),
                outlook.growthSd(),
                List.of(),
                null);
    }

    public static SourcePart toModel(StoredPart part) {
        Map<String, PooledOutlook> outlooks = new TreeMap<>();
        part.getPooled().getSeries().forEach(series -> outlooks.put(series.getTarget(), outlook(series)));
        StoredDelay delay = part.getDelay();
        return new SourcePart(
                delay == null ? null : toModel(delay),
                part.getTableEnd(),
                outlooks,
                OutlookRecords.toModel(part.getSeasons()));
    }

    private static LearntDelay toModel(StoredDelay delay) {
        LocalDate changedOn = delay.getChangedOn();
        return new LearntDelay(
                delay.getSourceDate(),
                List.copyOf(delay.getGrowth()),
                List.copyOf(delay.getSds()),
                changedOn == null ? null : new DelayChange(changedOn, delay.getLonger()));
    }

    private static PooledOutlook outlook(PooledSeries series) {

        return new PooledOutlook(
                series.getOffset(),
                series.getForecasts().stream()
                        .map(weeks ->
                                new PooledOutlook.Weeks(weeks.getLastWeekEnd(), weeks.getMedians(), weeks.getErrors()))
                        .toList(),
                series.getGrowth(),
                series.getGrowthSd());
    }
}
