package io.epistream.model.forecast.internal.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import io.epistream.model.forecast.internal.pooling.SimulatedWinters;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.source.SourceTraits;
import io.epistream.model.track.MemoryState;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.News;
import io.epistream.model.track.SourceNews;
import io.epistream.model.track.Tracker;
import io.epistream.model.track.Update;
import io.epistream.model.track.internal.ForecastDetails;
import io.epistream.model.track.internal.SourcePart;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnsembleTest {
    private static final LocalDate START = SimulatedWinters.FIRST_WEEK_END;

    private static Update load(List<ReportedDay> days, Map<String, PooledOutlook> pooled) {
        LocalDate last = days.get(days.size() - 1).date();
        SourceNews source =
                new SourceNews(SourceTraits.NONE, false, null, false, new SourcePart(null, null, pooled, Map.of()));
        return Tracker.update(
                new MemoryState(), new News(10_000_000L, last, last, days, source), ModelSettings.DEFAULT);
    }

    private static List<ReportedDay> weekly(double[] counts) {
        return IntStream.range(0, counts.length)
                .mapToObj(week ->
                        new ReportedDay(START.plusWeeks(week), Map.of(Count.NEW_ADMISSIONS, Math.round(counts[week]))))
                .toList();
    }

    private static double median(Update update, int horizon) {
        return update.forecasts().get(horizon - 1).values().get(QuantileForecast.LEVELS.indexOf(0.5));
    }

    private static double weight(Update update, Member member) {
        return update.details().weights().values().iterator().next().getOrDefault(member, 0.0);
    }

    @Test
    void shouldDropThePullTowardAFallWhereHighIncidenceHasLasted() {
        Random random = new Random(1);
        Update update = load(
                IntStream.range(0, 200)
                        .mapToObj(day -> new ReportedDay(
                                START.plusDays(day),
                                Map.of(Count.NEW_CASES, Math.round(10_000 + 100 * random.nextGaussian()))))
                        .toList(),
                Map.of());
        assertThat(median(update, 4)).isCloseTo(70_000, within(3_500.0));
        assertThat(weight(update, Member.COMPARTMENTS_UNDAMPED)).isGreaterThan(0.7);
    }

    @Test
    void shouldTrustThePooledForecastLessWhenItsRecordIsBad() {
        double[][] winters = SimulatedWinters.admissions(8, 130, 2);
        PooledOutlook good = SimulatedWinters.outlook(winters);
        List<PooledOutlook.Weeks> doubled = good.forecasts().stream()
                .map(weeks -> new PooledOutlook.Weeks(
                        weeks.lastWeekEnd(),
                        weeks.medians().stream().map(median -> median + 0.7f).toList(),
                        weeks.errors()))
                .toList();
        PooledOutlook bad = new PooledOutlook(1, doubled, good.growth(), good.growthSd());

        Update trusting = load(weekly(winters[0]), Map.of("inc hosp", good));
        assertThat(weight(trusting, Member.POOLED)).isGreaterThan(0.7);
        assertThat(weight(trusting, Member.POOLED) + weight(trusting, Member.COMPARTMENTS))
                .isCloseTo(1, within(1e-9));
        assertThat(weight(load(weekly(winters[0]), Map.of("inc hosp", bad)), Member.POOLED))
                .isLessThan(0.5);
    }

    @Test
    void shouldNotExplodeAfterOneWildReport() {
        double[][] winters = SimulatedWinters.admissions(8, 130, 2);
        double usual = winters[0][129];
        winters[0][129] *= 12;
        Update update = load(weekly(winters[0]), Map.of("inc hosp", SimulatedWinters.outlook(winters)));
        assertThat(List.of(median(update, 1), median(update, 4))).allMatch(median -> median < 3 * usual);
    }

    @Test
    void shouldIgnoreAPooledForecastThatIsAWeekOld() {
        double[][] winters = SimulatedWinters.admissions(8, 60, 2);
        PooledOutlook old = SimulatedWinters.outlook(SimulatedWinters.firstWeeks(winters, 59));
        assertThat(load(weekly(winters[0]), Map.of("inc hosp", old)).forecasts())
                .isEqualTo(load(weekly(winters[0]), Map.of()).forecasts());
    }

    @Test
    void shouldKeepARecordOfWhatItForecastAtTheTime() {
        double[] counts = SimulatedWinters.admissions(1, 80, 3)[0];
        Update then = load(weekly(Arrays.copyOf(counts, 58)), Map.of());
        ForecastDetails now = load(weekly(counts), Map.of()).details();
        assertThat(now.past())
                .filteredOn(week -> week.horizon() == 4 && week.endDate().equals(START.plusWeeks(61)))
                .singleElement()
                .satisfies(week -> {
                    assertThat(week.median()).isCloseTo(median(then, 4), within(1 + 0.03 * week.median()));
                    assertThat(week.observed()).isEqualTo(counts[61]);
                });
        assertThat(now.skill())
                .hasEntrySatisfying(
                        Target.ADMISSIONS,
                        score -> assertThat(score.forecasts()).isEqualTo(26 + 25 + 24 + 23));
    }
}
