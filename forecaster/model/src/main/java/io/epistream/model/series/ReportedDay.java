package io.epistream.model.series;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;

/** What a source said about one day. A count that is absent was not reported, which is not the same as zero. */
public record ReportedDay(LocalDate date, Map<Count, Long> counts) {

    public ReportedDay {
        counts = Map.copyOf(counts);
    }

    /** This day with the counts of a later report; those that the later report lacks are kept. */
    public ReportedDay revisedBy(ReportedDay later) {
        Map<Count, Long> merged = new EnumMap<>(Count.class);
        merged.putAll(counts);
        merged.putAll(later.counts);
        return new ReportedDay(date, merged);
    }
}
