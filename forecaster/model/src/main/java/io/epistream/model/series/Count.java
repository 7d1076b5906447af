package io.epistream.model.series;

/** What a source can report about a day. All are in people, but for tests. */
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
    TOTAL_TESTS
}
