package io.epistream.model.estimate;

import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Reports;

/**
 * What an estimate for the last day of a period rests on.
 *
 * @param before the summary of the days up to and including the period's day 0
 */
public record Evidence(
        Period period, Changes cases, Changes deaths, Reports caseReports, Reports deathReports, Past before) {

    /** The evidence of a region whose data starts on the period's day 1. */
    public static Evidence fromStart(Period period) {
        return following(new Past(period.cases().opening(), period.deaths().opening(), 0, 0), period);
    }

    /** The evidence of a period, given the summary up to its day 0. */
    public static Evidence following(Past before, Period period) {
        Changes cases = period.cases();
        Changes deaths = period.deaths();
        return new Evidence(period, cases, deaths, Reports.of(cases), Reports.of(deaths), before);
    }

    /** The summary of the days up to and including one. */
    public Past until(int day, double waningRate) {
        int lastRise = cases.lastRise(day);
        return new Past(
                cases.faded(before.immuneCases(), day, waningRate),
                deaths.faded(before.deaths(), day, 0),
                lastRise > 0 ? day - lastRise : before.daysSilent() + day,
                lastRise >= 14 || before.levelBeforeSilence() == 0
                        ? cases.rises(lastRise - 13, lastRise) / 14
                        : before.levelBeforeSilence());
    }
}
