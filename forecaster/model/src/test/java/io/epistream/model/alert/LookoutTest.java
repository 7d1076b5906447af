package io.epistream.model.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.alert.internal.CrossingRule;
import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Fit;
import io.epistream.model.estimate.Method;
import io.epistream.model.estimate.RegionEstimate;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.estimate.Status;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.internal.Series;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LookoutTest {
    private static final LocalDate START = LocalDate.of(2021, 1, 1);

    private AlertRule rule = new AlertRule(Set.of(Measure.R0), AlertRule.DEFAULT.options());
    private Map<Measure, Watch> watches = Map.of();

    private List<Side> see(int day, double r0, double weeklyCases) {
        Parameters<Rate> rates = Parameters.defaults(Rate.class);
        Snapshot snapshot =
                new Snapshot(rates, Map.of(Compartment.S, 1.0), r0 / new Equations(rates).r0(1, 0.2), 0.2, 0.15);
        Uncertain any = new Uncertain(1, 1);
        Fit fit = new Fit(snapshot, any, any, 0, new Fit.Quality(Method.WINDOW, true, 1, 1, 0, 0));
        return see(new RegionEstimate(START.plusDays(day), Status.OK, null, fit, weeklyCases, List.of()));
    }

    private List<Side> see(int day, Status status) {
        return see(new RegionEstimate(START.plusDays(day), status, "", null, 0, List.of()));
    }

    private List<Side> see(RegionEstimate estimate) {
        Lookout lookout = Lookout.after(watches, estimate, rule);
        watches = lookout.watches();
        return lookout.crossings().stream().map(Crossing::side).toList();
    }

    private static double confidence(AlertRule rule, Cadence cadence) {
        return new CrossingRule(rule, Series.CASES, cadence).get(AlertOption.CONFIDENCE);
    }

    @Test
    void shouldAlertOnlyWhenSureOfTheOtherSide() {
        assertThat(see(0, 0.7, 500)).isEmpty();
        assertThat(see(1, 1.1, 500)).isEmpty();
        assertThat(see(2, 1.3, 500)).containsExactly(Side.ABOVE);
        assertThat(see(30, 1.6, 500)).isEmpty();
    }

    @Test
    void shouldAskLessOfWeeklyDataUnlessToldOtherwise() {
        AlertRule strict = new AlertRule(rule.measures(), rule.options().with(AlertOption.CONFIDENCE, 0.9));
        assertThat(confidence(rule, Cadence.WEEKLY)).isLessThan(confidence(rule, Cadence.DAILY));
        assertThat(confidence(strict, Cadence.WEEKLY)).isEqualTo(0.9);
    }

    @Test
    void shouldAnnounceAnOutbreakAfterOneThatDwindledUnannounced() {
        see(0, 1.5, 100);
        assertThat(see(20, 0.8, 12)).isEmpty();
        assertThat(see(60, 1.5, 100)).containsExactly(Side.ABOVE);
    }

    @Test
    void shouldNotFlap() {
        see(0, 0.7, 500);
        see(1, 1.4, 500);
        assertThat(see(2, 0.7, 500)).isEmpty();
        assertThat(see(3, 1.4, 500)).isEmpty();
        assertThat(see(15, 0.7, 500)).containsExactly(Side.BELOW);
    }

    @Test
    void shouldNotAlertFromFewCasesOrFromSilence() {
        see(0, 1.5, 500);
        assertThat(see(20, 0.5, 10)).isEmpty();
        assertThat(see(40, Status.STALE)).isEmpty();
        assertThat(see(60, 1.5, 10)).isEmpty();
    }

    @Test
    void shouldAlertWhenAnOutbreakTakesOffFromNothing() {
        see(0, Status.TOO_FEW_CASES);
        assertThat(see(10, 2.5, 100)).containsExactly(Side.ABOVE);
    }

    @Test
    void shouldFollowItsSettings() {
        rule = new AlertRule(
                Set.of(Measure.values()),
                rule.options().with(AlertOption.THRESHOLD, 2).with(AlertOption.CONFIDENCE, 0.99));
        see(0, 0.7, 500);
        assertThat(see(1, 2.5, 500)).isEmpty();
        assertThat(see(2, 3, 500)).containsExactly(Side.ABOVE, Side.ABOVE);
    }
}
