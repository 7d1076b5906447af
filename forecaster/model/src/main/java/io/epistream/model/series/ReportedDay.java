package io.epistream.model.series;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a source said about one day. A count that is absent was not reported, which is not the same as zero.
 *
 * @param samples at most one for each site
 */
public record ReportedDay(LocalDate date, Map<Count, Long> counts, List<Sample> samples) {
    public ReportedDay {
        counts = Map.copyOf(counts);
        samples = List.copyOf(samples);
    }

    public ReportedDay(LocalDate date, Map<Count, Long> counts) {
        this(date, counts, List.of());
    }

    /** This day with the counts and samples of a later report; those that the later report lacks are kept. */
    public ReportedDay revisedBy(ReportedDay later) {
        Map<Count, Long> merged = new EnumMap<>(Count.class);
        merged.putAll(counts);
        merged.putAll(later.counts);
        Map<String, Sample> bySite = new LinkedHashMap<>();
        samples.forEach(sample -> bySite.put(sample.site(), sample));
        later.samples.forEach(sample -> bySite.put(sample.site(), sample));
        return new ReportedDay(date, merged, List.copyOf(bySite.values()));
    }
}
