package io.epistream.model.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.alert.Side;
import io.epistream.model.estimate.Status;
import io.epistream.model.forecast.Target;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.Sample;
import io.epistream.model.source.Disease;
import io.epistream.model.source.HolidayCalendar;
import io.epistream.model.source.SourceTraits;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WastewaterTest {
    private static final int DAYS = 150;
    private final Random random = new Random(3);
    private final SortedMap<Integer, List<Sample>> samples = new TreeMap<>();

    /** About two samples a week. They vary by 40%, and one in 25 is ten times too high. */
    private void sample(String site, double[] loads, IntToDoubleFunction factor, double limit) {
        for (int day = 0; day < loads.length; day++) {
            double value = loads[day]
                    * factor.applyAsDouble(day)
                    * Math.exp(0.4 * random.nextGaussian())
                    * (random.nextInt(25) == 0 ? 10 : 1);
            if (random.nextDouble() < 0.3 && value > 0) {
                samples.computeIfAbsent(day, absent -> new ArrayList<>())
                        .add(new Sample(site, Math.max(value, limit), value < limit));
            }
        }
    }

    private void threeSites(double[] loads, double limit) {
        sample("a", loads, day -> 0.5, limit);
        sample("b", loads, day -> 1, limit);
        sample("c", loads, day -> 2, limit);
    }

    private List<ReportedDay> days(double unit) {
        return samples.entrySet().stream()
                .map(day -> new ReportedDay(
                        Towns.START.plusDays(day.getKey()),
                        Map.of(),
                        day.getValue().stream()
                                .map(each -> new Sample(each.site(), each.value() * unit, each.belowLimit()))
                                .toList()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"joins,0,80", "leaves,80,0", "reads higher,1,8", "reads lower,8,1"})
    void shouldMakeNoTrendOfOneSite(String what, double before, double after) {
        double[] loads = Towns.expected(1, DAYS, 1000);
        threeSites(loads, 0);
        sample("d", loads, day -> day < DAYS - 21 ? before : after, 0);

        Update update = Towns.load(days(1));

        assertThat(Towns.rt(update)).as(what).isCloseTo(1, within(0.12));
        assertThat(Towns.median(update, Target.WASTEWATER, 1)).isBetween(700.0, 1600.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 0.1})
    void shouldMakeNoTrendOfANewLaboratoryForAllSites(double factor) {
        for (int site = 0; site < 4; site++) {
            sample("site " + site, Towns.expected(1, DAYS, 1000), day -> day < DAYS - 25 ? 1 : factor, 0);
        }

        Update update = Towns.load(days(1));

        assertThat(Towns.rt(update)).isCloseTo(1, within(0.2));
        assertThat(Towns.median(update, Target.WASTEWATER, 1) / factor).isBetween(600.0, 1600.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 0.1})
    void shouldMakeNoTrendOfTheOnlySiteGoingOnUnderANewName(double factor) {
        sample("old laboratory", Towns.expected(1, DAYS, 1000), day -> day < DAYS - 25 ? 1 : 0, 0);
        sample("new laboratory", Towns.expected(1, DAYS, 1000), day -> day < DAYS - 25 ? 0 : factor, 0);

        assertThat(Towns.rt(Towns.load(days(1)))).isCloseTo(1, within(0.25));
    }

    @Test
    void shouldNotTakeAWaveForANewLaboratory() {
        threeSites(Towns.expected(day -> day < DAYS - 35 ? 0.9 : 2.5, DAYS, 1000, Towns.kernel(8.5, 6.5)), 0);

        Update update = Towns.load(days(1));

        assertThat(Towns.rt(update)).isGreaterThan(1.8);
        assertThat(Towns.history(update).stream()
                        .filter(day -> day.fitted() != null)
                        .mapToDouble(day -> day.fitted().cases())
                        .min()
                        .orElseThrow())
                .isLessThan(100);
    }

    @Test
    void shouldFindARiseOutOfNonDetects() {
        threeSites(Towns.expected(1.3, DAYS, 1500), 500);

        assertThat(Towns.rt(Towns.load(days(1)))).isCloseTo(1.3, within(0.15));
    }

    @Test
    void shouldGiveNoRtWhereNothingIsDetected() {
        threeSites(Towns.expected(1, DAYS, 1), 500);

        Update update = Towns.load(days(1));

        assertThat(update.estimate().status()).isEqualTo(Status.TOO_FEW_CASES);
        assertThat(Towns.median(update, Target.WASTEWATER, 1)).isLessThan(500);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-10, 1e9})
    void shouldScaleWithTheUnit(double unit) {
        threeSites(Towns.expected(1.1, DAYS, 1000), 300);

        Update plain = Towns.load(days(1));
        Update scaled = Towns.load(days(unit));

        assertThat(Towns.rt(scaled)).isCloseTo(Towns.rt(plain), within(1e-6));
        for (int level = 0; level < 23; level++) {
            assertThat(scaled.forecasts().get(3).values().get(level) / unit)
                    .isCloseTo(plain.forecasts().get(3).values().get(level), withinPercentage(1e-3));
        }
        assertThat(scaled.details().skill().get(Target.WASTEWATER).logWis())
                .isCloseTo(plain.details().skill().get(Target.WASTEWATER).logWis(), withinPercentage(1e-3));
    }

    @Test
    void shouldEndAlikeAndAlertWhenSamplesComeOneDayAtATime() {
        double[] loads = Towns.expected(day -> day < 90 ? 0.8 : 1.4, DAYS, 1000, Towns.kernel(8.5, 6.5));
        threeSites(loads, 0);
        sample("d", loads, day -> day < 70 ? 0 : 5, 0);
        List<ReportedDay> days = days(1);
        MemoryState state = new MemoryState();
        List<Update> updates = new ArrayList<>();
        SortedMap<YearMonth, List<PastDay>> history = new TreeMap<>();
        for (int from = 0, to = 40; to <= days.size(); from = to++) {
            Update update = Tracker.update(
                    state,
                    Towns.news(Towns.POPULATION, days.subList(from, to), SourceNews.of(Towns.OWN_TABLE)),
                    ModelSettings.DEFAULT);
            state.store(update);
            updates.add(update);
            history.putAll(update.history());
        }

        Update last = updates.get(updates.size() - 1);
        Update whole = Towns.load(days);
        assertThat(Towns.rt(last)).isCloseTo(Towns.rt(whole), within(0.005));
        assertThat(Towns.median(last, Target.WASTEWATER, 2))
                .isCloseTo(Towns.median(whole, Target.WASTEWATER, 2), withinPercentage(1));
        assertThat(history.values().stream().flatMap(List::stream).map(PastDay::samples))
                .containsExactlyElementsOf(
                        Towns.history(whole).stream().map(PastDay::samples).toList());
        assertThat(updates.stream()
                        .filter(update -> update.estimate().date().isAfter(Towns.START.plusDays(90)))
                        .flatMap(update -> update.crossings().stream()))
                .anyMatch(crossing -> crossing.side() == Side.ABOVE);
    }

    @Test
    void shouldFollowATurnSoonerWhereSheddingIsSlow() {
        double[] infections = Towns.expected(day -> day < 80 ? 1.15 : 0.85, DAYS, 1000, Towns.kernel(3, 1.8));
        double[] shedding = Towns.kernel(9.4, 6);
        double[] loads = new double[DAYS];
        Arrays.setAll(loads, day -> Towns.convolved(infections, shedding, day));
        threeSites(loads, 0);

        // The two have about the same generation time.
        assertThat(rtAfterTurn(Disease.COVID)).isBetween(0.85, rtAfterTurn(Disease.INFLUENZA) - 0.02);
    }

    private double rtAfterTurn(Disease disease) {
        Update update = Towns.load(
                days(1),
                new SourceTraits(
                        disease, null, null, 0, HolidayCalendar.WESTERN, null, false, SourceTraits.Labels.NONE));
        return Towns.history(update).stream()
                .skip(80)
                .limit(20)
                .mapToDouble(day -> day.fitted().rt().value())
                .average()
                .orElseThrow();
    }

    @Test
    void shouldOnlyBeShownAndForecastBesideCases() {
        double[] cases = Towns.expected(1.1, DAYS, 500);
        List<ReportedDay> alone = new Towns(1).daily(cases);
        threeSites(cases, 0);

        Update both = Towns.load(Stream.concat(alone.stream(), days(1e6).stream())
                .sorted(Comparator.comparing(ReportedDay::date))
                .toList());

        assertThat(Towns.rt(both)).isEqualTo(Towns.rt(Towns.load(alone)));
        assertThat(Towns.median(both, Target.WASTEWATER, 1)).isCloseTo(540e6, withinPercentage(35));
        assertThat(Towns.history(both).stream()
                        .mapToInt(day -> day.samples().size())
                        .sum())
                .isEqualTo(samples.values().stream().mapToInt(List::size).sum());
    }
}
