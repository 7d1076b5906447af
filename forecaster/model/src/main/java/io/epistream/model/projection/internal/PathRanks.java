package io.epistream.model.projection.internal;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.series.Cadence;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The order of the expected paths in each week of a forecast, which gives other values the same dependence between weeks. */
public final class PathRanks {
    private PathRanks() {}

    /** For each week, the numbers under {@code count} from the lowest path to the highest. Paths repeat if they are too few. */
    public static List<List<Integer>> of(SeasonalOutlook outlook, List<QuantileForecast> weeks, int count) {
        ExpectedCurve curve = Outlooks.curve(outlook, weeks, Cadence.WEEKLY);
        ExpectedPaths paths = ExpectedPaths.of(curve);
        return weeks.stream()
                .map(week -> paths.values[curve.week(week.endDate())])
                .map(values -> IntStream.range(0, count)
                        .boxed()
                        .sorted(Comparator.comparingDouble(path -> values[path % values.length]))
                        .toList())
                .toList();
    }
}
