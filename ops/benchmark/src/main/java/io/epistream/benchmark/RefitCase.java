package io.epistream.benchmark;

import io.epistream.ingest.Sources;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.model.estimate.Assessment;
import io.epistream.model.estimate.Estimator;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.internal.fitting.SeriesContext;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Signal;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.source.internal.nowcast.Completeness;
import io.epistream.model.source.internal.nowcast.LearntDelay;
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
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A real region on the eve of a new day. */
record RefitCase(
        MemoryState state,
        News news,
        List<ReportedDay> casesAlone,
        List<ReportedDay> joint,
        LearntDelay delay,
        List<Double> yesterday) {
    /** The share of a day's cases that its first reports hold, in the made-up revisions. */
    private static final double[] SHARES_KNOWN = {0.7, 0.9, 0.97};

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
                    recent(days, false),
                    recent(days, true),
                    delay(today),
                    before.head().solution());
            if (before.estimate().fit() != null && refit.assessCases().model() != null) {
                cases.add(refit);
            }
        }
        return cases;
    }

    /** The days that a fit reads. The archives have no admissions, so those are 4% of the cases of two days before. */
    private static List<ReportedDay> recent(List<ReportedDay> days, boolean joint) {
        List<ReportedDay> recent = new ArrayList<>();
        for (int i = Math.max(days.size() - 1 - ESTIMATOR.daysNeeded(Cadence.DAILY), 3); i < days.size(); i++) {
            Map<Count, Long> counts = new EnumMap<>(Count.class);
            counts.putAll(days.get(i).counts());
            counts.keySet()
                    .retainAll(joint ? Set.of(Count.TOTAL_CASES, Count.TOTAL_DEATHS) : Set.of(Count.TOTAL_CASES));
            if (joint) {
                long cases = days.get(i - 2).counts().getOrDefault(Count.TOTAL_CASES, 0L)
                        - days.get(i - 3).counts().getOrDefault(Count.TOTAL_CASES, 0L);
                counts.put(Count.NEW_ADMISSIONS, Math.max(cases / 25, 0));
            }
            recent.add(new ReportedDay(days.get(i).date(), counts));
        }
        return recent;
    }

    /** What the source's stage would have learnt. */
    private static LearntDelay delay(LocalDate today) {
        List<Float> growth = Arrays.stream(SHARES_KNOWN)
                .mapToObj(share -> (float) -Math.log(share))
                .toList();
        return new LearntDelay(
                today, growth, growth.stream().map(value -> value / 10).toList(), null);
    }

    private Period period(List<ReportedDay> days) {
        return new Period(days.get(0).date(), new ArrayList<>(days));
    }

    /** From the reported cases to the estimate. */
    Assessment assessCases() {
        return ESTIMATOR.assess(Evidence.fromStart(period(casesAlone)), news.population(), 0, yesterday);
    }

    Assessment assessJointly() {
        Completeness completeness = Completeness.of(SourceTraits.NONE, delay, news.sourceDate(), null, Cadence.DAILY);
        SeriesContext context = new SeriesContext(Signal.CASES, Cadence.DAILY, SourceTraits.NONE, completeness, null);
        return ESTIMATOR.assess(Evidence.of(null, period(joint), context), news.population(), 0, yesterday);
    }

    /** The whole step: the merge, the refit, the forecasts, the history and the alert rules. */
    Update update() {
        return Tracker.update(state, news, SETTINGS);
    }
}
