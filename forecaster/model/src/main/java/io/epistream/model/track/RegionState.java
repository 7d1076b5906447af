package io.epistream.model.track;

import io.epistream.model.track.internal.ForecastRecords;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/** Read access to what is stored for one region. Pages are asked for only when an update needs them. */
public interface RegionState {

    /** Null for a region not seen before. */
    @Nullable
    RegionHead head();

    @Nullable
    MonthPage page(YearMonth month);

    /** Where an update leaves work that the next one may reuse. It changes no result, and its type is internal. */
    default ForecastRecords forecastRecords() {
        return new ForecastRecords();
    }
}
