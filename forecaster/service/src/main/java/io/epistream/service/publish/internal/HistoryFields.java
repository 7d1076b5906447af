package io.epistream.service.publish.internal;

import io.epistream.model.series.internal.Series;
import io.epistream.schemas.avro.HistoryDay;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.text.CaseUtils;

/** A series' fields in a day of history, which are named after it: reportedCases and fittedCases. */
public final class HistoryFields {
    private static final Map<Series, Integer> REPORTED = new ConcurrentHashMap<>();

    private HistoryFields() {}

    public static int reported(Series series) {
        return REPORTED.computeIfAbsent(series, absent -> position("reported_", series));
    }

    public static int fitted(Series series) {
        return position("fitted_", series);
    }

    private static int position(String prefix, Series series) {
        String field = CaseUtils.toCamelCase(prefix + series.label(), false, '_');
        return HistoryDay.getClassSchema().getField(field).pos();
    }
}
