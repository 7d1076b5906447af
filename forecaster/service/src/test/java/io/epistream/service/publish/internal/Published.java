package io.epistream.service.publish.internal;

import io.epistream.model.scenario.Scenario;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.Disease;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.MemoryState;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.News;
import io.epistream.model.track.SourceNews;
import io.epistream.model.track.Tracker;
import io.epistream.model.track.Update;
import io.epistream.model.track.internal.source.SourceReport;
import io.epistream.model.track.internal.source.SourceState;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Forecasts;
import io.epistream.service.publish.Subject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A region's results, as the API has them to project from. */
record Published(Estimate estimate, Forecast forecast) {
    Projection project(Scenario scenario) {
        return new RegionProjections(estimate, forecast, ModelSettings.DEFAULT)
                .of(scenario)
                .orElseThrow();
    }

    /** The first region's results, after its source's stage has seen them all. */
    static Published publish(@Nullable Long population, int regions, IntFunction<List<ReportedDay>> reports) {
        return publish(Disease.INFLUENZA, population, regions, reports);
    }

    static Published publish(
            Disease disease, @Nullable Long population, int regions, IntFunction<List<ReportedDay>> reports) {
        SourceState stage = new SourceState();
        List<News> news = new ArrayList<>();
        for (int region = 0; region < regions; region++) {
            List<ReportedDay> days = reports.apply(region);
            LocalDate last = days.get(days.size() - 1).date();
            news.add(new News(population, last, last, days, SourceNews.of(SourceTraits.of(disease))));
            stage.merge("r" + region, new SourceReport(news.get(region), "all", null, List.of(), List.of()));
        }
        Update update = Tracker.update(
                new MemoryState(), news.get(0).with(stage.parts(false).get("r0")), ModelSettings.DEFAULT);
        Subject subject = new Subject("csv.r0", "R0", "csv");
        Forecast forecast = Forecasts.of(subject, update).orElseThrow();
        return new Published(
                Estimates.of(subject, update),
                Topic.FORECASTS.serde().decode(Topic.FORECASTS.serde().encode(forecast)));
    }
}
