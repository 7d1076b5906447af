package io.epistream.benchmark;

import io.epistream.ingest.Sources;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Estimator;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.track.MemoryState;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.News;
import io.epistream.model.track.Tracker;
import io.epistream.model.track.Update;
import io.epistream.service.publish.Days;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A real region on the eve of a new day. */
record RefitCase(MemoryState state, News news, Period period, List<Double> yesterday) {
    private static final ModelSettings SETTINGS = ModelSettings.DEFAULT;
    private static final Estimator ESTIMATOR = new Estimator(SETTINGS.rates(), SETTINGS.method(), SETTINGS.estimator());
    /** An odd number of days apart, so that the cases fall on every weekday. */
    private static final int SPACING = 5;

    /** Each of JHU's and pcm-dpc's regions that has an estimate, each on a day of its own from mid-2020 to mid-2022. */
    static List<RefitCase> all(Path feeds) {
        List<Region> regions = new Sources(feeds, null, null, List.of(), false, ReadOptions.NONE, Duration.ZERO)
                .feeds(System.err::println).stream()
                        .flatMap(feed -> feed.pull().regions().stream())
                        .toList();
        List<RefitCase> cases = new ArrayList<>();
        for (int i = 0; i < regions.size(); i++) {
            Region region = regions.get(i);
            LocalDate today = LocalDate.of(2020, 7, 1).plusDays((long) SPACING * i % 730);
            LocalDate eve = today.minusDays(1);
            List<ReportedDay> days =
                    region.counts().days(today).stream().map(Days::toModel).toList();
            MemoryState state = new MemoryState();
            Update before = Tracker.update(
                    state, new News(region.populationOn(today), eve, eve, days.subList(0, days.size() - 1)), SETTINGS);
            state.store(before);
            RefitCase refit = new RefitCase(
                    state,
                    new News(region.populationOn(today), today, today, days.subList(days.size() - 1, days.size())),
                    Period.of(days, today.minusDays(ESTIMATOR.daysNeeded()), today),
                    before.head().solution());
            if (before.estimate().fit() != null && refit.assess(true).model() != null) {
                cases.add(refit);
            }
        }
        return cases;
    }

    /** From the reported days to the estimate. */
    Assessment assess(boolean warm) {
        return ESTIMATOR.assess(Evidence.fromStart(period), news.population(), 0, warm ? yesterday : List.of());
    }

    /** The whole step: the merge, the refit, the forecasts, the history and the alert rules. */
    Update update() {
        return Tracker.update(state, news, SETTINGS);
    }
}
