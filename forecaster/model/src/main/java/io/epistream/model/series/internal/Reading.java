package io.epistream.model.series.internal;

import io.epistream.model.series.Sample;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * A sample on the log scale.
 *
 * @param log of the value; for a non-detect, of its limit
 */
record Reading(int day, Sample sample, double log) {
    /** In order of day and site. A limit that was not given is taken to be the least that the site, or else any, detected. */
    static List<Reading> of(SortedMap<LocalDate, List<Sample>> samples, LocalDate dayZero) {
        Map<String, Double> least = new HashMap<>();
        samples.values().stream()
                .flatMap(List::stream)
                .filter(sample -> sample.value() > 0)
                .forEach(sample -> least.merge(sample.site(), sample.value(), Math::min));
        double leastOfAll = least.values().stream().min(Double::compare).orElse(1.0);
        List<Reading> readings = new ArrayList<>();
        samples.forEach((date, ofDay) -> ofDay.stream()
                .sorted(Comparator.comparing(Sample::site))
                .forEach(sample -> readings.add(new Reading(
                        (int) ChronoUnit.DAYS.between(dayZero, date),
                        sample,
                        Math.log(
                                sample.value() > 0
                                        ? sample.value()
                                        : least.getOrDefault(sample.site(), leastOfAll))))));
        return readings;
    }

    boolean detected() {
        return !sample.belowLimit() && sample.value() > 0;
    }
}
