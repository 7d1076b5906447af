package io.epistream.cli.export.internal;

import io.epistream.cli.console.Console;
import io.epistream.cli.offline.Inputs;
import io.epistream.cli.offline.RegionReplay;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.track.Update;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.export.internal.TableName;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Forecasts;
import io.epistream.service.publish.Histories;
import io.epistream.service.publish.internal.RegionProjections;
import io.epistream.service.settings.RegionSettings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fits regions without Kafka, and gives what a service would hold after its first load. */
record ComputedResults(LocalDate until, RegionSettings settings, Set<TableName> tables, Console console) {

    RegionResults of(Inputs.Input input) {
        RegionReplay replay =
                new RegionReplay(input, settings.model(input.region().id()));
        Update update = replay.advance(until, input.pull().sourceDate(until).orElseThrow())
                .orElseThrow();
        Estimate estimate = Estimates.of(replay.subject(), update);
        Optional<Forecast> forecast = Forecasts.of(replay.subject(), update);
        return new RegionResults(
                estimate,
                Histories.of(replay.subject(), update),
                forecast.stream().toList(),
                tables.contains(TableName.PROJECTIONS) ? projections(estimate, forecast.orElse(null)) : List.of());
    }

    private List<Projection> projections(Estimate estimate, @Nullable Forecast forecast) {
        RegionProjections region = new RegionProjections(estimate, forecast, settings.model(estimate.getRegion()));
        List<Projection> projections = new ArrayList<>();
        for (Scenario scenario :
                RegionProjections.published(settings.scenarios(estimate.getRegion(), estimate.getDate()))) {
            try {
                region.of(scenario).ifPresent(projections::add);
            } catch (IllegalArgumentException e) {
                console.warning(
                        estimate.getRegion() + ": scenario " + scenario.name() + " is left out: " + e.getMessage());
            }
        }
        return projections;
    }
}
