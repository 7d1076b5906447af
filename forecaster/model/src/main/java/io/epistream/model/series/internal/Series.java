package io.epistream.model.series.internal;

import io.epistream.model.series.Count;
import org.jspecify.annotations.Nullable;

/** Each series that a source can report, described once. The rest of the program asks these, and names none of them. */
public enum Series {
    CASES("cases", "inc case", Count.NEW_CASES, Count.TOTAL_CASES, Role.LEADS, 0),
    ADMISSIONS("admissions", "inc hosp", Count.NEW_ADMISSIONS, null, Role.FITTED, 2),
    INCIDENCE("incidence", "incidence", Count.INCIDENCE, null, Role.FITTED, 0),
    DEATHS("deaths", "inc death", Count.NEW_DEATHS, Count.TOTAL_DEATHS, Role.FOLLOWS, 14);

    /** What the program does with a series. */
    public enum Role {
        /** It is fitted where no earlier series of the list is there. */
        FITTED,
        /** It can be fitted too, and helps to forecast the series that have a longer delay. */
        LEADS,
        /** It is forecast from the fitted one, and taken to be complete when it is first reported. */
        FOLLOWS
    }

    private final String label;
    private final String target;
    private final Count news;
    private final @Nullable Count totals;
    private final Role role;
    private final int delayDays;

    Series(String label, String target, Count news, @Nullable Count totals, Role role, int delayDays) {
        this.label = label;
        this.target = target;
        this.news = news;
        this.totals = totals;
        this.role = role;
        this.delayDays = delayDays;
    }

    /** Its name in published results. */
    public String label() {
        return label;
    }

    /** Its name in published forecasts. */
    public String target() {
        return target;
    }

    /** The count that holds each report. */
    public Count news() {
        return news;
    }

    /** The count that holds its running total; null if it has none. */
    public @Nullable Count totals() {
        return totals;
    }

    /** What a published value is multiplied by to be held as a whole number. */
    public double scale() {
        return news.scale();
    }

    /** Whether it counts people, so that its size tells its noise. */
    public boolean countsPeople() {
        return scale() == 1;
    }

    /** The days from a case's report to this series' own. */
    public int delayDays() {
        return delayDays;
    }

    /** Whether a region's fit can be about it. */
    public boolean canBeFitted() {
        return role == Role.FITTED || role == Role.LEADS;
    }

    /** Whether its weeks are forecast across the source's regions. */
    public boolean isPooled() {
        return true;
    }

    /** Whether it moves before another series, and so helps to forecast it. */
    public boolean leads(Series other) {
        return role == Role.LEADS && delayDays < other.delayDays;
    }
}
