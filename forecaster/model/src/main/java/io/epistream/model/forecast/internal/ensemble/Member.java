package io.epistream.model.forecast.internal.ensemble;

import java.util.Locale;

/** A method whose forecasts are combined. */
public enum Member {
    /** The region's own fit, with a pull toward a fall at high incidence. */
    COMPARTMENTS,
    /** The same without that pull. */
    COMPARTMENTS_UNDAMPED,
    /** The regression over all the source's regions and seasons. */
    POOLED;

    /** Its name in published forecasts. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
