package io.epistream.model.series;

/** What a source can report about a day. Each is the field of the same name in a day's record. */
public enum Count {
    TOTAL_CASES,
    NEW_CASES,
    TOTAL_DEATHS,
    NEW_DEATHS,
    TOTAL_RECOVERED,
    ACTIVE,
    HOME_ISOLATED,
    HOSPITALIZED,
    CRITICAL,
    TOTAL_TESTS,
    NEW_ADMISSIONS,
    /** Those of the new cases who were infected elsewhere. */
    IMPORTED_CASES,
    NEW_TESTS,
    /** A rate, in millionths of the source's unit. */
    INCIDENCE(1e6),
    /** In millionths: the share of hospitals, doctors or people that the day's counts cover. */
    REPORTING_SHARE(1e6),
    /** In millionths of all emergency visits. */
    ED_SHARE(1e6),
    /** In millionths of all tests. */
    POSITIVITY(1e6),
    NEW_VACCINATED,
    TOTAL_VACCINATED,
    /** A load in any unit, which is pooled from a day's {@link Sample}s. The scale leaves the smallest load without counting noise. */
    WASTEWATER(1e18);

    private final double scale;

    Count() {
        this(1);
    }

    Count(double scale) {
        this.scale = scale;
    }

    /** What a published value is multiplied by in a {@link ReportedDay}, which holds whole numbers. */
    public double scale() {
        return scale;
    }

    /** Whether days are averaged, and not added up. */
    public boolean isLevel() {
        return this == REPORTING_SHARE || this == ED_SHARE || this == POSITIVITY || this == WASTEWATER;
    }
}
