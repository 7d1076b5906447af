package io.epistream.model.track;

import static io.epistream.model.track.Outbreak.START;
import static io.epistream.model.track.Towns.median;
import static io.epistream.model.track.Towns.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Fit;
import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.Method;
import io.epistream.model.estimate.Status;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.ode.Schedule;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.SetAside;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The estimator and the forecasts against simulated outbreaks. */
class EstimationTest {

    private static FittedDay past(Update update, int day) {
        return Towns.history(update).get(day).fitted();
    }

    @Test
    void shouldRecoverAKnownScheduleOfContact() {
        Outbreak outbreak = Outbreak.twoWaves(180, 0.05);
        Update update = outbreak.loaded(180);
        assertThat(rt(update)).isCloseTo(outbreak.rt[179], within(0.12));
        for (int day = 20; day < 170; day++) {
            boolean turning = Math.abs(day - 63) < 9 || Math.abs(day - 133) < 9;
            assertThat(past(update, day).rt().value())
                    .as("day %d", day)
                    .isCloseTo(outbreak.rt[day], within(turning ? 0.25 : 0.12));
        }
        assertThat(update.estimate().fit().snapshot().rates().get(Rate.DEATH_RATE))
                .isCloseTo(0.01, withinPercentage(10));
        assertThat(update.estimate().fit().snapshot().compartments().values().stream()
                        .mapToDouble(share -> share)
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void shouldSeeThroughAWeekdayPatternOnEveryWeekday() {
        double[] cases = Towns.expected(0.8, 120, 500);
        double[] pattern = {0.4, 1.5, 1.3, 1.2, 1.1, 0.9, 0.6};
        Arrays.setAll(cases, day -> cases[day] * pattern[day % 7]);
        List<ReportedDay> rows = new Towns(1).daily(cases);

        for (int days = 110; days < 117; days++) {
            assertThat(rt(Towns.load(rows.subList(0, days)))).isCloseTo(0.8, within(0.08));
        }
    }

    @Test
    void shouldEstimateAndForecastAWeeklyReporter() {
        Outbreak outbreak = Outbreak.twoWaves(130, 0.02).reportedOn(day -> day + Math.floorMod(3 - day, 7));
        Update update = outbreak.loaded(112);
        assertThat(rt(update)).isCloseTo(outbreak.rt[111], within(0.12));
        assertThat(median(update, Target.CASES, 1)).isCloseTo((double) outbreak.cases[115], withinPercentage(15));
        assertThat(update.estimate().setAside()).extracting(SetAside::reason).containsOnly(SetAside.Reason.NO_REPORT);
    }

    @Test
    void shouldSetABacklogAndAFallAside() {
        Outbreak outbreak = Outbreak.twoWaves(110, 0.05);
        outbreak.cases[109] *= 40;
        outbreak.cases[100] = -50_000;
        Update update = outbreak.loaded(110);
        assertThat(rt(update)).isCloseTo(outbreak.rt[109], within(0.12));
        assertThat(update.estimate().setAside())
                .contains(
                        new SetAside(START.plusDays(100), "cases", -50_000, SetAside.Reason.NEGATIVE),
                        new SetAside(
                                START.plusDays(109), "cases", (double) outbreak.cases[109], SetAside.Reason.OUTLIER));
    }

    @Test
    void shouldEstimateAYoungOutbreakOnceItShowsATrend() {
        Outbreak outbreak = Outbreak.twoWaves(30, 0);
        assertThat(outbreak.loaded(3).estimate().status()).isEqualTo(Status.TOO_FEW_CASES);
        assertThat(rt(outbreak.loaded(21))).isCloseTo(1.5, within(0.2));
    }

    @Test
    void shouldTellAnOutbreakThatIsOverFromARegionThatStoppedReporting() {
        Outbreak over = new Outbreak(Schedule.constant(Outbreak.beta(0.5)), Outbreak.USUAL_TESTING, 150, 0);
        Update quiet = over.loaded(150);
        assertThat(quiet.estimate().status()).isEqualTo(Status.TOO_FEW_CASES);
        assertThat(quiet.estimate().fit()).isNull();
        assertThat(median(quiet, Target.CASES, 4)).isZero();

        Outbreak silent = Outbreak.twoWaves(400, 0).reportedOn(day -> day < 50 ? day : 1000);
        assertThat(silent.loaded(55).estimate().status()).isEqualTo(Status.OK);
        for (int days : new int[] {60, 70, 400}) {
            Update stale = silent.loaded(days);
            assertThat(stale.estimate().status()).isEqualTo(Status.STALE);
            assertThat(stale.estimate().reason()).contains(START.plusDays(49).toString());
            assertThat(stale.forecasts()).isEmpty();
        }
    }

    @Test
    void shouldBeStaleWhenItsSourceGoesOnWithoutIt() {
        LocalDate later = START.plusDays(80);
        News news = new News(
                Outbreak.POPULATION, later, later, Outbreak.twoWaves(60, 0).days());
        assertThat(Tracker.update(new MemoryState(), news, ModelSettings.DEFAULT)
                        .estimate()
                        .status())
                .isEqualTo(Status.STALE);
    }

    @Test
    void shouldForecastWithoutEstimatingWhereThePopulationIsUnknown() {
        LocalDate last = START.plusDays(59);
        Update update = Tracker.update(
                new MemoryState(),
                new News(null, last, last, Outbreak.twoWaves(60, 0).days()),
                ModelSettings.DEFAULT);
        assertThat(update.estimate().status()).isEqualTo(Status.NO_POPULATION);
        assertThat(median(update, Target.CASES, 1)).isPositive();
    }

    @Test
    void shouldForecastTheWeeksAfterTheOrigin() {
        Outbreak outbreak = Outbreak.twoWaves(130, 0.03);
        Update update = outbreak.loaded(98);
        assertThat(update.forecasts()).hasSize(12).allSatisfy(week -> {
            assertThat(week.values()).hasSize(23).isSorted();
            assertThat(week.endDate()).isEqualTo(START.plusDays(96 + 7L * week.horizon()));
        });
        assertThat(median(update, Target.CASES, 1))
                .isCloseTo((double) Arrays.stream(outbreak.cases, 97, 104).sum(), withinPercentage(8));
        assertThat(median(update, Target.DEATHS, 2))
                .isCloseTo((double) Arrays.stream(outbreak.deaths, 104, 111).sum(), withinPercentage(10));
        assertThat(median(update, Target.HOSPITALIZED, 1)).isCloseTo(outbreak.active[103] / 10.0, withinPercentage(8));
    }

    @Test
    void shouldFitThePapersPhasesToActiveCasesAndStartWarm() {
        ModelSettings defaults = ModelSettings.DEFAULT;
        ModelSettings phases =
                new ModelSettings(defaults.rates(), Method.PHASES, defaults.estimator(), defaults.alerts());
        Outbreak outbreak = Outbreak.twoWaves(100, 0);
        MemoryState state = new MemoryState();
        state.store(Tracker.update(state, Outbreak.news(outbreak.days().subList(0, 99)), phases));
        Update update = Tracker.update(state, Outbreak.news(outbreak.days().subList(99, 100)), phases);
        Fit.Quality quality = update.estimate().fit().quality();
        assertThat(quality.method()).isEqualTo(Method.PHASES);
        assertThat(quality.warm()).isTrue();
        assertThat(rt(update)).isCloseTo(outbreak.rt[99], within(0.1));
    }

    @Test
    void shouldGiveOnlyFiniteNumbersWhateverIsReported() {
        Random random = new Random(5);
        int fitted = 0;
        for (int trial = 0; trial < 400; trial++) {
            List<ReportedDay> days = new ArrayList<>(List.of(new ReportedDay(START, Map.of(Count.NEW_CASES, 1L))));
            double level = Math.pow(10, 7 * random.nextDouble() - 1);
            double wildness = 2 * random.nextDouble();
            for (int day = 1, end = random.nextInt(150);
                    day < end;
                    day += 1 + (random.nextInt(8) == 0 ? random.nextInt(30) : 0)) {
                level = Math.min(level * Math.exp(wildness * random.nextGaussian()), 1e12);
                long count = Math.round(level) * (random.nextInt(6) == 0 ? random.nextInt(3) - 1 : 1);
                days.add(new ReportedDay(
                        START.plusDays(day),
                        Map.of(
                                Count.NEW_CASES,
                                count,
                                Count.TOTAL_DEATHS,
                                random.nextLong(100),
                                Count.TOTAL_TESTS,
                                random.nextLong(1_000_000),
                                Count.CRITICAL,
                                count / 50,
                                Count.ACTIVE,
                                5 * count)));
            }
            LocalDate last = days.get(days.size() - 1).date();
            ModelSettings defaults = ModelSettings.DEFAULT;
            ModelSettings settings = new ModelSettings(
                    defaults.rates(),
                    trial % 10 == 0 ? Method.PHASES : Method.WINDOW,
                    defaults.estimator(),
                    defaults.alerts());
            Update update = Tracker.update(
                    new MemoryState(),
                    new News((long) Math.pow(10, 9 * random.nextDouble()), last, last, days),
                    settings);

            assertThat(update.forecasts())
                    .flatMap(QuantileForecast::values)
                    .allMatch(value -> value >= 0 && Double.isFinite(value));
            Fit fit = update.estimate().fit();
            if (fit != null) {
                fitted++;
                assertThat(fit.snapshot().rt().value()).isBetween(0.0, 15.0);
                assertThat(List.of(
                                fit.snapshot().rt().upper(),
                                fit.beta().upper(),
                                fit.epsilon().upper(),
                                fit.growthRate()))
                        .allMatch(Double::isFinite);
                assertThat(fit.snapshot().compartments().values()).allMatch(share -> share >= 0 && share <= 1);
            }
        }
        assertThat(fitted).isGreaterThan(50);
    }
}
