package io.epistream.model.track;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Estimator;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.Past;
import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.Forecaster;
import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.TrackRecord;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fits of one update: each Sunday that the news affects, then the last day, each started from the one before. */
final class Refit {
    private final Ledger ledger;
    private final Estimator estimator;
    private final @Nullable Long population;
    private final LocalDate firstDate;
    private List<Double> solution;

    Refit(
            Ledger ledger,
            ModelSettings settings,
            @Nullable Long population,
            LocalDate firstDate,
            List<Double> solution) {
        this.ledger = ledger;
        estimator = new Estimator(settings.rates(), settings.method(), settings.estimator());
        this.population = population;
        this.firstDate = firstDate;
        this.solution = solution;
    }

    /** Renews the checkpoints from {@code changedFrom} on, and assesses the last day. */
    Assessment through(LocalDate changedFrom, LocalDate last, long daysBehindSource) {
        LocalDate sunday = changedFrom.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
        for (; !sunday.isAfter(last); sunday = sunday.plusWeeks(1)) {
            Assessment assessment = assess(sunday, 0);
            ledger.put(checkpoint(sunday, assessment));
            if (sunday.equals(last) && daysBehindSource == 0) {
                return assessment;
            }
        }
        return assess(last, daysBehindSource);
    }

    /** The latest solution, packed. */
    List<Double> solution() {
        return solution;
    }

    /** The forecast errors known on a date. */
    TrackRecord trackRecord(LocalDate date) {
        Checkpoint latest = ledger.checkpoint(date.with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY)));
        return latest == null ? TrackRecord.NONE : latest.trackRecord();
    }

    private Assessment assess(LocalDate date, long daysBehindSource) {
        LocalDate start =
                date.minusDays(estimator.daysNeeded()).with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY));
        Checkpoint before = ledger.checkpoint(start);
        Evidence evidence = before == null
                ? Evidence.fromStart(ledger.period(firstDate.minusDays(1), date))
                : Evidence.following(before.past(), ledger.period(start, date));
        Assessment assessment = estimator.assess(evidence, population, daysBehindSource, solution);
        if (assessment.model() != null) {
            solution = assessment.model().solution().toStore();
        }
        return assessment;
    }

    private Checkpoint checkpoint(LocalDate sunday, Assessment assessment) {
        Evidence evidence = assessment.evidence();
        List<Expectation> due = new ArrayList<>();
        for (int horizon = 1; horizon <= QuantileForecast.HORIZONS; horizon++) {
            Checkpoint earlier = ledger.checkpoint(sunday.minusWeeks(horizon));
            for (Expectation forecast : earlier == null ? List.<Expectation>of() : earlier.expectations()) {
                if (forecast.horizon() == horizon) {
                    due.add(forecast);
                }
            }
        }
        Map<LocalDate, FittedDay> settled = new HashMap<>();
        for (int age = Checkpoint.SETTLING_DAYS; age < Checkpoint.SETTLING_DAYS + 7; age++) {
            FittedDay fitted = assessment.on(evidence.period().lastDay() - age);
            if (fitted != null) {
                settled.put(sunday.minusDays(age), fitted);
            }
        }
        Past past =
                evidence.until(evidence.period().lastDay(), estimator.rates().get(Rate.WANING_RATE));
        TrackRecord trackRecord = trackRecord(sunday.minusDays(1)).after(due, new Observed(evidence.period()));
        return new Checkpoint(sunday, past, trackRecord, Forecaster.expect(assessment, sunday), settled);
    }
}
