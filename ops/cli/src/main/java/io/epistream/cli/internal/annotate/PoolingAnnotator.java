package io.epistream.cli.internal.annotate;

import io.epistream.ingest.feed.Annotator;
import io.epistream.ingest.feed.DailyCounts;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.forecast.internal.pooling.PooledRegression;
import io.epistream.model.forecast.internal.pooling.WeeklyPanel;
import io.epistream.schemas.AvroSerde;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.PooledForecast;
import io.epistream.service.publish.internal.PooledRecords;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Adds the forecast that is learnt from all the source's regions and seasons, as they were known on the day. */
final class PoolingAnnotator implements Annotator {
    /**
     * The regions that a daily source needs, and may have. Its own fit has seven reports a week, so only other regions
     * add much; and thousands of them would cost more each day than all their fits.
     */
    private static final int MIN_DAILY_REGIONS = 5;

    private static final int MAX_DAILY_REGIONS = 500;

    private static final class Encoding {
        /** Set up on first use, which a source that is not pooled never comes to. */
        static final AvroSerde<PooledForecast> SERDE = new AvroSerde<>(PooledForecast.class);
    }

    private final Pull pull;

    /** By region. They are kept encoded, which is compact, since a backtest holds those of every date. */
    private final Map<LocalDate, Map<String, byte[]>> byDate = new ConcurrentHashMap<>();

    /** Without past versions, all the dates of one week have the same whole weeks behind them. */
    private final Map<SourceWeeks, Map<String, byte[]>> byWeek = new ConcurrentHashMap<>();

    PoolingAnnotator(Pull pull) {
        this.pull = pull;
    }

    @Override
    public void annotate(Observations record, Region region, LocalDate asOf, @Nullable LocalDate previousSourceDate) {
        byte[] encoded = byDate.computeIfAbsent(asOf, this::forecasts).get(region.id());
        record.setPooled(encoded == null ? null : Encoding.SERDE.decode(encoded));
    }

    @SuppressWarnings("ReferenceEquality") // a region without versions has one set of counts
    private Map<String, byte[]> forecasts(LocalDate asOf) {
        List<String> ids = new ArrayList<>();
        List<DailyCounts> regions = new ArrayList<>();
        boolean versions = false;
        // In order of id, so that the order of a file's rows cannot change a sum's last digits.
        for (Region region :
                pull.regions().stream().sorted(Comparator.comparing(Region::id)).toList()) {
            DailyCounts known = region.knownOn(asOf);
            versions |= known != region.counts();
            if (known.lastDate(asOf) != null) {
                ids.add(region.id());
                regions.add(known);
            }
        }
        SourceWeeks weeks = pull.sourceDate(asOf)
                .flatMap(sourceDate -> SourceWeeks.of(regions, sourceDate, pull.profile()))
                .filter(found ->
                        found.weeklyRows() || (ids.size() >= MIN_DAILY_REGIONS && ids.size() <= MAX_DAILY_REGIONS))
                .orElse(null);
        if (weeks == null) {
            return Map.of();
        }
        return versions
                ? forecasts(ids, regions, weeks)
                : byWeek.computeIfAbsent(weeks, absent -> forecasts(ids, regions, weeks));
    }

    private static Map<String, byte[]> forecasts(List<String> ids, List<DailyCounts> regions, SourceWeeks weeks) {
        Map<WeeklySeries, WeeklyPanel> panels = panels(regions, weeks);
        Map<String, Map<String, PooledOutlook>> outlooks = new HashMap<>();
        panels.forEach((series, panel) -> PooledRegression.forecast(
                        panel, series.followsCases() ? panels.get(WeeklySeries.CASES) : null, weeks.weeklyRows())
                .forEach((region, outlook) -> outlooks.computeIfAbsent(ids.get(region), absent -> new HashMap<>())
                        .put(series.target, outlook)));
        Map<String, byte[]> encoded = new HashMap<>();
        outlooks.forEach((region, own) -> encoded.put(region, Encoding.SERDE.encode(PooledRecords.toAvro(own))));
        return encoded;
    }

    /** The series that the source has, all from its first week with any value. */
    private static Map<WeeklySeries, WeeklyPanel> panels(List<DailyCounts> regions, SourceWeeks weeks) {
        Map<WeeklySeries, List<double[]>> present = new EnumMap<>(WeeklySeries.class);
        int firstWeek = WeeklyPanel.MAX_WEEKS;
        for (WeeklySeries series : WeeklySeries.values()) {
            List<double[]> rows = regions.stream()
                    .map(known -> series.of(known, weeks.lastWeekEnd(), WeeklyPanel.MAX_WEEKS, weeks.weeklyRows()))
                    .toList();
            int first =
                    rows.stream().mapToInt(PoolingAnnotator::firstValue).min().orElse(WeeklyPanel.MAX_WEEKS);
            if (first < WeeklyPanel.MAX_WEEKS) {
                present.put(series, rows);
                firstWeek = Math.min(firstWeek, first);
            }
        }
        int from = firstWeek;
        Map<WeeklySeries, WeeklyPanel> panels = new EnumMap<>(WeeklySeries.class);
        present.forEach((series, rows) -> panels.put(
                series,
                new WeeklyPanel(
                        weeks.lastWeekEnd(),
                        rows.stream()
                                .map(row -> Arrays.copyOfRange(row, from, row.length))
                                .toArray(double[][]::new),
                        series == WeeklySeries.INCIDENCE)));
        return panels;
    }

    private static int firstValue(double[] row) {
        int week = 0;
        while (week < row.length && Double.isNaN(row[week])) {
            week++;
        }
        return week;
    }
}
