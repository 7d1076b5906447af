package io.epistream.service.http.internal.upload;

import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.service.http.internal.trend.ObservedTrend;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How an uploaded table was understood, and its estimates.
 *
 * @param refusal why it cannot be read with these options; null if it was read
 * @param fields what a column can hold
 * @param columns the header that each field was read from
 * @param notes what was assumed or skipped
 * @param regions the number of regions that were asked for
 * @param estimates the largest regions first, and of them those with an estimate
 * @param notEstimated the regions that the limit on a request's work left out
 * @param history the last years of the first estimated region
 * @param command the command line that keeps the table running with these options
 */
public record TableReport(
        @Nullable String refusal,
        List<String> headers,
        List<List<String>> firstRows,
        List<String> fields,
        Map<String, String> columns,
        List<String> notes,
        int regions,
        List<Estimate> estimates,
        List<ObservedTrend> trends,
        List<RegionName> notEstimated,
        List<HistoryDay> history,
        String command) {

    /** A region's id and its name. */
    public record RegionName(String region, String name) {}
}
