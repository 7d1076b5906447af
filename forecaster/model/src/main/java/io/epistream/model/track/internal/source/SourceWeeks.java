package io.epistream.model.track.internal.source;

import io.epistream.model.forecast.internal.pooling.WeeklyPanel;
import io.epistream.model.series.Cadence;
import io.epistream.model.source.SourceTraits;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * How a panel's rows fall into weeks, going by most of its regions.
 *
 * @param lastWeekEnd the last day of its last whole week
 * @param count the weeks that it has, up to those that are kept
 */
record SourceWeeks(Cadence cadence, LocalDate lastWeekEnd, int count) {
    /** The regions that decide it. */
    private static final int REGIONS = 50;

    static SourceWeeks of(List<SourceRegion> regions, LocalDate sourceDate) {
        List<SourceRegion> some = regions.subList(0, Math.min(regions.size(), REGIONS));
        Cadence cadence = commonest(some, region -> region.kind().cadence());
        SourceTraits traits = some.get(0).head().traits();
        DayOfWeek weekEnd = cadence.rowDays() > 1
                ? commonest(some, region -> region.days.last().getDayOfWeek())
                : Objects.requireNonNullElse(traits.weekEnd(), DayOfWeek.SATURDAY);
        LocalDate lastWeekEnd =
                sourceDate.minusDays(traits.incompleteDays()).with(TemporalAdjusters.previousOrSame(weekEnd));
        LocalDate first = regions.stream()
                .map(region -> region.days.first())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        long count = first.isAfter(lastWeekEnd) ? 0 : ChronoUnit.WEEKS.between(first, lastWeekEnd) + 1;
        return new SourceWeeks(cadence, lastWeekEnd, (int) Math.min(count, WeeklyPanel.MAX_WEEKS));
    }

    /** The value that most of the regions have; the greatest, if several tie. */
    static <T extends Comparable<? super T>> T commonest(List<SourceRegion> regions, Function<SourceRegion, T> value) {
        Map<T, Long> counts = regions.stream().collect(Collectors.groupingBy(value, Collectors.counting()));
        return Collections.max(
                        counts.entrySet(),
                        Map.Entry.<T, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .getKey();
    }

    /** Whether a row is a week, and not a day. */
    boolean weeklyRows() {
        return cadence.rowDays() == 7;
    }

    LocalDate weekEnd(int week) {
        return lastWeekEnd.minusWeeks(count - 1L - week);
    }
}
