package io.epistream.model.track;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.forecast.internal.ensemble.Member;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.model.track.internal.source.SourceReport;
import io.epistream.model.track.internal.source.SourceState;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A source's regions going through its stage and then their trackers, as in the stream. */
final class Feed {
    private final SourceState stage = new SourceState();
    private final Map<String, MemoryState> states = new HashMap<>();
    private final Map<String, News> pending = new TreeMap<>();

    /** The first of ten like regions, whose forecast is mostly the pooled one. */
    static Update pooled(Supplier<List<ReportedDay>> region, SourceTraits traits) {
        Feed feed = new Feed();
        for (int i = 0; i < 10; i++) {
            feed.add("town" + i, Towns.news(Towns.POPULATION, region.get(), SourceNews.of(traits)), List.of());
        }
        Update first = feed.refit().get("town0");
        assertThat(first.details().weights().values()).allMatch(weights -> weights.get(Member.POOLED) > 0.5);
        return first;
    }

    Feed add(String region, LocalDate sourceDate, List<ReportedDay> days) {
        return add(
                region,
                new News(Towns.POPULATION, sourceDate, sourceDate, days, SourceNews.of(Towns.OWN_TABLE)),
                List.of());
    }

    Feed add(String region, News news, List<SourceReport.Edition> editions) {
        stage.merge(region, new SourceReport(news, "all", null, editions, List.of()));
        pending.put(region, news);
        return this;
    }

    /** Ends a pull for the stage alone, as when only the last pull's results matter. */
    Map<String, SourcePart> parts() {
        return stage.parts(false);
    }

    /** Ends a pull, and refits its regions. */
    Map<String, Update> refit() {
        Map<String, SourcePart> parts = parts();
        Map<String, Update> updates = new TreeMap<>();
        pending.forEach((region, news) -> {
            MemoryState state = states.computeIfAbsent(region, first -> new MemoryState());
            updates.put(region, Tracker.update(state, news.with(parts.get(region)), ModelSettings.DEFAULT));
            state.store(updates.get(region));
        });
        pending.clear();
        return updates;
    }
}
