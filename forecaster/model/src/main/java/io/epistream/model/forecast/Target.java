package io.epistream.model.forecast;

import io.epistream.model.series.Signal;
import io.epistream.model.series.internal.Series;
import java.util.stream.Stream;

/** What is forecast for a week, or for a month of a monthly series. */
public enum Target {
    /** The week's cases. */
    CASES(Series.CASES),
    /** The week's deaths. */
    DEATHS(Series.DEATHS),
    /** People in hospital, outside intensive care, on the week's last day. */
    HOSPITALIZED(Series.HOSPITALIZED),
    /** People in intensive care on the week's last day. */
    CRITICAL(Series.CRITICAL),
    /** The week's admissions. */
    ADMISSIONS(Series.ADMISSIONS),
    /** The week's rate, in the source's unit. */
    INCIDENCE(Series.INCIDENCE),
    /** The week's share of emergency visits, from 0 to 1. */
    ED_SHARE(Series.ED_SHARE),
    /** The week's share of tests that are positive, from 0 to 1. */
    POSITIVITY(Series.POSITIVITY),
    /** The week's mean load in wastewater at a typical site, in the source's unit. */
    WASTEWATER(Series.WASTEWATER);

    private final Series series;

    Target(Series series) {
        this.series = series;
    }

    /** Its description, which is internal. */
    public Series series() {
        return series;
    }

    /** The target that is a signal's own sum. */
    public static Target of(Signal signal) {
        return Stream.of(values())
                .filter(target -> target.series == signal.series())
                .findFirst()
                .orElseThrow();
    }

    /** What a value is multiplied by to be counted in whole numbers, as an {@link Expectation} is. */
    public double scale() {
        return series.scale();
    }

    /** The target's name in published forecasts. */
    public String label() {
        return series.target();
    }
}
