package io.epistream.model.track.internal;

import io.epistream.model.forecast.Target;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A region's latest forecast record for each target. With daily rows, one holds for five days of the week. */
public final class ForecastRecords {
    private final Map<Target, ForecastRecord> latest = new EnumMap<>(Target.class);

    /** The record for these forecasts and outcomes, which is made only if they are not those of the last one. */
    public ForecastRecord of(ForecastRecord.Basis basis, ToDoubleFunction<LocalDate> outcomes) {
        ForecastRecord record = latest.get(basis.target());
        if (record == null || !record.restsOn(basis, outcomes)) {
            record = new ForecastRecord(basis, outcomes);
            latest.put(basis.target(), record);
        }
        return record;
    }
}
