package io.epistream.model.series;

import io.epistream.model.series.internal.Series;
import java.util.stream.Stream;

/** The series that a region's fit, alerts and main forecast are about. */
public enum Signal {
    CASES(Series.CASES),
    ADMISSIONS(Series.ADMISSIONS),
    /** A rate in the source's own unit. */
    INCIDENCE(Series.INCIDENCE),
    /** The share of emergency visits, from 0 to 1. */
    ED_SHARE(Series.ED_SHARE),
    /** The share of tests that are positive, from 0 to 1. */
    POSITIVITY(Series.POSITIVITY),
    /** The load in wastewater at a typical site, in the source's unit. */
    WASTEWATER(Series.WASTEWATER);

    private final Series series;

    Signal(Series series) {
        this.series = series;
    }

    /** Its description, which is internal. */
    public Series series() {
        return series;
    }

    /** Its name in published results. */
    public String label() {
        return series.label();
    }

    /** What a published value is multiplied by in a {@link ReportedDay}, which holds whole numbers. */
    public double scale() {
        return series.scale();
    }

    static Signal of(Series series) {
        return Stream.of(values())
                .filter(signal -> signal.series == series)
                .findFirst()
                .orElseThrow();
    }

    /** The first of the signals that a period has; cases if it has none. */
    public static Signal of(Period period) {
        return Stream.of(values()).filter(period::has).findFirst().orElse(CASES);
    }
}
