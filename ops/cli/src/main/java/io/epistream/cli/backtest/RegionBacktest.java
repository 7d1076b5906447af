package io.epistream.cli.backtest;

import io.epistream.cli.offline.Inputs;
import io.epistream.cli.offline.RegionReplay;
import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.projection.internal.PeakForecast;
import io.epistream.model.score.FlatBaseline;
import io.epistream.model.score.Score;
import io.epistream.model.score.internal.PeakScores;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.Update;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.service.publish.Alerts;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Forecasts;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** One region stepped through the origin dates. Later data is used for one thing only: to score the forecasts. */
final class RegionBacktest {
    final List<Dated> estimates = new ArrayList<>();
    final List<Made> forecasts = new ArrayList<>();
    final List<Alert> alerts = new ArrayList<>();
    final List<DatedPeak> peaks = new ArrayList<>();
    final Scoreboard scores = new Scoreboard();

    /** A forecast of a region's peak, and the date on which it would have been made. */
    record DatedPeak(LocalDate origin, String region, PeakForecast peak) {}

    /** A forecast, and the estimate that came with it. */
    record Made(Estimate estimate, Forecast forecast) {}

    /** An estimate, and the date on which it would have been made. */
    record Dated(LocalDate origin, Estimate estimate) {}

    RegionBacktest(
            Inputs.Input input, ModelSettings settings, List<LocalDate> origins, LocalDate until, Runnable onStep) {
        List<ReportedDay> days = input.region().knownOn(until).days(until).stream()
                .map(Days::toModel)
                .toList();
        Observed outcomes = new Observed(
                Period.of(days, days.get(0).date(), days.get(days.size() - 1).date()));
        RegionReplay replay = new RegionReplay(input, settings);
        for (LocalDate origin : origins) {
            replay.advance(origin.isAfter(until) ? until : origin, origin).ifPresent(update -> {
                Estimate estimate = Estimates.of(replay.subject(), update);
                estimates.add(new Dated(origin, estimate));
                Forecasts.of(replay.subject(), update)
                        .ifPresent(forecast -> forecasts.add(new Made(estimate, forecast)));
                alerts.addAll(Alerts.of(replay.subject(), update, ""));
                score(update, replay, outcomes);
                PeakForecast peak = update.details().peak();
                if (peak != null) {
                    peaks.add(new DatedPeak(origin, input.region().id(), peak));
                    scorePeak(
                            peak,
                            update.estimate().date(),
                            replay,
                            outcomes,
                            days.get(days.size() - 1).date());
                }
            });
            onStep.run();
        }
    }

    private void score(Update update, RegionReplay replay, Observed outcomes) {
        LocalDate last = update.estimate().date();
        boolean monthly = update.estimate().basis().cadence() == Cadence.MONTHLY;
        Observed known = new Observed(replay.state()
                .period(
                        monthly
                                ? last.minusMonths(FlatBaseline.DAYS_NEEDED / 7)
                                : last.minusDays(FlatBaseline.DAYS_NEEDED),
                        last));
        for (QuantileForecast forecast : update.forecasts()) {
            double outcome = outcomes.of(forecast.target(), forecast.endDate());
            if (outcome >= 0) {
                (monthly ? FlatBaseline.ofMonths(known, last, forecast) : FlatBaseline.of(known, last, forecast))
                        .ifPresent(baseline -> scores.add(
                                forecast.target(), forecast.horizon(), Score.of(forecast.values(), baseline, outcome)));
            }
        }
    }

    private void scorePeak(
            PeakForecast peak, LocalDate last, RegionReplay replay, Observed outcomes, LocalDate dataEnd) {
        Observed known = new Observed(replay.state()
                .period(
                        peak.seasonStart()
                                .minusYears(PeakScores.MAX_EARLIER_SEASONS)
                                .minusWeeks(2),
                        last));
        PeakScores.of(peak, end -> known.of(peak.target(), end), end -> outcomes.of(peak.target(), end), dataEnd)
                .ifPresent(scored -> scores.add(scored, last.isBefore(scored.peakWeekEnd())));
    }
}
