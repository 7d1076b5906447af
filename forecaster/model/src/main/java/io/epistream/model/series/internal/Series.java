package io.epistream.model.series.internal;

import io.epistream.model.series.Count;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each series that a source can report, described once. The rest of the program asks these, and names none of them. */
public enum Series {
    CASES("cases", "inc case", Count.NEW_CASES, Count.TOTAL_CASES, Role.LEADS, Share.DETECTED, 0, 0.1),
    ADMISSIONS("admissions", "inc hosp", Count.NEW_ADMISSIONS, null, Role.FITTED, Share.ADMITTED, 2, 0.05),
    INCIDENCE("incidence", "incidence", Count.INCIDENCE, null, Role.FITTED, Share.UNKNOWN, 0, 0.1),
    ED_SHARE("ed_share", "ed_share", Count.ED_SHARE, null, Role.LEADS, Share.UNKNOWN, 0, 0.1),
    POSITIVITY("positivity", "positivity", Count.POSITIVITY, null, Role.LEADS, Share.UNKNOWN, 0, 0.1),
    WASTEWATER("wastewater", "wastewater", Count.WASTEWATER, null, Role.FITTED, Share.UNKNOWN, 0, 0.1),
    DEATHS("deaths", "inc death", Count.NEW_DEATHS, Count.TOTAL_DEATHS, Role.FOLLOWS, Share.FATAL, 14, 0.15),
    HOSPITALIZED("hospitalized", Count.HOSPITALIZED, null, Role.OCCUPANCY),
    CRITICAL("critical", Count.CRITICAL, null, Role.OCCUPANCY),
    TESTS("tests", Count.NEW_TESTS, Count.TOTAL_TESTS, Role.EXPLAINS),
    IMPORTS("imports", Count.IMPORTED_CASES, null, Role.EXPLAINS),
    /** People who completed a course of a vaccine. */
    DOSES("vaccinated", Count.NEW_VACCINATED, Count.TOTAL_VACCINATED, Role.EXPLAINS);

    /** What the program does with a series. */
    public enum Role {
        /** It is fitted where no earlier series of the list is there. */
        FITTED,
        /** It can be fitted too, and helps to forecast the series that have a longer delay. */
        LEADS,
        /** It is forecast from the fitted one, and taken to be complete when it is first reported. */
        FOLLOWS,
        /** A number of people on a day, not a sum over days. It is forecast from the fitted one. */
        OCCUPANCY,
        /** It only helps to read another series. */
        EXPLAINS
    }

    /** Which share of the infections a series counts. */
    public enum Share {
        /** Those that testing finds. */
        DETECTED,
        ADMITTED,
        FATAL,
        /** The series is only proportional to them, so it gives no R0 and no immunity. */
        UNKNOWN
    }

    private final String label;
    private final String target;
    private final Count news;
    private final @Nullable Count totals;
    private final Role role;
    private final Share share;
    private final int delayDays;
    private final double noiseSd;

    Series(String label, Count news, @Nullable Count totals, Role role) {
        this(label, label, news, totals, role, Share.UNKNOWN, 0, 0);
    }

    Series(
            String label,
            String target,
            Count news,
            @Nullable Count totals,
            Role role,
            Share share,
            int delayDays,
            double noiseSd) {
        this.label = label;
        this.target = target;
        this.news = news;
        this.totals = totals;
        this.role = role;
        this.share = share;
        this.delayDays = delayDays;
        this.noiseSd = noiseSd;
    }

    /** The series of a published result. Those of release 1 name none, and are about cases. */
    public static Series named(@Nullable String label) {
        return Stream.of(values())
                .filter(series -> series.label.equals(label))
                .findFirst()
                .orElse(CASES);
    }

    public Role role() {
        return role;
    }

    public Share share() {
        return share;
    }

    /** The standard deviation of a week's log sum about the infections' course, beyond counting noise. */
    public double noiseSd() {
        return noiseSd;
    }

    /** Whether it rises and falls with testing, as the model's diagnoses do. */
    public boolean dependsOnTesting() {
        return share == Share.DETECTED;
    }

    /** Whether it counts outcomes that do not depend on testing, and so shows how detection changes. */
    public boolean isSevere() {
        return share == Share.ADMITTED || share == Share.FATAL;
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

    /** Whether it is a share or a concentration, so that a week's value is the mean of its rows and not their sum. */
    public boolean isLevel() {
        return news.isLevel();
    }

    /** Whether it is pooled from sites' samples, which come on any days. */
    public boolean isSampled() {
        return news == Count.WASTEWATER;
    }

    /** The most that it can be, in its published unit. */
    public double highest() {
        return isLevel() && !isSampled() ? 1 : Double.POSITIVE_INFINITY;
    }

    /** Whether its newest reports are as incomplete as the fitted series' are. Late reports do not add to a share. */
    public boolean sharesDelayOf(Series fitted) {
        return this == fitted || (role != Role.FOLLOWS && !isLevel());
    }

    /** Whether it is forecast where another series, or itself, is fitted. */
    public boolean isForecastBeside(Series fitted) {
        return this == fitted || !canBeFitted() || isLevel() || fitted.leads(this);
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
        return canBeFitted() || role == Role.FOLLOWS;
    }

    /** Whether it moves before another series, and so helps to forecast it. */
    public boolean leads(Series other) {
        return role == Role.LEADS && other.isPooled() && delayDays < other.delayDays;
    }
}
