package io.epistream.model.track.internal.source;

import io.epistream.model.forecast.internal.pooling.PooledForecaster;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.forecast.internal.pooling.WeeklyPanel;
import io.epistream.model.projection.internal.SeasonLearner;
import io.epistream.model.projection.internal.SeasonalOutlook;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.internal.nowcast.LearntDelay;
import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.source.internal.nowcast.Triangle;
import io.epistream.model.track.internal.SourcePart;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Regions that are published together. It nowcasts them, and then pools their completed weeks and learns their seasons.
 * Every refit waits for this, so regions and series are worked on in parallel. No sum runs across threads.
 */
final class Panel {
    /** The regions that a daily source needs. Its own fit has seven reports a week, so only other regions add much. */
    private static final int MIN_DAILY_REGIONS = 5;

    private final Map<Series, PooledForecaster> forecasters = new ConcurrentHashMap<>();
    private final Map<Series, PooledForecaster> unled = new ConcurrentHashMap<>();
    private final Map<Series, Seasons> learnt = new ConcurrentHashMap<>();

    /** The regions' outlooks, by their places, and the weeks that they were learnt from. */
    private record Seasons(WeeklyPanel panel, Map<Integer, SeasonalOutlook> outlooks) {}

    /**
     * Each region's part, in the same order.
     *
     * @param estimatesOnly whether to leave out what only forecasts need
     */
    List<SourcePart> parts(List<SourceRegion> regions, boolean estimatesOnly) {
        LocalDate sourceDate =
                SourceWeeks.commonest(regions, region -> region.head().sourceDate());
        SourceWeeks weeks = SourceWeeks.of(regions, sourceDate);
        List<Optional<LearntDelay>> delays =
                delays(regions, sourceDate, weeks.cadence().rowDays());
        boolean pooling = weeks.weeklyRows()
                || (weeks.cadence().rowDays() == 1 && !estimatesOnly && regions.size() >= MIN_DAILY_REGIONS);
        boolean projecting = !estimatesOnly && weeks.cadence().rowDays() <= 7;

        List<Map<String, PooledOutlook>> pooled =
                pool(pooling ? weekly(regions, weeks, delays, false) : Map.of(), regions.size(), weeks.weeklyRows());
        // A season's peak and total are those that were reported, and holidays are part of its shape.
        Map<Series, Seasons> seasons = projecting ? seasons(weekly(regions, weeks, delays, true)) : Map.of();
        return IntStream.range(0, regions.size())
                .mapToObj(i -> new SourcePart(
                        delays.get(i).orElse(null),
                        regions.get(i).head().tableEnd(),
                        pooled.get(i),
                        outlooks(seasons, i)))
                .toList();
    }

    private static List<Optional<LearntDelay>> delays(List<SourceRegion> regions, LocalDate sourceDate, int step) {
        if (regions.stream().noneMatch(region -> region.revisions.anyRevised())) {
            return Collections.nCopies(regions.size(), Optional.empty());
        }
        NavigableSet<LocalDate> published = new TreeSet<>(List.of(sourceDate));
        regions.forEach(
                region -> region.publications().forEach(publication -> published.add(publication.sourceDate())));
        List<LocalDate> dates =
                List.copyOf(published.subSet(sourceDate.minusDays(Publication.reach(step)), true, sourceDate, true));
        return LearntDelay.of(new Triangle(
                dates,
                step,
                regions.stream()
                        .map(region -> region.revisions.triangle(
                                dates, step, region.kind().signal()))
                        .toList()));
    }

    /** The series that any of the regions has. */
    private static Map<Series, WeeklyPanel> weekly(
            List<SourceRegion> regions, SourceWeeks weeks, List<Optional<LearntDelay>> delays, boolean withHolidays) {
        Map<Series, WeeklyPanel> panels = new EnumMap<>(Series.class);
        regions.parallelStream().forEach(region -> region.sum(weeks));
        for (Series series : Series.values()) {
            if (series.isPooled() && regions.stream().anyMatch(region -> region.has(series, weeks))) {
                double[][] values = new double[regions.size()][];
                Arrays.parallelSetAll(
                        values,
                        i -> regions.get(i).weeks(series, weeks, delays.get(i).orElse(null), withHolidays));
                panels.put(series, new WeeklyPanel(weeks.lastWeekEnd(), values, !series.countsPeople()));
            }
        }
        return panels;
    }

    /** They are learnt again only when a week has changed, so most days of a daily source cost nothing. */
    private Map<Series, Seasons> seasons(Map<Series, WeeklyPanel> panels) {
        learnt.keySet().retainAll(panels.keySet());
        List.copyOf(panels.entrySet()).parallelStream().forEach(entry -> {
            WeeklyPanel panel = entry.getValue();
            Seasons before = learnt.get(entry.getKey());
            if (before == null || before.panel.weeks() != panel.weeks() || !before.panel.agrees(panel, panel.weeks())) {
                learnt.put(entry.getKey(), new Seasons(panel, SeasonLearner.outlooks(panel)));
            }
        });
        return learnt;
    }

    private static Map<String, SeasonalOutlook> outlooks(Map<Series, Seasons> seasons, int region) {
        Map<String, SeasonalOutlook> outlooks = new TreeMap<>();
        seasons.forEach(
                (series, all) -> outlooks.compute(series.target(), (target, absent) -> all.outlooks.get(region)));
        return outlooks;
    }

    private List<Map<String, PooledOutlook>> pool(Map<Series, WeeklyPanel> panels, int regions, boolean weeklyRows) {
        List<Map<String, PooledOutlook>> pooled = Stream.<Map<String, PooledOutlook>>generate(TreeMap::new)
                .limit(regions)
                .toList();
        Map<Series, Map<Integer, PooledOutlook>> bySeries = List.copyOf(panels.keySet()).parallelStream()
                .collect(Collectors.toMap(series -> series, series -> pool(series, panels, weeklyRows)));
        bySeries.forEach((series, outlooks) ->
                outlooks.forEach((region, outlook) -> pooled.get(region).put(series.target(), outlook)));
        return pooled;
    }

    private Map<Integer, PooledOutlook> pool(Series series, Map<Series, WeeklyPanel> panels, boolean weeklyRows) {
        WeeklyPanel panel = Objects.requireNonNull(panels.get(series));
        WeeklyPanel leading = panels.keySet().stream()
                .filter(other -> other.leads(series))
                .findFirst()
                .map(panels::get)
                .orElse(null);
        Map<Integer, PooledOutlook> led = forecasters
                .computeIfAbsent(series, absent -> new PooledForecaster())
                .forecast(panel, leading);
        if (leading == null || !weeklyRows || !series.canBeFitted()) {
            return led;
        }
        // A weekly fit borrows today's growth, and its alerts would follow each wobble of a leading series.
        Map<Integer, PooledOutlook> own =
                unled.computeIfAbsent(series, absent -> new PooledForecaster()).forecast(panel, null);
        Map<Integer, PooledOutlook> mixed = new HashMap<>();
        led.forEach((region, outlook) -> mixed.put(region, outlook.withGrowthOf(own.getOrDefault(region, outlook))));
        return mixed;
    }
}
